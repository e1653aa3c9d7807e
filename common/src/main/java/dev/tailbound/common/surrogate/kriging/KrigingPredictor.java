package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.PackedMatrix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.KernelExpansion;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A kriging model at one level, ready for the kernels. The mean costs O(m) a point and the variance O(m²), so the
 * variance is computed only where the cheaper upper bound {@code screen} leaves a sign in doubt.
 */
public record KrigingPredictor(
        KernelExpansion expansion,
        double[] weights,
        @Nullable Spread screen,
        Spread full,
        double[] curvature) implements ResponseSurface {

    /** A variance: {@code prior} + Σ weight (row · features)², or zero if that is less, plus {@code floor}. */
    public record Spread(PackedMatrix rows, double[] weights, double prior, double floor) {}

    /** The same mean with no variance, which is far cheaper. */
    public KrigingPredictor meanOnly() {
        Spread none = new Spread(PackedMatrix.of(new double[][] {{0}}), new double[] {0}, 0, 0);
        return new KrigingPredictor(expansion, weights, null, none, curvature);
    }

    @Override
    public double cost() {
        return expansion.cost() + 0.02 * full.rows.values().length;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return new Tiles(this, levels);
    }

    /** Evaluates tile by tile, and gathers the doubtful points of the screened tiles into tiles of their own. */
    private static final class Tiles implements Evaluator {
        private static final int TILE = Kernels.TILE;

        /** A little more than certain, so that round-off in the bound never changes a count. */
        private static final double SETTLED = 1.05 * CERTAIN * CERTAIN;

        private final KrigingPredictor model;
        private final double[] levels;
        private final KernelExpansion.Workspace workspace;
        private final double[] projections = new double[Kernels.GROUP * TILE];
        private final double[] variances = new double[TILE];
        private int[] doubtful = new int[0];

        /** Tiles left to go without the screen, after one on which it did not pay. One try in 32 costs under 1 %. */
        private int rest;

        private int pause;

        Tiles(KrigingPredictor model, double[] levels) {
            this.model = model;
            this.levels = levels;
            workspace = model.expansion.workspace();
        }

        @Override
        public void evaluate(Points points) {
            if (doubtful.length < points.mean.length) {
                doubtful = new int[points.mean.length];
            }
            Spread screen = levels.length == 0 ? null : model.screen;
            int count = 0;
            for (int from = 0; from < points.size; from += TILE) {
                workspace.expand(points.u, from);
                Kernels.get().combine(model.weights, workspace.features, points.mean, from);
                boolean screened = false;
                if (screen != null && --rest < 0) {
                    spread(screen);
                    int more = listDoubtful(points, from, count);
                    screened = 2 * (more - count) < TILE;
                    count = screened ? more : count;
                    pause = screened ? 0 : Math.min(2 * pause + 1, 31);
                    rest = pause;
                }
                if (!screened) {
                    spread(model.full);
                }
                System.arraycopy(variances, 0, points.variance, from, TILE);
            }
            for (int from = 0; from < count; from += TILE) {
                int to = Math.min(count, from + TILE);
                workspace.expand(points.u, doubtful, from, to);
                spread(model.full);
                for (int i = from; i < to; i++) {
                    points.variance[doubtful[i]] = variances[i - from];
                }
            }
        }

        private void spread(Spread spread) {
            Arrays.fill(variances, 0);
            spread.rows.addSquares(spread.weights, workspace.features, projections, variances);
            double prior = spread.prior;
            double floor = spread.floor;
            for (int i = 0; i < TILE; i++) {
                variances[i] = Math.max(prior + variances[i], 0) + floor;
            }
        }

        private int listDoubtful(Points points, int from, int listed) {
            int count = listed;
            for (int i = 0; i < Math.min(TILE, points.size - from); i++) {
                boolean open = false;
                for (double level : levels) {
                    double margin = points.mean[from + i] - level;
                    open |= margin * margin <= SETTLED * variances[i];
                }
                doubtful[count] = from + i;
                count += open ? 1 : 0;
            }
            return count;
        }
    }
}
