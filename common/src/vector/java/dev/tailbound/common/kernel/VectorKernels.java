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
    private static final long[] STEPS = steps();

    private static long[] steps() {
        long[] steps = new long[LANES];
        for (int i = 0; i < LANES; i++) {
            steps[i] = (i + 1) * SplitMix.GAMMA;
        }
        return steps;
    }

    @Override
    public String name() {
        return "vector-" + D.vectorBitSize();
    }

    @Override
    public void uniforms(long key, double[] out, int n) {
        for (int i = 0; i < n; i += LANES) {
            LongVector z = LongVector.fromArray(L, STEPS, 0).add(key + i * SplitMix.GAMMA);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 30))
                    .mul(SplitMix.FIRST);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 27))
                    .mul(SplitMix.SECOND);
            z = z.lanewise(VectorOperators.XOR, z.lanewise(VectorOperators.LSHR, 31));
            z.lanewise(VectorOperators.LSHR, 12)
                    .or(SplitMix.ONE)
                    .reinterpretAsDoubles()
                    .sub(SplitMix.BELOW_ONE)
                    .intoArray(out, i);
        }
    }

    @Override
    public void normalQuantiles(double[] p, double[] out, int n) {
        tailArguments(p, out, n);
        tails(out, n);
        if (centres(p, out, n)) {
            for (int i = 0; i < n; i++) {
                out[i] = ScalarKernels.quantile(p[i]);
            }
        }
    }

    private static void tailArguments(double[] p, double[] out, int n) {
        long rounderBits = Double.doubleToRawLongBits(Coefficients.ROUNDER);
        for (int i = 0; i < n; i += LANES) {
            LongVector bits = DoubleVector.broadcast(D, 0.5)
                    .sub(DoubleVector.fromArray(D, p, i).sub(0.5).abs())
                    .reinterpretAsLongs();
            LongVector exponent = bits.sub(Coefficients.ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 52);
            DoubleVector f =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 52)).reinterpretAsDoubles();
            DoubleVector s = f.sub(1).div(f.add(1));
            DoubleVector square = s.mul(s);
            DoubleVector sum = DoubleVector.broadcast(D, Coefficients.LOG[0]);
            for (int k = 1; k < 10; k++) {
                sum = sum.fma(square, DoubleVector.broadcast(D, Coefficients.LOG[k]));
            }
            exponent.add(rounderBits)
                    .reinterpretAsDoubles()
                    .sub(Coefficients.ROUNDER)
                    .fma(DoubleVector.broadcast(D, Coefficients.LN2), s.mul(sum))
                    .neg()
                    .sqrt()
                    .sub(Coefficients.TAIL_SHIFT)
                    .intoArray(out, i);
        }
    }

    private static void tails(double[] values, int n) {
        for (int i = 0; i < n; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(D, values, i);
            DoubleVector top = DoubleVector.broadcast(D, Coefficients.TAIL_TOP[0]);
            DoubleVector bottom = DoubleVector.broadcast(D, Coefficients.TAIL_BOTTOM[0]);
            for (int k = 1; k < 8; k++) {
                top = top.fma(x, DoubleVector.broadcast(D, Coefficients.TAIL_TOP[k]));
                bottom = bottom.fma(x, DoubleVector.broadcast(D, Coefficients.TAIL_BOTTOM[k]));
            }
            top.div(bottom).intoArray(values, i);
        }
    }

    /** Signs the tails in {@code out} and puts the centre in. Returns whether any p is in the far tail. */
    private static boolean centres(double[] p, double[] out, int n) {
        boolean far = false;
        for (int i = 0; i < n; i += LANES) {
            DoubleVector q = DoubleVector.fromArray(D, p, i).sub(0.5);
            DoubleVector x =
                    DoubleVector.broadcast(D, Coefficients.CENTRE_SQUARE).sub(q.mul(q));
            DoubleVector top = DoubleVector.broadcast(D, Coefficients.CENTRE_TOP[0]);
            DoubleVector bottom = DoubleVector.broadcast(D, Coefficients.CENTRE_BOTTOM[0]);
            for (int k = 1; k < 8; k++) {
                top = top.fma(x, DoubleVector.broadcast(D, Coefficients.CENTRE_TOP[k]));
                bottom = bottom.fma(x, DoubleVector.broadcast(D, Coefficients.CENTRE_BOTTOM[k]));
            }
            DoubleVector tail = DoubleVector.fromArray(D, out, i);
            DoubleVector size = q.abs();
            tail.blend(tail.neg(), q.compare(VectorOperators.LT, 0.0))
                    .blend(q.mul(top.div(bottom)), size.compare(VectorOperators.LE, Coefficients.CENTRE_LIMIT))
                    .intoArray(out, i);
            far |= size.compare(VectorOperators.GT, Coefficients.FAR_LIMIT).anyTrue();
        }
        return far;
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
            DoubleVector sum = DoubleVector.broadcast(D, Coefficients.EXP[0]);
            for (int j = 1; j < 13; j++) {
                sum = sum.fma(x, DoubleVector.broadcast(D, Coefficients.EXP[j]));
            }
            sum.reinterpretAsLongs()
                    .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .intoArray(values, i);
        }
    }

    @Override
    public void matern(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector t = DoubleVector.fromArray(D, values, i).abs().sqrt();
            DoubleVector power = t.neg()
                    .blend(-Coefficients.LARGEST_DECAY, t.compare(VectorOperators.GT, Coefficients.LARGEST_DECAY));
            DoubleVector shifted = power.fma(Coefficients.LOG2_E, Coefficients.ROUNDER);
            DoubleVector k = shifted.sub(Coefficients.ROUNDER);
            DoubleVector x = k.fma(DoubleVector.broadcast(D, -Coefficients.LN2), power);
            x = k.fma(DoubleVector.broadcast(D, -Coefficients.LN2_REST), x);
            DoubleVector sum = DoubleVector.broadcast(D, Coefficients.EXP[0]);
            for (int j = 1; j < 13; j++) {
                sum = sum.fma(x, DoubleVector.broadcast(D, Coefficients.EXP[j]));
            }
            DoubleVector decay = sum.reinterpretAsLongs()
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
