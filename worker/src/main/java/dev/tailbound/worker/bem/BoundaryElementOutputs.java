package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.plane.Mesher;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.output.Singularities;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the outputs of a body that was solved by boundary elements. Not thread-safe. */
final class BoundaryElementOutputs {
    /** The triangles, away from small features, on which the inside of the body is sampled. */
    private static final int SAMPLED = 150;

    private static final int ZOOMS = 8;

    final Set<String> caveats = new LinkedHashSet<>();

    private final PointLocator locator;
    private final PointLocator plain;
    private final BoundarySolution solution;
    private final BoundaryMesh boundary;
    private final Jet[] variables;
    private @Nullable TriangleMesh sampling;

    /** {@code plain} is the same solution without derivatives, in which it is cheaper to search. */
    BoundaryElementOutputs(PointLocator locator, PointLocator plain, Jet[] variables) {
        this.locator = locator;
        this.plain = plain;
        this.variables = variables;
        solution = locator.solution();
        boundary = solution.boundary;
    }

    Jet read(Output output) {
        if (output.place() instanceof Output.At at) {
            return at(output, BoundaryCurve.position(at.position(), variables));
        }
        if (output.place() instanceof Output.Maximum maximum) {
            return maximum(output, maximum.extent());
        }
        Output.Extent extent = ((Output.Mean) output.place()).extent();
        return extent.edge() ? edgeMean(output.field(), elements(output, extent)) : regionMean(output.field(), extent);
    }

    private Jet at(Output output, ComplexJet point) {
        List<PointLocator.Foot> feet = locator.feet(point);
        PointLocator.Foot foot = feet.get(0);
        if (locator.isOn(point, foot)) {
            double rounding = 1e-4 * locator.figure().outline().box().diagonal();
            if (foot.distance() > rounding && !locator.figure().contains(point.value())) {
                throw new InvalidInputException(
                        output.where(),
                        "output '" + output.name() + "' is taken at " + point.value() + ", which is outside the body");
            }
            if (!locator.follows(point, foot)) {
                throw new InvalidInputException(
                        output.where(),
                        "output '" + output.name()
                                + "' is taken on an edge that moves away from its point, so it has no derivative;"
                                + " write the point in terms of the variables");
            }
            noteNotches(
                    output,
                    feet.stream()
                            .filter(end -> feet.size() > 1 && end.t().value() < 0.5)
                            .mapToInt(PointLocator.Foot::element));
        }
        return locator.read(output.field(), point);
    }

    private void noteNotches(Output output, IntStream elements) {
        if (output.field().kind() != Field.Kind.SOLUTION && elements.anyMatch(boundary::startsAtNotch)) {
            caveats.add(Singularities.CAVEAT);
        }
    }

    private int[] elements(Output output, Output.Extent extent) {
        String name = extent.name();
        if (name != null && extent.edge()) {
            int[] elements = boundary.elementsOn(name);
            if (elements.length == 0) {
                throw new InvalidInputException(
                        output.where(),
                        "'" + name
                                + "' is not on the boundary, where boundary elements need the edge of an output to be");
            }
            return elements;
        }
        return IntStream.range(0, boundary.size())
                .filter(e -> name == null
                        || locator.figure().regions().stream()
                                .anyMatch(region -> region.name().equals(name)
                                        && IntStream.range(3 * e, 3 * e + 3)
                                                .allMatch(node -> region.loop().encloses(justInside(node)))))
                .toArray();
    }

    private Point justInside(int node) {
        Point tangent = boundary.tangents[node].value();
        return boundary.nodes[node].value().plus(tangent.left().times(1e-3)).plus(tangent.times(1e-2 * (1 - node % 3)));
    }

