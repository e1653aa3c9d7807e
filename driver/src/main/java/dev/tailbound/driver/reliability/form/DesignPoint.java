package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.surface.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a search ended, in standard normal space.
 *
 * @param jet the limit state there
 * @param flaw why this is not a design point, or null if it is one
 */
record DesignPoint(double[] u, Jet jet, @Nullable String flaw) {
    double slope() {
        return Vectors.norm(jet.gradient());
    }

    /** −∇g / |∇g|. */
    double[] alpha() {
        return Vectors.scaled(jet.gradient(), -1 / slope());
    }

    /** The distance from the origin to the zero of the tangent plane; negative if the origin fails. */
    double beta() {
        return Vectors.dot(alpha(), u) + jet.value() / slope();
    }

    /** The value of the tangent plane at another point. */
    double tangent(double[] point) {
        return slope() * (beta() - Vectors.dot(alpha(), point));
    }

    /** Whether the point is on the limit state to within {@code gap}, and its normal passes through the origin. */
    boolean isStationary(double gap, double angle) {
        double[] across = u.clone();
        Vectors.addTo(across, -Vectors.dot(alpha(), u), alpha());
        double size = Math.max(1, Vectors.norm(u));
        return Math.abs(jet.value()) <= gap * size * slope() && Vectors.norm(across) <= angle * size;
    }

    DesignPoint flawed(String why) {
        return new DesignPoint(u, jet, why);
    }
}
