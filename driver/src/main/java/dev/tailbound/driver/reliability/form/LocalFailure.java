package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The part of a failure domain around one design point.
 *
 * @param alpha the unit normal that points into it
 * @param beta the design point's distance, negative if the origin fails
 * @param firstOrder the probability of the side away from the origin, with every limit state replaced by its plane
 * @param curvatures null if they were not measured
 */
record LocalFailure(
        double[] u,
        double[] alpha,
        double beta,
        double firstOrder,
        @Nullable Curvatures curvatures) {
    static LocalFailure of(DesignPoint point, @Nullable Curvatures curvatures) {
        return new LocalFailure(
                point.u(), point.alpha(), point.beta(), StandardNormal.cdf(-Math.abs(point.beta())), curvatures);
    }

    /** A half-space, which has no curvature. */
    static LocalFailure flat(double[] u) {
        double beta = Vectors.norm(u);
        double[] alpha = Vectors.scaled(u, 1 / beta);
        return new LocalFailure(
                u, alpha, beta, StandardNormal.cdf(-beta), new Curvatures(beta, new double[1], List.of(alpha)));
    }

    /** The same probability by a second-order formula, which for an intersection scales the first-order one. */
    double secondOrder(ToDoubleFunction<Curvatures> formula) {
        if (curvatures == null) {
            return Double.NaN;
        }
        double plane = StandardNormal.cdf(-Math.abs(beta));
        return formula.applyAsDouble(curvatures) * (firstOrder == plane ? 1 : firstOrder / plane);
    }

    /** Whether a point lies on the failing side of the tangent plane. */
    boolean holds(double[] point) {
        return Vectors.dot(alpha, point) >= beta;
    }
}
