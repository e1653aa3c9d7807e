package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The nearest point of the limit state from one start, by HL-RF with a line search.
 *
 * <p>Each step is d = −H (u + λ∇g), with λ such that the tangent plane is met. H starts as the identity, which is HL-RF
 * itself, and learns the curvature by BFGS, without which the iteration zigzags. The step is halved until the merit
 * ½|u|² + c|g| falls, and so also when it leaves the model's domain.
 */
final class DesignPointSearch {
    static final String REMOTE = "the limit state is too far away to matter";

    private static final int MOST_STEPS = 100;
    private static final int MOST_HALVINGS = 12;
    private static final double LONGEST_STEP = 6;

    /** A search that comes this near to a known design point would end there. */
    private static final double CAPTURE = 0.2;

    private final BudgetedLimitState g;
    private final List<double[]> known;
    private final boolean mayLeave;

    /** The BFGS pairs: each step, and the change that it made in the Lagrangian's gradient. */
    private final List<double[][]> pairs = new ArrayList<>();

    private DesignPointSearch(BudgetedLimitState g, List<double[]> known, boolean mayLeave) {
        this.mayLeave = mayLeave;
        this.g = g;
        this.known = known;
    }

    /**
     * Empty if the start has no slope, or if the search falls into one of the {@code known} points.
     *
     * @param mayLeave whether to give up on a limit state that proves to be {@link #REMOTE}
     */
    static Optional<DesignPoint> from(double[] start, BudgetedLimitState g, List<double[]> known, boolean mayLeave) {
        return g.point(start).flatMap(new DesignPointSearch(g, known, mayLeave)::run);
    }

    private Optional<DesignPoint> run(DesignPoint start) {
        DesignPoint at = start;
        double gap = g.isExact() ? 1e-9 : 5e-4;
        double angle = g.isExact() ? 1e-6 : 0.01;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] u = at.u();
            if (known.stream().anyMatch(other -> Vectors.distance(other, u) < CAPTURE)) {
                return Optional.empty();
            }
            if (at.isStationary(gap, angle)) {
                return Optional.of(at);
            }
            if (mayLeave
                    && Vectors.norm(u) > LONGEST_STEP - 1
                    && at.jet().value() > 0
                    && at.beta() > 2 * LONGEST_STEP) {
                return Optional.of(at.flawed(REMOTE));
            }
            DesignPoint next = step(at);
            if (next == null && pairs.isEmpty()) {
                break;
            }
            if (next == null) {
                pairs.clear();
            } else {
                at = next;
            }
        }
        // Round-off, or the noise of a solver, may leave no better step this close.
        if (g.isExact() ? at.isStationary(1e-5, 1e-3) : at.isStationary(5e-3, 0.1)) {
            return Optional.of(at);
        }
        return Optional.of(at.flawed(
                g.isExhausted()
                        ? "max_calls was reached before the search found a design point"
                        : "the search stalled short of a design point. The limit state may have a corner there, be"
                                + " noisy, or never reach zero"));
    }

    private @Nullable DesignPoint step(DesignPoint at) {
        double[] u = at.u();
        double[] normal = at.alpha();
        double gap = at.jet().value() / at.slope();
        double[] towardsOrigin = inverseHessian(u);
        double[] alongNormal = inverseHessian(normal);
        double multiplier = (gap + Vectors.dot(normal, towardsOrigin)) / Vectors.dot(normal, alongNormal);
        double[] direction = Vectors.scaled(alongNormal, multiplier);
        Vectors.addTo(direction, -1, towardsOrigin);

        double weight = 2 * Math.max(Math.abs(multiplier), Vectors.norm(u)) / at.slope();
        double merit = merit(u, at.jet().value(), weight);
        double fall = Vectors.dot(u, direction) - weight * Math.abs(at.jet().value());
        double length = Math.min(1, Math.max(LONGEST_STEP, 2 * Vectors.norm(u)) / Vectors.norm(direction));
        for (int halving = 0; halving < (g.isExact() ? MOST_HALVINGS : MOST_HALVINGS / 2); halving++, length /= 2) {
            double[] trial = u.clone();
            Vectors.addTo(trial, length, direction);
            double enough = merit + 1e-4 * length * fall;
            double value = g.value(trial);
            if (length == 1 && merit(trial, value, weight) > enough && Math.abs(value) < at.slope()) {
                // A good step along a curved limit state leaves it, so it is brought back before it is judged.
                Vectors.addTo(trial, value / at.slope(), normal);
                value = g.value(trial);
            }
            DesignPoint next =
                    merit(trial, value, weight) <= enough ? g.point(trial).orElse(null) : null;
            if (next != null) {
                learn(at, next, multiplier / at.slope());
                return next;
            }
        }
        return null;
    }

    private static double merit(double[] u, double value, double weight) {
        return Vectors.dot(u, u) / 2 + weight * Math.abs(value);
    }

    private void learn(DesignPoint from, DesignPoint to, double multiplier) {
        double[] s = to.u().clone();
        Vectors.addTo(s, -1, from.u());
        double[] y = s.clone();
        Vectors.addTo(y, multiplier, to.jet().gradient());
        Vectors.addTo(y, -multiplier, from.jet().gradient());
        double length = Vectors.norm(s);
        // A long step says little of the curvature at its end, and over a short one differences are all noise.
        if (length < 1.5 && length > (g.isExact() ? 1e-9 : 0.05) && Vectors.dot(s, y) > 0.01 * length * length) {
            pairs.add(new double[][] {s, y});
        }
    }

    /** H v, by Nocedal's two loops. */
    private double[] inverseHessian(double[] v) {
        double[] result = v.clone();
        double[] shares = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            double[][] pair = pairs.get(i);
            shares[i] = Vectors.dot(pair[0], result) / Vectors.dot(pair[0], pair[1]);
            Vectors.addTo(result, -shares[i], pair[1]);
        }
        for (int i = 0; i < pairs.size(); i++) {
            double[][] pair = pairs.get(i);
            Vectors.addTo(result, shares[i] - Vectors.dot(pair[1], result) / Vectors.dot(pair[0], pair[1]), pair[0]);
        }
        return result;
    }
}
