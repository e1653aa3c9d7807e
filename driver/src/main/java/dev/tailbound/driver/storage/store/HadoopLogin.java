package dev.tailbound.driver.storage.store;

import dev.tailbound.common.fault.RunFailedException;
import java.io.IOException;
import org.apache.hadoop.security.UserGroupInformation;

/** Hadoop asks Java who the user is in a way that Java 23 and later refuse. */
public final class HadoopLogin {
    private HadoopLogin() {}

    /** Says what to do, if this Hadoop cannot run on this Java. */
    public static void require() {
        if (Runtime.version().feature() < 23) {
            return;
        }
        try {
            UserGroupInformation.getCurrentUser();
        } catch (UnsupportedOperationException | IOException e) {
            throw new RunFailedException("the Hadoop that comes with this Spark cannot run on Java "
                    + Runtime.version().feature() + ". Set JAVA_HOME to Java 17 or 21");
        }
    }
}
