package dev.tailbound.common.sampling;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.SplitMix;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** Independent standard normal points of weight one, less those in cells that are known to be safe. */
public record CrudeMonteCarlo(
        int dimension, long key, @Nullable SafeCells safe) implements Population {
    /** From this many failures on, Clopper-Pearson's interval and the normal one differ by under 0.1 %. */
    private static final double MANY = 1e6;

    public CrudeMonteCarlo(int dimension, long key) {
        this(dimension, key, null);
    }

    public CrudeMonteCarlo without(@Nullable SafeCells cells) {
        return new CrudeMonteCarlo(dimension, key, cells);
    }

    @Override
    public double cost() {
        return dimension * (0.7 + 1.5 * density());
    }

    @Override
    public double density() {
        return safe == null ? 1 : safe.openShare();
    }

    @Override
    public Source source() {
        double[][] uniforms = new double[safe == null ? 0 : dimension][BLOCK + Kernels.PADDING];
        long[] cells = new long[BLOCK];
        int[] places = new int[BLOCK];
        return (block, first, count, out) -> {
            long stream = SplitMix.child(key, block);
            if (safe == null) {
                out.drawNormal(stream, first, count);
            } else {
                for (int k = 0; k < dimension; k++) {
                    Kernels.get().uniforms(SplitMix.child(stream, k), first, uniforms[k], count);
                }
                out.size = safe.keepOpen(uniforms, count, cells, places);
                for (int k = 0; k < dimension; k++) {
                    Kernels.get().quantiles(uniforms[k], out.u[k], out.size);
                }
            }
            Arrays.fill(out.weight, 0, out.size, 1);
        };
    }

    /** Clopper and Pearson's exact interval, which holds for no failure too. */
    @Override
    public Interval confidence(double estimate, double standardError, long size) {
        double n = (double) size;
        double failures = Math.rint(estimate * n);
        if (Math.min(failures, n - failures) > MANY) {
            return Interval.around(
                    estimate, NormalDistribution.of(0, 1).inverseSurvivalProbability(0.025) * standardError);
        }
        return new Interval(
                failures == 0
                        ? 0
                        : BetaDistribution.of(failures, n - failures + 1).inverseCumulativeProbability(0.025),
                failures == n
                        ? 1
                        : BetaDistribution.of(failures + 1, n - failures).inverseSurvivalProbability(0.025));
    }
}
