package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.OutOfHeapException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.driver.concurrent.Waiting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job whose tasks each turn one message into another, and hands over each reply as soon as it arrives. Spark's Java
 * API returns a job's results only at its end, so the replies travel in an accumulator, which is merged as each task ends.
 */
final class Jobs {
    /** The work of one task, from wire format to wire format. */
    interface Task extends UnaryOperator<byte[]>, Serializable {}

    private static final long POLL_MILLISECONDS = 50;

    private Jobs() {}

    /**
     * Runs one task for each message. Spark retries those of a lost executor, and reports each just once.
     *
     * @param pool of the fair scheduler, within which jobs run in the order of their submission
     * @param arrived called in this thread with the replies that have come since its last call; if it throws, the job is
     *     cancelled
     */
    static void run(
            JavaSparkContext spark, String pool, List<byte[]> messages, Task task, Consumer<List<byte[]>> arrived) {
        Replies replies = new Replies();
        JavaFutureAction<Void> job = submit(spark, pool, messages, new Replying(task, replies));
        int left = messages.size();
        try {
            while (left > 0) {
                boolean ended = job.isDone();
                List<byte[]> group = replies.take();
                left -= group.size();
                if (!group.isEmpty()) {
                    arrived.accept(group);
                } else if (ended) {
                    job.get();
                    throw new IllegalStateException(left + " tasks ended without a reply");
                }
            }
        } catch (InterruptedException e) {
            throw Waiting.interrupted(e);
        } catch (ExecutionException e) {
            throw failure(e);
        } finally {
            if (left > 0) {
                job.cancel(true);
            }
        }
    }

    private static JavaFutureAction<Void> submit(
            JavaSparkContext spark, String pool, List<byte[]> messages, Replying work) {
        Map<String, String> properties = Map.of("spark.job.interruptOnCancel", "true", "spark.scheduler.pool", pool);
        Map<String, @Nullable String> before = new HashMap<>();
        properties.forEach((key, value) -> {
            before.put(key, spark.getLocalProperty(key));
            // The caller of the Java API may have chosen a pool.
            spark.setLocalProperty(
                    key, key.endsWith("pool") ? Objects.requireNonNullElse(before.get(key), value) : value);
        });
        try {
            spark.sc().register(work.replies());
            return spark.parallelize(messages, messages.size()).foreachAsync(work);
        } catch (IllegalStateException stopped) {
            throw failure(stopped);
        } finally {
            before.forEach(spark::setLocalProperty);
        }
    }

    static RunFailedException failure(Throwable cause) {
        String message = rootMessage(cause);
        return new RunFailedException(
                "a Spark job failed: " + message
                        + (message.contains("UnsupportedClassVersionError")
                                ? ". The executors need Java 17 or later: set spark.executorEnv.JAVA_HOME"
                                : ""),
                cause);
    }

    static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String text = root instanceof RunFailedException ? String.valueOf(root.getMessage()) : root.toString();
        return text.lines().findFirst().orElse("");
    }

    private record Replying(Task task, Replies replies) implements VoidFunction<byte[]> {
        @Override
        public void call(byte[] message) {
            try {
                replies.add(task.apply(message));
            } catch (OutOfMemoryError e) {
                // Spark would end the JVM, which in local mode is the driver's, without a word of why.
                throw OutOfHeapException.inTask();
            }
        }
    }

    /** On the driver, the replies that have not been taken yet. Its value is only their number, which Spark may log. */
    private static final class Replies extends AccumulatorV2<byte[], Integer> {
        private static final long serialVersionUID = 1;

        private final BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();

        List<byte[]> take() throws InterruptedException {
            List<byte[]> group = new ArrayList<>();
            byte[] first = queue.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            if (first != null) {
                group.add(first);
                queue.drainTo(group);
            }
            return group;
        }

        @Override
        public boolean isZero() {
            return queue.isEmpty();
        }

        @Override
        public Replies copy() {
            Replies copy = new Replies();
            copy.merge(this);
            return copy;
        }

        @Override
        public void reset() {
            queue.clear();
        }

        @Override
        public void add(byte[] reply) {
            queue.add(reply);
        }

        @Override
        public void merge(AccumulatorV2<byte[], Integer> other) {
            queue.addAll(((Replies) other).queue);
        }

        @Override
        public Integer value() {
            return queue.size();
        }
    }
}
