package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.classification.Pass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkException;
import org.jspecify.annotations.Nullable;

/**
 * Passes as Spark jobs, each task taking a range of blocks. A pass that is cheaper than a job stays on the driver, as
 * does the work that can be done while a local Spark starts. Summaries merge exactly, so no such choice changes a bit.
 */
final class SparkPasses implements PassRunner {
    // All in nanoseconds, as a pass estimates them.
    private static final double JOB_COST = 6e7;
    /** While solves are in flight, a job would first wait for one of them to end. */
    private static final double WAITING_COST = 3e9;

    private static final double START_COST = 2e9;
    private static final double SHORT_TASK = 2e7;
    private static final double USUAL_TASK = 3e8;
    private static final double LONG_TASK = 2e10;

    private static final int WAVES = 8;
    private static final int MOST_TASKS = 100_000;
    private static final int MOST_MERGED_ON_DRIVER = 256;

    /** A summary, or why there is none. */
    record Reply<T>(@Nullable T summary, @Nullable String failure) {
        T orThrow() {
            if (summary == null) {
                throw new RunFailedException(String.valueOf(failure));
            }
            return summary;
        }
    }

    private final SparkCluster cluster;
    private double spent;

    SparkPasses(SparkCluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public <T> T run(Pass<T> pass) {
        long blocks = pass.blocks();
        double cost = blocks * pass.blockCost();
        if (cost < (cluster.isSolving() ? WAITING_COST : JOB_COST) || blocks < 2) {
            return pass.run(0, blocks);
        }
        spent += cost;
        if (!cluster.isLocal() || cluster.isReady()) {
            return distribute(pass, 0, blocks);
        }
        if (spent < START_COST) {
            return pass.run(0, blocks);
        }
        cluster.start();
        long slice = (long) Math.ceil(JOB_COST / pass.blockCost());
        long done = Math.min(slice, blocks);
        T summary = pass.run(0, done);
        for (; done < blocks && !cluster.isReady(); done += slice) {
            summary = pass.merge(summary, pass.run(done, Math.min(done + slice, blocks)));
        }
        return done < blocks ? pass.merge(summary, distribute(pass, done, blocks)) : summary;
    }

    /** One task for each core if that is worth its cost, more to even out the load, and none very long. */
    static int taskCount(long blocks, double blockCost, int cores) {
        double cost = blocks * blockCost;
        double waves =
                Math.max(Math.min(WAVES, Math.floor(cost / USUAL_TASK / cores)), Math.ceil(cost / LONG_TASK / cores));
        double tasks = Math.min(waves * cores, Math.ceil(cost / SHORT_TASK));
        return (int) Math.max(1, Math.min(Math.min(tasks, MOST_TASKS), (double) blocks));
    }

    <T> T distribute(Pass<T> pass, long from, long to) {
        long blocks = to - from;
        int tasks = taskCount(blocks, pass.blockCost(), cluster.context().defaultParallelism());
        List<byte[]> ranges = new ArrayList<>();
        for (long k = 0, first = from; k < tasks; k++) {
            long end = first + blocks / tasks + (k < blocks % tasks ? 1 : 0);
            ranges.add(Wire.encode(new long[] {first, end}));
            first = end;
        }
        Slices<T> slices = new Slices<>(new Parcel<>(pass));
        if (tasks > MOST_MERGED_ON_DRIVER) {
            return SparkPasses.<T>reply(mergeOnExecutors(ranges, slices)).orThrow();
        }
        AtomicReference<T> total = new AtomicReference<>();
        Jobs.run(
                cluster.context(),
                "passes",
                ranges,
                slices,
                replies -> replies.forEach(reply -> {
                    T summary = SparkPasses.<T>reply(reply).orThrow();
                    T before = total.get();
                    total.set(before == null ? summary : pass.merge(before, summary));
                }));
        return Objects.requireNonNull(total.get());
    }

    private byte[] mergeOnExecutors(List<byte[]> ranges, Slices<?> slices) {
        try {
            return cluster.context()
                    .parallelize(ranges, ranges.size())
                    .map(slices::apply)
                    .treeReduce(slices::merge);
        } catch (Exception e) {
            // Scala throws this checked exception without declaring it.
            throw e instanceof SparkException ? Jobs.failure(e) : new IllegalStateException(e);
        }
    }

    @SuppressWarnings("unchecked") // Only the tasks of one pass make these.
    private static <T> Reply<T> reply(byte[] message) {
        return (Reply<T>) Wire.decode(message);
    }

    private record Slices<T>(Parcel<Pass<T>> pass) implements Jobs.Task, Serializable {
        @Override
        public byte[] apply(byte[] message) {
            long[] range = (long[]) Wire.decode(message);
            try {
                return Wire.encode(new Reply<>(pass.open().run(range[0], range[1]), null));
            } catch (RunFailedException e) {
                // Thrown, it would be retried to no purpose and lose its type.
                return Wire.encode(new Reply<T>(null, e.getMessage()));
            }
        }

        byte[] merge(byte[] left, byte[] right) {
            T first = SparkPasses.<T>reply(left).summary();
            T second = SparkPasses.<T>reply(right).summary();
            if (first == null || second == null) {
                return first == null ? left : right;
            }
            return Wire.encode(new Reply<>(pass.open().merge(first, second), null));
        }
    }
}
