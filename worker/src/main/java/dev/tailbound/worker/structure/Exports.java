package dev.tailbound.worker.structure;

import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Space;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Samples a solution's fields at the nodes and centroids of a space. */
public final class Exports {
    private Exports() {}

    /**
     * A node takes the mean over the triangles that meet there.
     *
     * @param unknowns the fields that are wanted at nodes alone
     * @param derived those that are wanted at centroids too
     * @param more further cell fields
     */
    public static FieldMesh sample(
            Space space,
            List<Field> unknowns,
            List<Field> derived,
            Function<Field, ToDoubleFunction<Element>> probes,
            Map<String, double[]> more) {
        Connectivity cells = space.connectivity();
        Element element = new Element(space);
        int[] sharers = new int[cells.nodeCount()];
        Arrays.stream(cells.nodes()).forEach(node -> sharers[node]++);
        Map<String, double[]> nodeFields = new LinkedHashMap<>();
        Map<String, double[]> cellFields = new LinkedHashMap<>();
        for (Field field : Stream.concat(unknowns.stream(), derived.stream()).toList()) {
            ToDoubleFunction<Element> probe = probes.apply(field);
            double[] values = new double[sharers.length];
            for (int k = 0; k < cells.nodes().length; k++) {
                int local = k % cells.perElement();
                values[cells.nodes()[k]] += probe.applyAsDouble(
                                element.at(k / cells.perElement(), Element.nodeXi(local), Element.nodeEta(local)))
                        / sharers[cells.nodes()[k]];
            }
            nodeFields.put(field.word(), values);
            if (derived.contains(field)) {
                cellFields.put(
                        field.word(),
                        IntStream.range(0, cells.elements())
                                .mapToDouble(t -> probe.applyAsDouble(element.at(t, 1.0 / 3, 1.0 / 3)))
                                .toArray());
            }
        }
        cellFields.putAll(more);
        double[] xy = IntStream.range(0, sharers.length)
                .mapToObj(space::position)
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                .toArray();
        return new FieldMesh(xy, cells.nodes(), cells.perElement(), nodeFields, cellFields);
    }

    /** The fields of a finite element solve, and the first bounded output's error, or else the energy's. */
    static FieldMesh of(Physics physics, Attempt attempt) {
        Solved solved = attempt.plain();
        Function<Field, ToDoubleFunction<Element>> probes = field -> {
            Body.Probe probe = solved.body().probe(field, Output.Layer.ANY);
            return element -> probe.at(element, solved.solution());
        };
        Space space = solved.statics().space();
        if (physics instanceof Physics.Plate) {
            return sample(
                    space,
                    List.of(Field.UX, Field.UY, Field.UZ),
                    List.of(Field.TSAI_HILL, Field.VON_MISES),
                    probes,
                    Map.of());
        }
        ErrorBounds bounds = attempt.bound(gauges -> List.of());
        double[] errors = attempt.isBounded() ? bounds.bounds().get(0).indicators() : bounds.errors();
        Map<String, double[]> shares =
                Map.of(FieldMesh.ERROR, Vectors.scaled(errors, 1 / Math.max(Vectors.sum(errors), Double.MIN_NORMAL)));
        return physics instanceof Physics.Heat
                ? sample(space, List.of(), List.of(Field.TEMPERATURE), probes, shares)
                : sample(
                        space,
                        List.of(Field.UX, Field.UY),
                        List.of(Field.VON_MISES, Field.STRESS_XX, Field.STRESS_YY, Field.STRESS_XY),
                        probes,
                        shares);
    }
}
