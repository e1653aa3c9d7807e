package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.worker.solve.Outcome;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** One {@link SparkWorkers} for each model, for as long as some run uses it. The values of a sweep often have the same. */
final class SharedWorkers {
    private final SparkCluster cluster;
    private final Map<ByteBuffer, SparkWorkers> byModel = new HashMap<>();
    private final List<SparkWorkers> uses = new ArrayList<>();
    private final AtomicInteger solving = new AtomicInteger();

    SharedWorkers(SparkCluster cluster) {
        this.cluster = cluster;
    }

    boolean isSolving() {
        return solving.get() > 0;
    }

    synchronized Workers of(ModelSpec model) {
        byte[] bytes = Wire.encode(model);
        SparkWorkers shared =
                byModel.computeIfAbsent(ByteBuffer.wrap(bytes), unused -> new SparkWorkers(cluster, bytes));
        uses.add(shared);
        return new Workers() {
            @Override
            public void solve(List<Request> requests, Consumer<Map<Integer, Outcome>> finished) {
                solving.incrementAndGet();
                try {
                    shared.solve(requests, finished);
                } finally {
                    solving.decrementAndGet();
                }
            }

            @Override
            public void close() {
                release(shared);
            }
        };
    }

    private synchronized void release(SparkWorkers shared) {
        uses.remove(shared);
        if (!uses.contains(shared)) {
            byModel.values().remove(shared);
            shared.release();
        }
    }
}
