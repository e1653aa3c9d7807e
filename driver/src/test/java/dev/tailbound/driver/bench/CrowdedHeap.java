package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.cluster.Cluster;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.execution.spark.SparkCluster;
import dev.tailbound.worker.solve.Outcome;
import java.util.stream.IntStream;

/**
 * Asks a local Spark for as many fine adaptive solves of the cracked plate as it has slots, for scripts/benchmarks/slots. It takes the
 * number of slots and the tolerance, and prints the triangles of each solve.
 */
public final class CrowdedHeap {
    private CrowdedHeap() {}

    public static void main(String[] arguments) {
        int slots = Integer.parseInt(arguments[0]);
        Fidelity fine = Fidelity.Adaptive.of(Double.parseDouble(arguments[1]));
        try (Cluster cluster = SparkCluster.at("local[" + slots + "]", "crowded heap");
                Workers workers =
                        cluster.workers(Studies.example("cracked-plate").model())) {
            workers.solve(
                    IntStream.range(0, slots)
                            .mapToObj(k -> new Request(new double[] {4.5 + 0.4 * k / slots, 0}, fine, true))
                            .toList(),
                    ended -> ended.values()
                            .forEach(outcome -> System.out.println(
                                    ((Outcome.Solved) outcome).solution().elements())));
        }
    }
}
