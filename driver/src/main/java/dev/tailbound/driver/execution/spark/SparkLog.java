package dev.tailbound.driver.execution.spark;

import java.net.URI;
import java.util.Map;
import java.util.Objects;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;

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
                Reconfiguration.apply(verbose);
            }
        }
    }

    /** A class of its own, so that a command without Spark does not load the logger. */
    private static final class Reconfiguration {
        static void apply(boolean verbose) {
            LoggerContext context = LoggerContext.getContext(false);
            context.setConfigLocation(URI.create(Objects.requireNonNull(SparkLog.class.getResource("/" + OWN))
                    .toString()));
            // Spark 4 loads its own defaults again as its context starts.
            context.addPropertyChangeListener(change -> {
                if (!verbose
                        && Level.INFO.equals(
                                context.getConfiguration().getRootLogger().getLevel())) {
                    context.getConfiguration().getRootLogger().setLevel(Level.OFF);
                    Configurator.setLevel(Map.of("org.apache.spark.scheduler.TaskSchedulerImpl", Level.WARN));
                    context.updateLoggers();
                }
            });
        }
    }
}