    private Jet maximum(Output output, Output.Extent extent) {
        Field field = output.field();
        int[] elements = elements(output, extent);
        noteNotches(
                output,
                Arrays.stream(elements)
                        .flatMap(e -> IntStream.of(e, boundary.spans.get(e).next())));
        double best = Double.NEGATIVE_INFINITY;
        Supplier<Jet> winner = () -> solution.constant(Double.NaN);
        for (int element : elements) {
            double value = crest(plain.solution(), field, element).value();
            winner = value > best ? () -> crest(solution, field, element) : winner;
            best = Math.max(best, value);
        }
        if (extent.edge()) {
            return winner.get();
        }
        Point peak = peak(field, extent.name());
        return plain.read(field, peak).value() > best * (1 + 1e-3 * Math.signum(best))
                ? locator.read(field, peak)
                : winner.get();
    }

    /** The best vertex of the sampling mesh, which is refined around it a few times. */
    private Point peak(Field field, @Nullable String region) {
        TriangleMesh mesh = sampling();
        Map<Integer, Double> values = new LinkedHashMap<>();
        for (int round = 0; ; round++) {
            TriangleMesh current = mesh;
            int[] sides = Arrays.stream(triangles(mesh, region))
                    .flatMap(t -> IntStream.range(3 * t, 3 * t + 3))
                    .toArray();
            Arrays.stream(sides)
                    .forEach(side -> values.computeIfAbsent(
                            current.corner(side),
                            v -> plain.read(field, current.point(v)).value()));
            int best = Collections.max(values.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            if (round == ZOOMS) {
                return mesh.point(best);
            }
            mesh = TriangleMesh.of(mesh.bisect(
                            t -> IntStream.range(3 * t, 3 * t + 3).anyMatch(side -> current.corner(side) == best))
                    .mesh());
        }
    }

    /** The largest value on an element of the parabola through its three nodal values. */
    private static Jet crest(BoundarySolution solution, Field field, int element) {
        Jet start = solution.on(element, solution.constant(0)).read(field);
        Jet middle = solution.on(element, solution.constant(0.5)).read(field);
        Jet end = solution.on(element, solution.constant(1)).read(field);
        Jet bow = middle.times(2).minus(start).minus(end);
        Jet rise = end.minus(start);
        if (2 * bow.value() <= Math.abs(rise.value())) {
            return rise.value() > 0 ? end : start;
        }
        return middle.plus(rise.times(rise).times(bow.times(8).inverse()));
    }

    private Jet edgeMean(Field field, int[] elements) {
        Quadrature rule = Quadrature.line(4);
        Jet sum = solution.constant(0);
        Jet length = sum;
        for (int element : elements) {
            for (int p = 0; p < rule.size(); p++) {
                Jet weight = solution.stretch(element, rule.xi()[p]).times(rule.weight()[p]);
                sum = sum.plus(weight.times(
                        solution.on(element, solution.constant(rule.xi()[p])).read(field)));
                length = length.plus(weight);
            }
        }
        return sum.times(length.inverse());
    }

    private Jet regionMean(Field field, Output.Extent extent) {
        int[] triangles = triangles(sampling(), extent.name());
        Quadrature rule = triangles.length < 30 ? Quadrature.triangle(3) : Quadrature.QUADRATIC;
        Jet sum = solution.constant(0);
        for (int t : triangles) {
            for (int p = 0; p < rule.size(); p++) {
                sum = sum.plus(locator.read(field, sampling().inside(t, rule.xi()[p], rule.eta()[p]))
                        .times(rule.weight()[p] * sampling().measure(t)));
            }
        }
        return sum.times(
                1 / Arrays.stream(triangles).mapToDouble(sampling()::measure).sum());
    }

    private static int[] triangles(TriangleMesh mesh, @Nullable String region) {
        return region == null ? IntStream.range(0, mesh.cells()).toArray() : mesh.cellsIn(region);
    }

    private TriangleMesh sampling() {
        if (sampling == null) {
            sampling = Mesher.withAbout(SAMPLED, locator.figure());
        }
        return sampling;
    }
}
