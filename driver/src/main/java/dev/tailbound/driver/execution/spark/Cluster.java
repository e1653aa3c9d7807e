package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.service.PassRunner;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A Spark context that starts in the background when it is first wanted, so that small studies never wait for it. */
public final class Cluster implements AutoCloseable {
    private static final String MASTERS =
            "local(\\[(\\*|[1-9]\\d{0,4})(\\s*,\\s*\\d+)?])?|local-cluster\\[.+]|yarn|(spark|k8s)://.+";

    private final boolean local;
    private final boolean owned;
    private final Supplier<JavaSparkContext> factory;
    private @Nullable CompletableFuture<JavaSparkContext> context;

    private Cluster(boolean local, boolean owned, Supplier<JavaSparkContext> factory) {
        this.local = local;
        this.owned = owned;
        this.factory = factory;
    }

    /** A context of our own. Without a master it takes {@code spark-submit}'s, or else every local core. */
    public static Cluster at(@Nullable String master, String name) {
        String url = Objects.requireNonNullElse(master, System.getProperty("spark.master", "local[*]"));
        if (master != null) {
            checkMaster(master);
        }
        boolean local = url.equals("local") || url.startsWith("local[");
        return new Cluster(local, true, () -> new JavaSparkContext(settings(url, name, local)));
    }

    /** The caller's context, which is left running. */
    public static Cluster of(SparkContext theirs) {
        Cluster cluster = new Cluster(theirs.isLocal(), false, () -> new JavaSparkContext(theirs));
        cluster.context = CompletableFuture.completedFuture(cluster.factory.get());
        return cluster;
    }

    public static void checkMaster(String master) {
        if (!master.matches(MASTERS)) {
            throw new InvalidInputException(
                    new Location("--master", 0),
                    "'" + master
                            + "' is not a Spark master. Use local[*], local[N], spark://HOST:PORT, yarn or k8s://URL");
        }
    }

    /** Whether the master and its workers are all on this machine. */
    static boolean isLoopback(String master) {
        return master.matches("local.*|spark://(127\\.0\\.0\\.1|localhost):\\d+");
    }

    private static SparkConf settings(String master, String name, boolean local) {
        SparkConf conf = new SparkConf().setMaster(master).setIfMissing("spark.app.name", "tailbound " + name);
        conf.setIfMissing("spark.ui.showConsoleProgress", "false");
        // No task has data to be near.
        conf.setIfMissing("spark.locality.wait", "0");
        if (isLoopback(master)) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        if (!local && !conf.contains("spark.jars") && !conf.contains("spark.submit.deployMode")) {
            // Started without spark-submit, which would have sent the executors our classes.
            conf.setJars(new String[] {SparkSubmit.jobJar().toUri().toString()});
        }
        return conf;
    }

    /** The executors of one model. */
    public Workers workers(ModelSpec model) {
        start();
        return new SparkWorkers(this, model);
    }

    public PassRunner passes() {
        if (!local) {
            // A cluster manager takes an application that never connects for a failed one.
            start();
        }
        return new SparkPasses(this);
    }

    public Configuration hadoopConfiguration() {
        return context().hadoopConfiguration();
    }

    boolean isLocal() {
        return local;
    }

    synchronized void start() {
        if (context == null) {
            context = CompletableFuture.supplyAsync(factory, task -> {
                Thread thread = new Thread(task, "spark-start");
                thread.setDaemon(true);
                thread.start();
            });
        }
    }

    synchronized boolean isReady() {
        return context != null && context.isDone();
    }

    JavaSparkContext context() {
        start();
        try {
            return Objects.requireNonNull(context).join();
        } catch (CompletionException e) {
            throw new RunFailedException("Spark could not start: " + Jobs.rootMessage(e), e);
        }
    }

    /** Waits for a context that is on its way, and throws if it could not start. */
    public void confirm() {
        if (!local) {
            context();
        }
    }

    @Override
    public synchronized void close() {
        if (owned && context != null) {
            // Left half started, Spark would litter the temporary folder.
            context.thenAccept(JavaSparkContext::stop)
                    .exceptionally(failure -> null)
                    .join();
        }
    }
}
