package dev.tailbound.common.sparse;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Blocked elimination: tiles of four columns stay in registers while a panel of pivots streams past them. */
final class VectorFrontKernel implements FrontKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Pivots in a panel, few enough for it to stay in the second-level cache. */
    private static final int PANEL = 48;

    @Override
    public int eliminate(double[] front, int order, int pivots) {
        int stride = FrontKernel.stride(order);
        for (int first = 0; first < pivots; first += PANEL) {
            int last = Math.min(first + PANEL, pivots);
            for (int j = first; j < order; j += 4) {
                int top = j & -LANES;
                int end = Math.min(j, last);
                if (end > first) {
                    int i = top;
                    for (; i + 3 * LANES <= stride; i += 3 * LANES) {
                        updateTall(front, stride, first, end, i, j);
                    }
                    for (; i < order; i += LANES) {
                        updateShort(front, stride, first, end, i, j);
                    }
                }
                for (int p = j; p < Math.min(j + 4, last); p++) {
                    double pivot = front[p * stride + p];
                    if (!(pivot > 0)) {
                        return p;
                    }
                    scale(front, p * stride + top, stride - top, 1 / Math.sqrt(pivot));
                    for (int q = p + 1; q < j + 4; q++) {
                        add(front, p * stride + top, q * stride + top, stride - top, -front[p * stride + q]);
                    }
                }
            }
        }
        return pivots;
    }

    private static void scale(double[] a, int start, int length, double factor) {
        for (int i = 0; i < length; i += LANES) {
            DoubleVector.fromArray(SPECIES, a, start + i).mul(factor).intoArray(a, start + i);
        }
    }

    private static void add(double[] a, int from, int to, int length, double factor) {
        DoubleVector b = DoubleVector.broadcast(SPECIES, factor);
        for (int i = 0; i < length; i += LANES) {
            DoubleVector.fromArray(SPECIES, a, from + i)
                    .fma(b, DoubleVector.fromArray(SPECIES, a, to + i))
                    .intoArray(a, to + i);
        }
    }

    private static void updateShort(double[] a, int stride, int first, int end, int i, int j) {
        int at = j * stride + i;
        DoubleVector c0 = DoubleVector.fromArray(SPECIES, a, at);
        DoubleVector c1 = DoubleVector.fromArray(SPECIES, a, at + stride);
        DoubleVector c2 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride);
        DoubleVector c3 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride);
        for (int p = first * stride; p < end * stride; p += stride) {
            DoubleVector u = DoubleVector.fromArray(SPECIES, a, p + i).neg();
            c0 = u.fma(DoubleVector.broadcast(SPECIES, a[p + j]), c0);
            c1 = u.fma(DoubleVector.broadcast(SPECIES, a[p + j + 1]), c1);
            c2 = u.fma(DoubleVector.broadcast(SPECIES, a[p + j + 2]), c2);
            c3 = u.fma(DoubleVector.broadcast(SPECIES, a[p + j + 3]), c3);
        }
        c0.intoArray(a, at);
        c1.intoArray(a, at + stride);
        c2.intoArray(a, at + 2 * stride);
        c3.intoArray(a, at + 3 * stride);
    }

    private static void updateTall(double[] a, int stride, int first, int end, int i, int j) {
        int at0 = j * stride + i;
        int at1 = at0 + stride;
        int at2 = at1 + stride;
        int at3 = at2 + stride;
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, at0);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, a, at0 + LANES);
        DoubleVector c02 = DoubleVector.fromArray(SPECIES, a, at0 + 2 * LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, at1);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, a, at1 + LANES);
        DoubleVector c12 = DoubleVector.fromArray(SPECIES, a, at1 + 2 * LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, at2);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, a, at2 + LANES);
        DoubleVector c22 = DoubleVector.fromArray(SPECIES, a, at2 + 2 * LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, at3);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, a, at3 + LANES);
        DoubleVector c32 = DoubleVector.fromArray(SPECIES, a, at3 + 2 * LANES);
        for (int p = first * stride; p < end * stride; p += stride) {
            DoubleVector u0 = DoubleVector.fromArray(SPECIES, a, p + i).neg();
            DoubleVector u1 = DoubleVector.fromArray(SPECIES, a, p + i + LANES).neg();
            DoubleVector u2 =
                    DoubleVector.fromArray(SPECIES, a, p + i + 2 * LANES).neg();
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, a[p + j]);
            c00 = u0.fma(b0, c00);
            c01 = u1.fma(b0, c01);
            c02 = u2.fma(b0, c02);
            DoubleVector b1 = DoubleVector.broadcast(SPECIES, a[p + j + 1]);
            c10 = u0.fma(b1, c10);
            c11 = u1.fma(b1, c11);
            c12 = u2.fma(b1, c12);
            DoubleVector b2 = DoubleVector.broadcast(SPECIES, a[p + j + 2]);
            c20 = u0.fma(b2, c20);
            c21 = u1.fma(b2, c21);
            c22 = u2.fma(b2, c22);
            DoubleVector b3 = DoubleVector.broadcast(SPECIES, a[p + j + 3]);
            c30 = u0.fma(b3, c30);
            c31 = u1.fma(b3, c31);
            c32 = u2.fma(b3, c32);
        }
        c00.intoArray(a, at0);
        c01.intoArray(a, at0 + LANES);
        c02.intoArray(a, at0 + 2 * LANES);
        c10.intoArray(a, at1);
        c11.intoArray(a, at1 + LANES);
        c12.intoArray(a, at1 + 2 * LANES);
        c20.intoArray(a, at2);
        c21.intoArray(a, at2 + LANES);
        c22.intoArray(a, at2 + 2 * LANES);
        c30.intoArray(a, at3);
        c31.intoArray(a, at3 + LANES);
        c32.intoArray(a, at3 + 2 * LANES);
    }
}
