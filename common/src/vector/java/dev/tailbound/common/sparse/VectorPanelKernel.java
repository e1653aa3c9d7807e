package dev.tailbound.common.sparse;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Several vectors of sums stay in registers while the rows stream past them. */
final class VectorPanelKernel implements PanelKernel {
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 8 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();
    private static final int FLOAT_LANES = FLOATS.length();

    @Override
    public void combine(
            double[] weights,
            int first,
            int count,
            double[] rows,
            int at,
            int stride,
            int length,
            double[] out,
            int to) {
        int i = 0;
        for (; i + 6 * LANES <= length; i += 6 * LANES) {
            combineSix(weights, first, count, rows, at + i, stride, out, to + i);
        }
        for (; i < length; i += 3 * LANES) {
            DoubleVector c0 = DoubleVector.zero(DOUBLES);
            DoubleVector c1 = DoubleVector.zero(DOUBLES);
            DoubleVector c2 = DoubleVector.zero(DOUBLES);
            for (int k = 0, p = at + i; k < count; k++, p += stride) {
                DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[first + k]);
                c0 = DoubleVector.fromArray(DOUBLES, rows, p).fma(weight, c0);
                c1 = DoubleVector.fromArray(DOUBLES, rows, p + LANES).fma(weight, c1);
                c2 = DoubleVector.fromArray(DOUBLES, rows, p + 2 * LANES).fma(weight, c2);
            }
            c0.intoArray(out, to + i);
            c1.intoArray(out, to + i + LANES);
            c2.intoArray(out, to + i + 2 * LANES);
        }
    }

    private static void combineSix(
            double[] weights, int first, int count, double[] rows, int at, int stride, double[] out, int to) {
        DoubleVector c0 = DoubleVector.zero(DOUBLES);
        DoubleVector c1 = DoubleVector.zero(DOUBLES);
        DoubleVector c2 = DoubleVector.zero(DOUBLES);
        DoubleVector c3 = DoubleVector.zero(DOUBLES);
        DoubleVector c4 = DoubleVector.zero(DOUBLES);
        DoubleVector c5 = DoubleVector.zero(DOUBLES);
        for (int k = 0, p = at; k < count; k++, p += stride) {
            DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[first + k]);
            c0 = DoubleVector.fromArray(DOUBLES, rows, p).fma(weight, c0);
            c1 = DoubleVector.fromArray(DOUBLES, rows, p + LANES).fma(weight, c1);
            c2 = DoubleVector.fromArray(DOUBLES, rows, p + 2 * LANES).fma(weight, c2);
            c3 = DoubleVector.fromArray(DOUBLES, rows, p + 3 * LANES).fma(weight, c3);
            c4 = DoubleVector.fromArray(DOUBLES, rows, p + 4 * LANES).fma(weight, c4);
            c5 = DoubleVector.fromArray(DOUBLES, rows, p + 5 * LANES).fma(weight, c5);
        }
        c0.intoArray(out, to);
        c1.intoArray(out, to + LANES);
        c2.intoArray(out, to + 2 * LANES);
        c3.intoArray(out, to + 3 * LANES);
        c4.intoArray(out, to + 4 * LANES);
        c5.intoArray(out, to + 5 * LANES);
    }

    @Override
    public void multiply(float[] matrix, float[] vector, float[] out) {
        int i = 0;
        for (; i + 9 * FLOAT_LANES <= out.length; i += 9 * FLOAT_LANES) {
            multiplyNine(matrix, vector, out, i);
        }
        for (; i < out.length; i += 3 * FLOAT_LANES) {
            FloatVector c0 = FloatVector.zero(FLOATS);
            FloatVector c1 = FloatVector.zero(FLOATS);
            FloatVector c2 = FloatVector.zero(FLOATS);
            for (int k = 0, p = i; k < vector.length; k++, p += out.length) {
                FloatVector weight = FloatVector.broadcast(FLOATS, vector[k]);
                c0 = FloatVector.fromArray(FLOATS, matrix, p).fma(weight, c0);
                c1 = FloatVector.fromArray(FLOATS, matrix, p + FLOAT_LANES).fma(weight, c1);
                c2 = FloatVector.fromArray(FLOATS, matrix, p + 2 * FLOAT_LANES).fma(weight, c2);
            }
            c0.intoArray(out, i);
            c1.intoArray(out, i + FLOAT_LANES);
            c2.intoArray(out, i + 2 * FLOAT_LANES);
        }
    }

    private static void multiplyNine(float[] matrix, float[] vector, float[] out, int i) {
        FloatVector c0 = FloatVector.zero(FLOATS);
        FloatVector c1 = FloatVector.zero(FLOATS);
        FloatVector c2 = FloatVector.zero(FLOATS);
        FloatVector c3 = FloatVector.zero(FLOATS);
        FloatVector c4 = FloatVector.zero(FLOATS);
        FloatVector c5 = FloatVector.zero(FLOATS);
        FloatVector c6 = FloatVector.zero(FLOATS);
        FloatVector c7 = FloatVector.zero(FLOATS);
        FloatVector c8 = FloatVector.zero(FLOATS);
        for (int k = 0, p = i; k < vector.length; k++, p += out.length) {
            FloatVector weight = FloatVector.broadcast(FLOATS, vector[k]);
            c0 = FloatVector.fromArray(FLOATS, matrix, p).fma(weight, c0);
            c1 = FloatVector.fromArray(FLOATS, matrix, p + FLOAT_LANES).fma(weight, c1);
            c2 = FloatVector.fromArray(FLOATS, matrix, p + 2 * FLOAT_LANES).fma(weight, c2);
            c3 = FloatVector.fromArray(FLOATS, matrix, p + 3 * FLOAT_LANES).fma(weight, c3);
            c4 = FloatVector.fromArray(FLOATS, matrix, p + 4 * FLOAT_LANES).fma(weight, c4);
            c5 = FloatVector.fromArray(FLOATS, matrix, p + 5 * FLOAT_LANES).fma(weight, c5);
            c6 = FloatVector.fromArray(FLOATS, matrix, p + 6 * FLOAT_LANES).fma(weight, c6);
            c7 = FloatVector.fromArray(FLOATS, matrix, p + 7 * FLOAT_LANES).fma(weight, c7);
            c8 = FloatVector.fromArray(FLOATS, matrix, p + 8 * FLOAT_LANES).fma(weight, c8);
        }
        c0.intoArray(out, i);
        c1.intoArray(out, i + FLOAT_LANES);
        c2.intoArray(out, i + 2 * FLOAT_LANES);
        c3.intoArray(out, i + 3 * FLOAT_LANES);
        c4.intoArray(out, i + 4 * FLOAT_LANES);
        c5.intoArray(out, i + 5 * FLOAT_LANES);
        c6.intoArray(out, i + 6 * FLOAT_LANES);
        c7.intoArray(out, i + 7 * FLOAT_LANES);
        c8.intoArray(out, i + 8 * FLOAT_LANES);
    }
}
