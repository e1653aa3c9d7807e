package dev.tailbound.common.sparse;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The update of a large front by a panel of its pivots, as a matrix product is done (Goto and van de Geijn, 2008). The
 * panel is copied into tiles that are read in order, and blocks of rows are shared among the {@link SolverThreads}.
 */
final class PackedUpdate {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** With sixteen registers, a tile of three vectors would spill and run at a third of the speed. */
    private static final int HEIGHT = 2 * LANES;

    /** The rows of a block, whose tiles stay in the second-level cache. */
    private static final int BLOCK = 128;

    private final double[] front;
    private final int stride;

    /** The panel's rows in groups of four, which multiply the tiles. */
    private final double[][] slivers;

    PackedUpdate(double[] front, int stride, int pivots) {
        this.front = front;
        this.stride = stride;
        slivers = new double[stride / 4][4 * pivots];
    }

    /** Subtracts the pivots {@code first} to {@code last - 1} from the columns {@code from} to {@code to - 1}. The first of those is a multiple of 4, and at least 24. */
    void subtract(int first, int last, int from, int to) {
        int depth = last - first;
        for (int group = from; group < to; group += 32) {
            for (int p = 0; p < depth; p++) {
                for (int j = group, source = (first + p) * stride; j < Math.min(to, group + 32); j += 4) {
                    double[] sliver = slivers[j / 4];
                    sliver[4 * p] = front[source + j];
                    sliver[4 * p + 1] = front[source + j + 1];
                    sliver[4 * p + 2] = front[source + j + 2];
                    sliver[4 * p + 3] = front[source + j + 3];
                }
            }
        }
        // Blocks are counted from the bottom, so the widest go first and only the last reaches above the diagonal.
        SolverThreads.forEach(from >= to ? 0 : (stride - from + BLOCK - 1) / BLOCK, () -> {
            double[][] tiles = new double[BLOCK / HEIGHT][HEIGHT * depth];
            return block -> update(stride - block * BLOCK, first, depth, from, to, tiles);
        });
    }

    private void update(int bottom, int first, int depth, int from, int to, double[][] tiles) {
        int count = (Math.min(BLOCK, bottom - from) + HEIGHT - 1) / HEIGHT;
        int top = bottom - count * HEIGHT;
        for (int p = 0; p < depth; p++) {
            for (int i = 0; i < count * HEIGHT; i += LANES) {
                DoubleVector.fromArray(SPECIES, front, (first + p) * stride + top + i)
                        .neg()
                        .intoArray(tiles[i / HEIGHT], p * HEIGHT + i % HEIGHT);
            }
        }
        for (int j = from; j < Math.min(to, bottom); j += 4) {
            for (int tile = Math.max(0, j - top) / HEIGHT; tile < count; tile++) {
                multiply(tiles[tile], slivers[j / 4], depth, front, j * stride + top + tile * HEIGHT, stride);
            }
        }
    }

    private static void multiply(double[] tile, double[] sliver, int depth, double[] a, int at, int stride) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, at);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, a, at + LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, at + stride);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, a, at + stride + LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride + LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride + LANES);
        for (int p = 0; p < depth; p++) {
            DoubleVector u0 = DoubleVector.fromArray(SPECIES, tile, HEIGHT * p);
            DoubleVector u1 = DoubleVector.fromArray(SPECIES, tile, HEIGHT * p + LANES);
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, sliver[4 * p]);
            c00 = u0.fma(b0, c00);
            c01 = u1.fma(b0, c01);
            DoubleVector b1 = DoubleVector.broadcast(SPECIES, sliver[4 * p + 1]);
            c10 = u0.fma(b1, c10);
            c11 = u1.fma(b1, c11);
            DoubleVector b2 = DoubleVector.broadcast(SPECIES, sliver[4 * p + 2]);
            c20 = u0.fma(b2, c20);
            c21 = u1.fma(b2, c21);
            DoubleVector b3 = DoubleVector.broadcast(SPECIES, sliver[4 * p + 3]);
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
}
