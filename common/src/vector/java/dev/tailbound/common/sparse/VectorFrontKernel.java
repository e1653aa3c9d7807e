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

    /** From this order on, a front does not fit in that cache, and is updated by {@link PackedUpdate}. */
    private static final int LARGE = 400;

    private static final int WIDE_PANEL = 4 * PANEL;

    @Override
    public int eliminate(double[] front, int order, int pivots) {
        int stride = FrontKernel.stride(order);
        if (order < LARGE || pivots < PANEL / 2) {
            return eliminate(front, order, 0, pivots, order);
        }
        PackedUpdate update = new PackedUpdate(front, stride, Math.min(pivots, WIDE_PANEL));
        for (int wide = 0; wide < pivots; wide += WIDE_PANEL) {
            int wideEnd = Math.min(wide + WIDE_PANEL, pivots);
            for (int first = wide; first < wideEnd; first += PANEL) {
                int last = Math.min(first + PANEL, wideEnd);
                int done = eliminate(front, order, first, last, last);
                if (done < last) {
                    return done;
                }
                update.subtract(first, last, (last + 3) & -4, wideEnd);
            }
            update.subtract(wide, wideEnd, (wideEnd + 3) & -4, order);
        }
        return pivots;
    }

    /** Eliminates the pivots from {@code start} on, within the groups of four columns that begin before {@code columns}. */
    private static int eliminate(double[] front, int order, int start, int pivots, int columns) {
        int stride = FrontKernel.stride(order);
        for (int first = start; first < pivots; first += PANEL) {
            int last = Math.min(first + PANEL, pivots);
            for (int j = first; j < columns; j += 4) {
                int top = j & -LANES;
                int end = Math.min(j, last);
                if (end > first) {
                    int i = top;
                    // Twelve sums need the 32 registers that come with the widest vectors.
                    for (; LANES == 8 && i + 3 * LANES <= stride; i += 3 * LANES) {
                        updateTall(front, stride, first, end, i, j);
                    }
                    for (; i + 2 * LANES <= stride; i += 2 * LANES) {
                        updateMedium(front, stride, first, end, i, j);
                    }
                    for (; i < order; i += LANES) {
                        updateShort(front, stride, first, end, i, j);
                    }
                }
                int wanted = Math.min(4, last - j);
                int done = wanted > 0 ? factorBlock(front, stride, top, j, wanted) : wanted;
                if (done < wanted) {
                    return j + done;
                }
            }
        }
        return pivots;
    }

    /**
     * Eliminates the first {@code count} of the four columns from j, within those four, in one sweep from row {@code
     * top}. Returns how many pivots were positive.
     */
    private static int factorBlock(double[] a, int stride, int top, int j, int count) {
        int at0 = j * stride;
        int at1 = at0 + stride;
        int at2 = at1 + stride;
        int at3 = at2 + stride;
        double s0 = scale(a[at0 + j]);
        double l10 = a[at0 + j + 1] * s0;
        double l20 = a[at0 + j + 2] * s0;
        double l30 = a[at0 + j + 3] * s0;
        double s1 = count > 1 ? scale(Math.fma(l10, -l10, a[at1 + j + 1])) : 1;
        double l21 = count > 1 ? Math.fma(l20, -l10, a[at1 + j + 2]) * s1 : 0;
        double l31 = count > 1 ? Math.fma(l30, -l10, a[at1 + j + 3]) * s1 : 0;
        double s2 = count > 2 ? scale(Math.fma(l21, -l21, Math.fma(l20, -l20, a[at2 + j + 2]))) : 1;
        double l32 = count > 2 ? Math.fma(l31, -l21, Math.fma(l30, -l20, a[at2 + j + 3])) * s2 : 0;
        double s3 =
                count > 3 ? scale(Math.fma(l32, -l32, Math.fma(l31, -l31, Math.fma(l30, -l30, a[at3 + j + 3])))) : 1;
        if (Double.isNaN(s0 + s1 + s2 + s3)) {
            return Double.isNaN(s0) ? 0 : Double.isNaN(s1) ? 1 : Double.isNaN(s2) ? 2 : 3;
        }
        for (int i = top; i < stride; i += LANES) {
            DoubleVector c0 = DoubleVector.fromArray(SPECIES, a, at0 + i).mul(s0);
            DoubleVector c1 = c0.fma(DoubleVector.broadcast(SPECIES, -l10), DoubleVector.fromArray(SPECIES, a, at1 + i))
                    .mul(s1);
            DoubleVector c2 =
                    c0.fma(DoubleVector.broadcast(SPECIES, -l20), DoubleVector.fromArray(SPECIES, a, at2 + i));
            DoubleVector c3 =
                    c0.fma(DoubleVector.broadcast(SPECIES, -l30), DoubleVector.fromArray(SPECIES, a, at3 + i));
            c2 = c1.fma(DoubleVector.broadcast(SPECIES, -l21), c2).mul(s2);
            c3 = c1.fma(DoubleVector.broadcast(SPECIES, -l31), c3);
            c3 = c2.fma(DoubleVector.broadcast(SPECIES, -l32), c3).mul(s3);
            c0.intoArray(a, at0 + i);
            c1.intoArray(a, at1 + i);
            c2.intoArray(a, at2 + i);
            c3.intoArray(a, at3 + i);
        }
        return count;
    }

    private static double scale(double pivot) {
        return pivot > 0 ? 1 / Math.sqrt(pivot) : Double.NaN;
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

    private static void updateMedium(double[] a, int stride, int first, int end, int i, int j) {
        int at = j * stride + i;
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, at);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, a, at + LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, at + stride);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, a, at + stride + LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride + LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride + LANES);
        for (int p = first * stride; p < end * stride; p += stride) {
            DoubleVector u0 = DoubleVector.fromArray(SPECIES, a, p + i).neg();
            DoubleVector u1 = DoubleVector.fromArray(SPECIES, a, p + i + LANES).neg();
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, a[p + j]);
            c00 = u0.fma(b0, c00);
            c01 = u1.fma(b0, c01);
            DoubleVector b1 = DoubleVector.broadcast(SPECIES, a[p + j + 1]);
            c10 = u0.fma(b1, c10);
            c11 = u1.fma(b1, c11);
            DoubleVector b2 = DoubleVector.broadcast(SPECIES, a[p + j + 2]);
            c20 = u0.fma(b2, c20);
            c21 = u1.fma(b2, c21);
            DoubleVector b3 = DoubleVector.broadcast(SPECIES, a[p + j + 3]);
            c30 = u0.fma(b3, c30);
            c31 = u1.fma(b3, c31);
        }
        c00.intoArray(a, at);
        c01.intoArray(a, at + LANES);
        c10.intoArray(a, at + stride);
        c11.intoArray(a, at + stride + LANES);
        c20.intoArray(a, at + 2 * stride);
        c21.intoArray(a, at + 2 * stride + LANES);
        c30.intoArray(a, at + 3 * stride);
        c31.intoArray(a, at + 3 * stride + LANES);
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
