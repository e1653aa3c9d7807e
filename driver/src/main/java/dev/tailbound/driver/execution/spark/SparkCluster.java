package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.execution.cluster.Cluster;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.storage.store.HadoopLogin;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A Spark context that starts in the background when it is first wanted, so that small studies never wait for it. */
public final class SparkCluster implements Cluster {
    private static final String MASTERS =
            "local(\\[(\\*|[1-9]\\d{0,4})(\\s*,\\s*\\d+)?])?|local-cluster\\[.+]|yarn|(spark|k8s)://.+";

    private final boolean local;
    private final boolean owned;
    private final Supplier<JavaSparkContext> factory;
    private final SharedWorkers workers = new SharedWorkers(this);
    private @Nullable CompletableFuture<JavaSparkContext> context;

    private SparkCluster(boolean local, boolean owned, Supplier<JavaSparkContext> factory) {
        this.local = local;
        this.owned = owned;
        this.factory = factory;
    }

    /** A context of our own. Without a master it takes {@code spark-submit}'s, or else every local core. */
    public static SparkCluster at(@Nullable String master, String name) {
        String url = Objects.requireNonNullElse(master, System.getProperty("spark.master", "local[*]"));
        if (master != null) {
            checkMaster(master);
        }
        boolean local = url.equals("local") || url.startsWith("local[");
        SparkCluster cluster = new SparkCluster(local, true, () -> {
            // A local Spark runs on any Java, but a cluster's logs in through Hadoop.
            if (!local) {
                HadoopLogin.require();
            }
            return Compatibility.require(new JavaSparkContext(settings(url, name, local)));
        });
        if (!local) {
            // A cluster manager takes an application that never connects for a failed one.
            cluster.start();
        }
        return cluster;
    }

    /** The caller's context, which is left running. */
    public static SparkCluster of(SparkContext theirs) {
        SparkCluster cluster =
                new SparkCluster(theirs.isLocal(), false, () -> Compatibility.require(new JavaSparkContext(theirs)));
        cluster.context = CompletableFuture.completedFuture(cluster.factory.get());
        return cluster;
    }

    /** Whether {@code spark-submit} or the user has set anything for Spark. */
    public static boolean isConfigured() {
        return System.getProperties().stringPropertyNames().stream().anyMatch(name -> name.startsWith("spark."));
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
        conf.setIfMissing("spark.scheduler.mode", "FAIR");
        String executorFlags = conf.get("spark.executor.extraJavaOptions", "");
        if (!local && !executorFlags.contains(JvmFlags.VECTORS)) {
            // Spark 4 adds this itself, but 3.5 does not.
            conf.set("spark.executor.extraJavaOptions", (JvmFlags.VECTORS + " " + executorFlags).strip());
        }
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

    @Override
    public Workers workers(ModelSpec model) {
        start();
        return workers.of(model);
    }

    @Override
    public PassRunner passes() {
        return new SparkPasses(this);
    }

    @Override
    public int slots() {
        SparkConf conf = context().getConf();

        Instant changed = Instant.now();
        for (int seen = 0; !local; Waiting.sleep(Duration.ofMillis(100))) {
            int executors = executors();
            changed = executors == seen ? changed : Instant.now();
            seen = executors;
            boolean complete = seen > 0
                    && (seen >= conf.getInt("spark.executor.instances", Integer.MAX_VALUE)
                            || cores(conf) >= conf.getInt("spark.cores.max", Integer.MAX_VALUE));
            if (complete || Instant.now().isAfter(changed.plusSeconds(seen > 0 ? 5 : 120))) {
                break;
            }
        }
        return slotsNow();
    }

    @Override
    public int slotsNow() {
        SparkConf conf = context().getConf();
        return Math.max(1, cores(conf) / conf.getInt("spark.task.cpus", 1));
    }

    /** Spark's default parallelism is the number of cores, unless the user has set it. */
    private int cores(SparkConf conf) {
        boolean known = !local && conf.contains("spark.executor.cores");
        return known
                ? conf.getInt("spark.executor.cores", 1) * executors()
                : context().defaultParallelism();
    }

    private int executors() {
        return context().sc().statusTracker().getExecutorInfos().length - 1;
    }

    boolean isSolving() {
        return workers.isSolving();
    }

    @Override
    public Store open(String place) throws IOException {
        return Store.open(place, () -> context().hadoopConfiguration());
    }

    boolean isLocal() {
        return local;
    }

    synchronized void start() {
        if (context == null) {
            context = CompletableFuture.supplyAsync(
                    factory,
                    task -> Waiting.daemons("spark-start").newThread(task).start());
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
            throw e.getCause() instanceof RunFailedException refused
                    ? refused
                    : new RunFailedException("Spark could not start: " + Jobs.rootMessage(e), e);
        }
    }

    @Override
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
