package dev.tailbound.worker.lifetime;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.probability.Autocorrelation;
import dev.tailbound.common.surface.Vectors;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Draws a stationary standard normal process at any rising times, given its value at one of them. The cost is linear in their
 * number. Not thread-safe.
 *
 * <p>With the correlation exp(−r) the process is Markov's, and is stepped outwards from the known value. With exp(−r²) it is
 * white noise under the kernel exp(−2 r²). The noise lies on a lattice of a third of the correlation length, which by
 * Poisson's summation formula changes the correlation by under 1e-9, and times are rounded to 1/3072 of that length.
 */
final class NormalProcess {
    private static final int CELLS_PER_LENGTH = 3;
    private static final int TAPS = 16;
    private static final int PHASES = 1024;

    /** For each place within a cell, the weights of the noise around it. Their squares add up to one. */
    private static final double[] KERNEL = kernel();

    private final @Nullable Autocorrelation correlation;
    private double[] uniforms = new double[0];
    private double[] noise = new double[0];

    /** Without a correlation, the values are independent. */
    NormalProcess(@Nullable Autocorrelation correlation) {
        this.correlation = correlation;
    }

    private static double[] kernel() {
        double[] table = new double[PHASES * TAPS];
        for (int phase = 0; phase < PHASES; phase++) {
            double[] weights = new double[TAPS];
            for (int k = 0; k < TAPS; k++) {
                double r = ((phase + 0.5) / PHASES + TAPS / 2.0 - 1 - k) / CELLS_PER_LENGTH;
                weights[k] = StrictMath.exp(-2 * r * r);
            }
            System.arraycopy(Vectors.scaled(weights, 1 / Vectors.norm(weights)), 0, table, phase * TAPS, TAPS);
        }
        return table;
    }

    /** Writes the process at the first {@code count} times, which are not negative. At {@code known} it is {@code value}. */
    void draw(long key, double[] times, int count, int known, double value, double[] out) {
        if (correlation == null) {
            drawNoise(key, count);
            System.arraycopy(noise, 0, out, 0, count);
        } else if (correlation.type() == Autocorrelation.Type.EXPONENTIAL) {
            drawNoise(key, count);
            out[known] = value;
            step(correlation.length(0), times, known, count, 1, out);
            step(correlation.length(0), times, known, -1, -1, out);
        } else {
            double scale = CELLS_PER_LENGTH * PHASES / correlation.length(0);
            drawNoise(key, (int) (times[count - 1] * scale) / PHASES + TAPS);
            int place = (int) (times[known] * scale);
            double lack = value - smoothed(place);
            for (int k = 0; k < TAPS; k++) {
                noise[place / PHASES + k] += lack * KERNEL[place % PHASES * TAPS + k];
            }
            for (int i = 0; i < count; i++) {
                out[i] = smoothed((int) (times[i] * scale));
            }
        }
        out[known] = value;
    }

    private void drawNoise(long key, int count) {
        if (noise.length < count + Kernels.PADDING) {
            noise = new double[count + count / 8 + Kernels.TILE];
            uniforms = new double[noise.length];
        }
        Kernels.get().uniforms(key, uniforms, count);
        Kernels.get().quantiles(uniforms, noise, count);
    }

    private double smoothed(int place) {
        int cell = place / PHASES;
        int row = place % PHASES * TAPS;
        double even = 0;
        double odd = 0;
        for (int k = 0; k < TAPS; k += 2) {
            even += KERNEL[row + k] * noise[cell + k];
            odd += KERNEL[row + k + 1] * noise[cell + k + 1];
        }
        return even + odd;
    }

    private void step(double length, double[] times, int from, int end, int direction, double[] out) {
        double last = 0;
        double kept = 1;
        double fresh = 0;
        for (int i = from + direction; i != end; i += direction) {
            double gap = Math.abs(times[i] - times[i - direction]);
            // The gaps of a grid differ by round-off alone.
            if (Math.abs(gap - last) > 1e-7 * gap) {
                last = gap;
                kept = FastMath.exp(-gap / length);
                fresh = Math.sqrt(1 - kept * kept);
            }
            out[i] = kept * out[i - direction] + fresh * noise[i];
        }
    }
}
