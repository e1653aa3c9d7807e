package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The rigid motions that the supports leave free. The displacement has no mean part along them over the outline. */
final class FreeMotions {
    /** The share of the loads that may fail to balance, since they are interpolated between nodes. */
    private static final double IMBALANCE = 2e-3;

    private final BoundaryMesh boundary;
    private final List<UnaryOperator<ComplexJet>> motions = new ArrayList<>();

    FreeMotions(BoundaryMesh boundary, boolean[][] held) {
        this.boundary = boundary;
        // The body can still turn about a point that is level with every held ux and above every held uy.
        Jet[] pivot = {boundary.nodes[0].x(), boundary.nodes[0].y()};
        boolean turns = true;
        for (int i = 0; i < 2; i++) {
            int component = i;
            List<Jet> arms = IntStream.range(0, boundary.nodes.length)
                    .filter(node -> held[node / 3][component])
                    .mapToObj(node -> boundary.nodes[node].component(1 - component))
                    .toList();
            if (arms.isEmpty()) {
                motions.add(point -> ComplexJet.fixed(new Point(1 - component, component), point.x()));
            } else {
                pivot[1 - i] = arms.get(0);
                turns &= arms.stream()
                        .allMatch(arm -> Math.abs(arm.value() - arms.get(0).value()) <= 1e-10 * boundary.scale);
            }
        }
        if (turns) {
            motions.add(point ->
                    point.minus(new ComplexJet(pivot[0], pivot[1])).left().times(8 / boundary.scale));
        }
    }

    int count() {
        return motions.size();
    }

    ComplexJet at(int motion, ComplexJet point) {
        return motions.get(motion).apply(point);
    }

    /** The weights of a node's displacement in the mean of a motion over the outline, by Simpson's rule. */
    ComplexJet weight(int motion, int node) {
        double share = boundary.spans.get(node / 3).outline() ? simpson(node) / boundary.scale : 0;
        return at(motion, boundary.nodes[node])
                .times(boundary.tangents[node].length().times(share));
    }

    private static double simpson(int node) {
        return node % 3 == 1 ? 4.0 / 6 : 1.0 / 6;
    }

    void requireBalanced(BoundaryUnknowns unknowns, Location where) {
        for (int m = 0; m < count(); m++) {
            double work = 0;
            double most = 0;
            for (int node = 0; node < boundary.nodes.length; node++) {
                Point motion = at(m, boundary.nodes[node]).value();
                for (int i = 0; i < 2; i++) {
                    double load =
                            unknowns.held[node / 3][i] ? 0 : simpson(node) * unknowns.factors[4 * node + 2 + i].value();
                    work += load * (i == 0 ? motion.x() : motion.y());
                    most += Math.abs(load) * motion.length();
                }
            }
            if (Math.abs(work) > IMBALANCE * most) {
                throw new InvalidInputException(
                        where,
                        "the loads do not balance, and no support stops the body from moving; balance them or add a"
                                + " support");
            }
        }
    }
}
