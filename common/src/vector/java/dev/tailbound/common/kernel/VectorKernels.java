package dev.tailbound.common.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. {@link ScalarKernels} explains the arithmetic.
 *
 * <p>No method takes or returns a vector, and each stays small: where the compiler does not inline, it boxes
 * every vector and the loop runs some twenty times slower.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED.length() > PADDING
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> L = D.withLanes(long.class);
    private static final int LANES = D.length();

    @Override
    public String name() {
        return "vector-" + D.vectorBitSize();
    }

    @Override
    public void uniforms(long key, double[] out, int n) {
        long[] seeds = SplitMix.seeds(key, 4 * PADDING);
        for (int lane = 0; lane < PADDING; lane += LANES) {
            generate(seeds, lane, out, n);
        }
    }

    private static void generate(long[] seeds, int lane, double[] out, int n) {
        LongVector a = LongVector.fromArray(L, seeds, lane);
        LongVector b = LongVector.fromArray(L, seeds, lane + PADDING);
        LongVector c = LongVector.fromArray(L, seeds, lane + 2 * PADDING);
        LongVector d = LongVector.fromArray(L, seeds, lane + 3 * PADDING);
        for (int i = lane; i < n; i += PADDING) {
            a.add(d)
                    .lanewise(VectorOperators.LSHR, 12)
                    .or(SplitMix.ONE)
                    .reinterpretAsDoubles()
                    .sub(SplitMix.BELOW_ONE)
                    .intoArray(out, i);
            LongVector shifted = b.lanewise(VectorOperators.LSHL, 17);
            c = c.lanewise(VectorOperators.XOR, a);
            d = d.lanewise(VectorOperators.XOR, b);
            b = b.lanewise(VectorOperators.XOR, c);
            a = a.lanewise(VectorOperators.XOR, d);
            c = c.lanewise(VectorOperators.XOR, shifted);
            d = d.lanewise(VectorOperators.LSHL, 45).or(d.lanewise(VectorOperators.LSHR, 19));
        }
    }

    /** The sum restores, exactly, the number in [1, 2) whose fraction was drawn. */
    @Override
    public void appendDigits(double[] uniforms, int bits, long[] cells, int n) {
        for (int i = 0; i < n; i += LANES) {
            LongVector digits = DoubleVector.fromArray(D, uniforms, i)
                    .add(SplitMix.BELOW_ONE)
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 12)
                    .lanewise(VectorOperators.LSHR, Long.SIZE - bits);
            LongVector.fromArray(L, cells, i)
                    .lanewise(VectorOperators.LSHL, bits)
                    .or(digits)
                    .intoArray(cells, i);
        }
    }

    @Override
    public void quantiles(double[] p, double[] out, int n) {
        for (int i = body(p, out, 0, n); i < n; i = body(p, out, i + LANES, n)) {
            for (int j = i; j < Math.min(i + LANES, n); j++) {
                out[j] = NormalQuantile.of(p[j]);
            }
        }
    }

    /** Writes quantiles up to the first vector that reaches into a tail, and returns its index. */
    private static int body(double[] p, double[] out, int from, int n) {
        for (int i = from; i < n; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(D, p, i);
            DoubleVector t = x.mul(DoubleVector.broadcast(D, 1.0).sub(x));
            if (t.lt(NormalQuantile.LEAST_PRODUCT).anyTrue()) {
                return i;
            }
            DoubleVector above = t.fma(NormalQuantile.N7, NormalQuantile.N6)
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.N5))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.N4))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.N3))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.N2))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.N1))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.N0));
            DoubleVector below = t.add(NormalQuantile.D6)
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.D5))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.D4))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.D3))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.D2))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.D1))
                    .fma(t, DoubleVector.broadcast(D, NormalQuantile.D0));
            x.sub(0.5).mul(above).div(below).intoArray(out, i);
        }
        return n;
    }

    @Override
    public int listNotAbove(double[] mean, double[] variance, double level, double factor, int n, int[] list) {
        int count = 0;
        for (int i = 0; i < n; i += LANES) {
            DoubleVector margin = DoubleVector.fromArray(D, mean, i).sub(level);
            if (!DoubleVector.fromArray(D, variance, i)
                    .mul(factor)
                    .lt(margin.mul(margin.abs()))
                    .allTrue()) {
                for (int j = i; j < Math.min(i + LANES, n); j++) {
                    list[count] = j;
                    count += ScalarKernels.isAbove(mean[j] - level, factor * variance[j]) ? 0 : 1;
                }
            }
        }
        return count;
    }

    /** Four rows by two vectors of sums stay in registers. */
    @Override
    public void product(double[] matrix, int start, int columns, double[] in, double[] out, int target) {
        for (int i = 0; i < TILE; i += 2 * LANES) {
            DoubleVector a0 = DoubleVector.zero(D);
            DoubleVector a1 = a0;
            DoubleVector b0 = a0;
            DoubleVector b1 = a0;
            DoubleVector c0 = a0;
            DoubleVector c1 = a0;
            DoubleVector d0 = a0;
            DoubleVector d1 = a0;
            for (int k = 0; k < columns; k++) {
                DoubleVector x0 = DoubleVector.fromArray(D, in, k * TILE + i);
                DoubleVector x1 = DoubleVector.fromArray(D, in, k * TILE + i + LANES);
                DoubleVector a = DoubleVector.broadcast(D, matrix[start + k * GROUP]);
                a0 = x0.fma(a, a0);
                a1 = x1.fma(a, a1);
                DoubleVector b = DoubleVector.broadcast(D, matrix[start + k * GROUP + 1]);
                b0 = x0.fma(b, b0);
                b1 = x1.fma(b, b1);
                DoubleVector c = DoubleVector.broadcast(D, matrix[start + k * GROUP + 2]);
                c0 = x0.fma(c, c0);
                c1 = x1.fma(c, c1);
                DoubleVector d = DoubleVector.broadcast(D, matrix[start + k * GROUP + 3]);
                d0 = x0.fma(d, d0);
                d1 = x1.fma(d, d1);
            }
            a0.intoArray(out, target + i);
            a1.intoArray(out, target + i + LANES);
            b0.intoArray(out, target + TILE + i);
            b1.intoArray(out, target + TILE + i + LANES);
            c0.intoArray(out, target + 2 * TILE + i);
            c1.intoArray(out, target + 2 * TILE + i + LANES);
            d0.intoArray(out, target + 3 * TILE + i);
            d1.intoArray(out, target + 3 * TILE + i + LANES);
        }
    }

    @Override
    public void gaussian(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector s = DoubleVector.fromArray(D, values, i);
            DoubleVector capped =
                    s.blend(Coefficients.LARGEST_DECAY, s.compare(VectorOperators.GT, Coefficients.LARGEST_DECAY));
            DoubleVector shifted = capped.fma(-Coefficients.LOG2_E, Coefficients.ROUNDER);
            DoubleVector x = shifted.sub(Coefficients.ROUNDER).fma(DoubleVector.broadcast(D, Coefficients.LN2), capped);
            DoubleVector square = x.mul(x);
            DoubleVector fourth = square.mul(square);
            DoubleVector high =
                    x.fma(-Coefficients.E11, Coefficients.E10).fma(square, x.fma(-Coefficients.E9, Coefficients.E8));
            DoubleVector middle =
                    x.fma(-Coefficients.E7, Coefficients.E6).fma(square, x.fma(-Coefficients.E5, Coefficients.E4));
            DoubleVector low = x.fma(-Coefficients.E3, Coefficients.E2)
                    .fma(square, DoubleVector.broadcast(D, 1.0).sub(x));
            high.fma(fourth, middle)
                    .fma(fourth, low)
                    .reinterpretAsLongs()
                    .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .intoArray(values, i);
        }
    }

    @Override
    public void matern(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector t = DoubleVector.fromArray(D, values, i).abs().sqrt();
            DoubleVector capped =
                    t.blend(Coefficients.LARGEST_DECAY, t.compare(VectorOperators.GT, Coefficients.LARGEST_DECAY));
            DoubleVector shifted = capped.fma(-Coefficients.LOG2_E, Coefficients.ROUNDER);
            DoubleVector x = shifted.sub(Coefficients.ROUNDER).fma(DoubleVector.broadcast(D, Coefficients.LN2), capped);
            DoubleVector square = x.mul(x);
            DoubleVector fourth = square.mul(square);
            DoubleVector high =
                    x.fma(-Coefficients.E11, Coefficients.E10).fma(square, x.fma(-Coefficients.E9, Coefficients.E8));
            DoubleVector middle =
                    x.fma(-Coefficients.E7, Coefficients.E6).fma(square, x.fma(-Coefficients.E5, Coefficients.E4));
            DoubleVector low = x.fma(-Coefficients.E3, Coefficients.E2)
                    .fma(square, DoubleVector.broadcast(D, 1.0).sub(x));
            DoubleVector decay = high.fma(fourth, middle)
                    .fma(fourth, low)
                    .reinterpretAsLongs()
                    .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles();
            t.fma(1.0 / 3, 1).fma(t, DoubleVector.broadcast(D, 1.0)).mul(decay).intoArray(values, i);
        }
    }

    @Override
    public void combine(double[] weights, double[] tile, double[] out, int offset) {
        for (int i = 0; i < TILE; i += 4 * LANES) {
            DoubleVector a = DoubleVector.zero(D);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int k = 0; k < weights.length; k++) {
                DoubleVector weight = DoubleVector.broadcast(D, weights[k]);
                a = DoubleVector.fromArray(D, tile, k * TILE + i).fma(weight, a);
                b = DoubleVector.fromArray(D, tile, k * TILE + i + LANES).fma(weight, b);
                c = DoubleVector.fromArray(D, tile, k * TILE + i + 2 * LANES).fma(weight, c);
                d = DoubleVector.fromArray(D, tile, k * TILE + i + 3 * LANES).fma(weight, d);
            }
            a.intoArray(out, offset + i);
            b.intoArray(out, offset + i + LANES);
            c.intoArray(out, offset + i + 2 * LANES);
            d.intoArray(out, offset + i + 3 * LANES);
        }
    }

    @Override
    public void addSquares(double[] weights, int first, int rows, double[] tile, double[] out) {
        for (int i = 0; i < TILE; i += 2 * LANES) {
            DoubleVector a = DoubleVector.fromArray(D, out, i);
            DoubleVector b = DoubleVector.fromArray(D, out, i + LANES);
            for (int k = 0; k < rows; k++) {
                DoubleVector weight = DoubleVector.broadcast(D, weights[first + k]);
                DoubleVector x0 = DoubleVector.fromArray(D, tile, k * TILE + i);
                DoubleVector x1 = DoubleVector.fromArray(D, tile, k * TILE + i + LANES);
                a = x0.mul(x0).fma(weight, a);
                b = x1.mul(x1).fma(weight, b);
            }
            a.intoArray(out, i);
            b.intoArray(out, i + LANES);
        }
    }
}
