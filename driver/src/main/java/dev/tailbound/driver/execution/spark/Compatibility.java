package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.RunFailedException;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;

/** Refuses, before any solve, a Spark or a Java on which a run cannot work. */
final class Compatibility {
    private static final Pattern TOO_OLD = Pattern.compile("([0-2]\\.|3\\.[0-4]\\b).*");

    private Compatibility() {}

    static JavaSparkContext require(JavaSparkContext spark) {
        requireSpark(spark.version());
        return spark;
    }

    static void requireSpark(String version) {
        if (TOO_OLD.matcher(version).matches()) {
            throw new RunFailedException(
                    "Tailbound needs Spark 3.5 or later, and this is " + version + ". Set SPARK_HOME to a newer one");
        }
    }
}
