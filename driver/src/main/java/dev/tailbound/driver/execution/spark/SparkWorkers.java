package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.worker.solve.Models;
import dev.tailbound.worker.solve.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Solves as Spark tasks. A slow solve is a task of its own, so that it is stored as soon as it ends; quick ones are
 * grouped. The grouping follows measured times, but cannot change any outcome.
 */
final class SparkWorkers {
    private static final double TASK_SECONDS = 0.2;

    /** Requests, and the position of the first in their batch. */
    record Order(int first, List<Request> requests) {}

    /** The outcomes of an order. */
    record Delivery(int first, List<Outcome> outcomes, double seconds) {}

    private final SparkCluster cluster;
    private final byte[] model;
    private @Nullable Broadcast<byte[]> shipped;

    /** For a model in wire format. */
    SparkWorkers(SparkCluster cluster, byte[] model) {
        this.cluster = cluster;
        this.model = model;
    }

    void solve(List<Request> requests, Consumer<Map<Integer, Outcome>> finished) {
        int cores = cluster.context().defaultParallelism();
        // A large batch sends a few ahead, to learn how long its solves take.
        int scouts = requests.size() > 16 * cores ? 2 * cores : requests.size();
        double slowestSeconds = run(requests, 0, scouts, 1, finished);
        if (scouts < requests.size()) {
            int share = (requests.size() - scouts) / (4 * cores);
            run(
                    requests,
                    scouts,
                    requests.size(),
                    (int) Math.max(1, Math.min(share, TASK_SECONDS / slowestSeconds)),
                    finished);
        }
    }

    /** Frees the model on the executors. */
    synchronized void release() {
        if (shipped != null && !cluster.context().sc().isStopped()) {
            Solving.drop(shipped.value());
            shipped.destroy();
        }
        shipped = null;
    }

    private synchronized Broadcast<byte[]> shipped() {
        if (shipped == null) {
            shipped = cluster.context().broadcast(model);
        }
        return shipped;
    }

    /** Returns the seconds that the slowest solves took. */
    private double run(List<Request> requests, int from, int to, int group, Consumer<Map<Integer, Outcome>> finished) {
        List<byte[]> orders = new ArrayList<>();
        for (int first = from; first < to; first += group) {
            orders.add(Wire.encode(new Order(first, requests.subList(first, Math.min(to, first + group)))));
        }
        double[] slowest = {0};
        Jobs.run(cluster.context(), "solves", orders, new Solving(shipped()), replies -> {
            Map<Integer, Outcome> outcomes = new TreeMap<>();
            for (byte[] reply : replies) {
                Delivery delivery = (Delivery) Wire.decode(reply);
                slowest[0] = Math.max(
                        slowest[0], delivery.seconds() / delivery.outcomes().size());
                for (int i = 0; i < delivery.outcomes().size(); i++) {
                    outcomes.put(delivery.first() + i, delivery.outcomes().get(i));
                }
            }
            finished.accept(outcomes);
        });
        return slowest[0];
    }

    private record Solving(Broadcast<byte[]> spec) implements Jobs.Task {
        /** Each executor builds a model once, and drops it with the broadcast that describes it. */
        private static final Map<byte[], Model> MODELS = Collections.synchronizedMap(new WeakHashMap<>());

        /** In local mode the driver is the executor, and need not wait for the garbage collector. */
        static void drop(byte[] spec) {
            Optional.ofNullable(MODELS.remove(spec)).ifPresent(Model::release);
        }

        @Override
        public byte[] apply(byte[] message) {
            Order order = (Order) Wire.decode(message);
            Model model = MODELS.computeIfAbsent(spec.value(), bytes -> Models.build((ModelSpec) Wire.decode(bytes)));
            long start = System.nanoTime();
            List<Outcome> outcomes = order.requests().stream()
                    .map(request -> Outcome.of(model, request))
                    .toList();
            return Wire.encode(new Delivery(order.first(), outcomes, (System.nanoTime() - start) / 1e9));
        }
    }
}
