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

    @Override
    public void product(double[] matrix, int[] columns, double[] in, double[] out) {
        int start = 0;
        for (int group = 0; group < columns.length; group++) {
            productOfGroup(matrix, start, columns[group], in, out, group * GROUP * TILE);
            start += columns[group] * GROUP;
        }
    }

    /** Four rows by two vectors of sums stay in registers. */
    private static void productOfGroup(double[] matrix, int start, int columns, double[] in, double[] out, int target) {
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
            DoubleVector power = DoubleVector.fromArray(D, values, i).neg();
            power = power.blend(
                    -Coefficients.LARGEST_DECAY, power.compare(VectorOperators.LT, -Coefficients.LARGEST_DECAY));
            DoubleVector shifted = power.fma(Coefficients.LOG2_E, Coefficients.ROUNDER);
            DoubleVector k = shifted.sub(Coefficients.ROUNDER);
            DoubleVector x = k.fma(DoubleVector.broadcast(D, -Coefficients.LN2), power);
            x = k.fma(DoubleVector.broadcast(D, -Coefficients.LN2_REST), x);
            DoubleVector square = x.mul(x);
            DoubleVector odd = square.fma(Coefficients.E11, Coefficients.E9)
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E7))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E5))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E3));
            DoubleVector even = square.fma(Coefficients.E10, Coefficients.E8)
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E6))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E4))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E2));
            odd.fma(x, even)
                    .fma(square, x)
                    .add(1)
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
            DoubleVector power = t.neg();
            power = power.blend(
                    -Coefficients.LARGEST_DECAY, power.compare(VectorOperators.LT, -Coefficients.LARGEST_DECAY));
            DoubleVector shifted = power.fma(Coefficients.LOG2_E, Coefficients.ROUNDER);
            DoubleVector k = shifted.sub(Coefficients.ROUNDER);
            DoubleVector x = k.fma(DoubleVector.broadcast(D, -Coefficients.LN2), power);
            x = k.fma(DoubleVector.broadcast(D, -Coefficients.LN2_REST), x);
            DoubleVector square = x.mul(x);
            DoubleVector odd = square.fma(Coefficients.E11, Coefficients.E9)
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E7))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E5))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E3));
            DoubleVector even = square.fma(Coefficients.E10, Coefficients.E8)
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E6))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E4))
                    .fma(square, DoubleVector.broadcast(D, Coefficients.E2));
            DoubleVector decay = odd.fma(x, even)
                    .fma(square, x)
                    .add(1)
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
    public void combineSquares(double[] weights, double[] tile, double[] out) {
        for (int i = 0; i < TILE; i += 2 * LANES) {
            DoubleVector a = DoubleVector.zero(D);
            DoubleVector b = a;
            for (int k = 0; k < weights.length; k++) {
                DoubleVector weight = DoubleVector.broadcast(D, weights[k]);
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
