package dev.tailbound.driver.execution.spark;

import java.net.URI;
import java.util.Objects;
import org.apache.logging.log4j.core.LoggerContext;

/** Keeps Spark's log from drowning the run's own progress. */
public final class SparkLog {
    private static final String SETTING = "log4j2.configurationFile";
    private static final String OWN = "dev/tailbound/log4j2.properties";

    private SparkLog() {}

    /** Takes Tailbound's configuration, unless the user has named one. {@code spark-submit} has loaded Spark's already. */
    public static void quieten(boolean verbose) {
        if (verbose) {
            System.setProperty("tailbound.log.level", "info");
        }
        if (System.getProperty(SETTING) == null && System.getProperty("log4j.configurationFile") == null) {
            System.setProperty(SETTING, OWN);
            if (System.getProperty("spark.submit.deployMode") != null) {
                Reconfiguration.apply();
            }
        }
    }

    /** A class of its own, so that a command without Spark does not load the logger. */
    private static final class Reconfiguration {
        static void apply() {
            // Spark 4 loads the configuration again as its context starts, from the location that was set last.
            LoggerContext.getContext(false)
                    .setConfigLocation(URI.create(Objects.requireNonNull(SparkLog.class.getResource("/" + OWN))
                            .toString()));
        }
    }
}
