package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.RunFailedException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Option;
import scala.collection.Iterator;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Runs a job whose tasks each turn one message into another, and hands over each reply as soon as it arrives. */
final class Jobs {
    /** The work of one task, from wire format to wire format. */
    interface Task extends UnaryOperator<byte[]>, Serializable {}

    private static final byte[] FINISHED = new byte[0];

    private Jobs() {}

    /**
     * Runs one task for each message. Spark retries those of a lost executor, and reports each just once.
     *
     * @param arrived called in this thread with the replies that have come since its last call; if it throws, the
     *     job is cancelled
     */
    @SuppressWarnings("ReferenceEquality") // FINISHED is a sentinel.
    static void run(JavaSparkContext spark, List<byte[]> messages, Task task, Consumer<List<byte[]>> arrived) {
        BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();
        SimpleFutureAction<BoxedUnit> job = submit(spark, messages, task, replies);
        job.onComplete(result -> replies.add(FINISHED), ExecutionContext.fromExecutor(Runnable::run));
        try {
            for (boolean finished = false; !finished; ) {
                List<byte[]> group = new ArrayList<>(List.of(replies.take()));
                replies.drainTo(group);
                finished = group.removeIf(reply -> reply == FINISHED);
                arrived.accept(group);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("the run was interrupted", e);
        } finally {
            if (!job.isCompleted()) {
                job.cancel(Option.apply("the run has stopped"));
            }
        }
        if (job.value().get().isFailure()) {
            throw failure(job.value().get().failed().get());
        }
    }

    private static SimpleFutureAction<BoxedUnit> submit(
            JavaSparkContext spark, List<byte[]> messages, Task task, BlockingQueue<byte[]> replies) {
        String interrupt = "spark.job.interruptOnCancel";
        String before = spark.getLocalProperty(interrupt);
        spark.setLocalProperty(interrupt, "true");
        try {
            List<Object> partitions =
                    IntStream.range(0, messages.size()).<Object>mapToObj(i -> i).toList();
            return spark.sc()
                    .submitJob(
                            spark.parallelize(messages, messages.size()).rdd(),
                            new OnlyElement(task),
                            CollectionConverters.asScala(partitions).toSeq(),
                            (partition, reply) -> {
                                replies.add(reply);
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT);
        } catch (IllegalStateException stopped) {
            throw failure(stopped);
        } finally {
            spark.setLocalProperty(interrupt, before);
        }
    }

    static RunFailedException failure(Throwable cause) {
        return new RunFailedException("a Spark job failed: " + rootMessage(cause), cause);
    }

    static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String text = root instanceof RunFailedException ? String.valueOf(root.getMessage()) : root.toString();
        return text.lines().findFirst().orElse("");
    }

    /** A class and not a lambda, so that Spark does not parse its byte code for every job. */
    private static final class OnlyElement extends AbstractFunction1<Iterator<byte[]>, byte[]> implements Serializable {
        private static final long serialVersionUID = 1;

        private final Task task;

        OnlyElement(Task task) {
            this.task = task;
        }

        @Override
        public byte[] apply(Iterator<byte[]> partition) {
            try {
                return task.apply(partition.next());
            } catch (OutOfMemoryError e) {
                // Spark would end the JVM, which in local mode is the driver's, without a word of why.
                throw new RunFailedException("a task ran out of memory. Give it more, with JAVA_OPTS=-Xmx8g here or"
                        + " spark.executor.memory on a cluster, or run fewer at once, as with --master 'local[1]'");
            }
        }
    }
}
