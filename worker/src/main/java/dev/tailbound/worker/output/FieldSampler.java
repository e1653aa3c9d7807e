package dev.tailbound.worker.output;

import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.structure.Field;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Samples a solution's fields at the nodes and centroids of a space. */
public final class FieldSampler {
    private FieldSampler() {}

    /**
     * A node takes the mean over the cells that meet there.
     *
     * @param unknowns the fields that are wanted at nodes alone
     * @param derived those that are wanted at centroids too
     * @param more further cell fields
     */
    public static FieldMesh sample(
            FunctionSpace space,
            List<Field> unknowns,
            List<Field> derived,
            Function<Field, ToDoubleFunction<ElementValues>> probes,
            Map<String, double[]> more) {
        Connectivity cells = space.connectivity();
        ElementValues element = space.values();
        int[] sharers = new int[cells.nodeCount()];
        Arrays.stream(cells.nodes()).forEach(node -> sharers[node]++);
        Map<String, double[]> nodeFields = new LinkedHashMap<>();
        Map<String, double[]> cellFields = new LinkedHashMap<>();
        for (Field field : Stream.concat(unknowns.stream(), derived.stream()).toList()) {
            ToDoubleFunction<ElementValues> probe = probes.apply(field);
            double[] values = new double[sharers.length];
            for (int k = 0; k < cells.nodes().length; k++) {
                int local = k % cells.perElement();
                values[cells.nodes()[k]] += probe.applyAsDouble(element.at(
                                k / cells.perElement(), space.element().node(local)))
                        / sharers[cells.nodes()[k]];
            }
            nodeFields.put(field.word(), values);
            if (derived.contains(field)) {
                cellFields.put(
                        field.word(),
                        IntStream.range(0, cells.elements())
                                .mapToDouble(t -> probe.applyAsDouble(
                                        element.at(t, space.mesh().simplex().centroid())))
                                .toArray());
            }
        }
        cellFields.putAll(more);
        int dimension = space.mesh().dimension();
        double[] coordinates = IntStream.range(0, dimension * sharers.length)
                .mapToDouble(k -> space.position(k / dimension).get(k % dimension))
                .toArray();
        return new FieldMesh(
                dimension, coordinates, cells.nodes(), cells.perElement(), nodeFields, cellFields, List.of());
    }
}
