package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.structure.Field;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a field at any point of the body, which may move with the variables. */
record PointLocator(BoundarySolution solution, Figure figure) {
    /** Within this share of an element's length, a point is on the boundary. */
    private static final double ON = 1e-3;

    /** A point of the boundary, and its distance from the point that it is nearest to. */
    record Foot(int element, Jet t, double distance) {}

    /** The nearest point of each piece that is nearest: two at a joint, and else one. */
    List<Foot> feet(ComplexJet point) {
        BoundaryMesh boundary = solution.boundary;
        List<Foot> feet = new ArrayList<>();
        for (int e = 0; e < boundary.size(); e++) {
            if (boundary.spans.get(e).from() == 0) {
                Jet t = boundary.piece(e).nearest(point);
                while (boundary.spans.get(e).to() < Math.min(1, t.value())) {
                    e++;
                }
                feet.add(new Foot(e, t, boundary.piece(e).at(t).value().distance(point.value())));
            }
        }
        double least = feet.stream().mapToDouble(Foot::distance).min().orElseThrow();
        return feet.stream()
                .filter(foot -> foot.distance() <= least + 1e-10 * boundary.scale)
                .toList();
    }

    /** Whether a point with this foot is taken to be on the boundary, as it is if it lies outside. */
    boolean isOn(ComplexJet point, Foot foot) {
        return foot.distance() < ON * solution.boundary.length(foot.element()) || !figure.contains(point.value());
    }

    /** One state, or at a joint one for each side. */
    List<BoundarySolution.State> states(ComplexJet point) {
        List<Foot> feet = feet(point);
        if (!isOn(point, feet.get(0))) {
            return List.of(solution.inside(point, feet.get(0).element()));
        }
        return feet.stream()
                .map(foot -> {
                    BoundaryMesh.Span span = solution.boundary.spans.get(foot.element());
                    return solution.on(
                            foot.element(), foot.t().plus(-span.from()).times(1 / (span.to() - span.from())));
                })
                .toList();
    }

    static Jet mean(Field field, List<BoundarySolution.State> states) {
        return states.stream()
                .map(state -> state.read(field))
                .reduce(Jet::plus)
                .orElseThrow()
                .times(1.0 / states.size());
    }

    Jet read(Field field, ComplexJet point) {
        return mean(field, states(point));
    }

    Jet read(Field field, Point point) {
        return read(field, ComplexJet.fixed(point, solution.constant(0)));
    }

    /** Whether a point on the boundary stays on it as the variables move. */
    boolean follows(ComplexJet point, Foot foot) {
        ComplexJet below = solution.boundary.piece(foot.element()).at(foot.t());
        ComplexJet offset = point.minus(below);
        return IntStream.range(0, point.x().dimension())
                .allMatch(i -> speed(offset, i)
                        <= 1e-3 * (speed(point, i) + speed(below, i))
                                + 1e-9
                                        * (speed(solution.boundary.nodes[3 * foot.element()], i)
                                                + speed(solution.boundary.nodes[3 * foot.element() + 2], i)));
    }

    private static double speed(ComplexJet point, int variable) {
        return Math.abs(point.x().gradient()[variable]) + Math.abs(point.y().gradient()[variable]);
    }
}
