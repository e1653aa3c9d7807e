package dev.tailbound.common.surface;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.SplitMix;
import java.util.List;

/** A reusable block of points of standard normal space, stored coordinate by coordinate, with a surface's values. */
public final class Points {
    /** No uniform number maps further out than this, so no sampler looks beyond it. */
    public static final double REACH = 8.21;

    public final double[][] u;
    public final double[] weight;
    public final double[] mean;
    public final double[] variance;

    /** The bounds of the mean under the error of the mesh. Only a surface that has such bounds fills them in. */
    public final double[] lower;

    public final double[] upper;
    public int size;

    /** How many evaluations of a guide went into drawing the points that this block has held. */
    public long guided;

    public Points(int dimension, int capacity) {
        int padded = (capacity / Kernels.TILE + 1) * Kernels.TILE;
        u = new double[dimension][padded];
        weight = new double[padded];
        mean = new double[padded];
        variance = new double[padded];
        lower = new double[padded];
        upper = new double[padded];
    }

    /** The given points, which are at least one, with the values of {@code surface} at them. */
    public static Points evaluated(List<double[]> points, ResponseSurface surface) {
        Points block = new Points(points.get(0).length, points.size());
        points.forEach(block::add);
        surface.evaluator().evaluate(block);
        return block;
    }

    public double[] values(Side side) {
        return switch (side) {
            case MIDDLE -> mean;
            case LOWER -> lower;
            case UPPER -> upper;
        };
    }

    public int dimension() {
        return u.length;
    }

    public double[] point(int index) {
        double[] point = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            point[k] = u[k][index];
        }
        return point;
    }

    public void add(double[] point) {
        for (int k = 0; k < u.length; k++) {
            u[k][size] = point[k];
        }
        size++;
    }

    /** Overwrites point {@code to}, its weight and its mean with those of {@code source}'s point {@code from}. */
    public void copy(Points source, int from, int to) {
        for (int k = 0; k < u.length; k++) {
            u[k][to] = source.u[k][from];
        }
        weight[to] = source.weight[from];
        mean[to] = source.mean[from];
    }

    /** Keeps, in their order, the points whose mean is at most {@code level}. */
    public void keepUpTo(double level) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (mean[i] <= level) {
                copy(this, i, kept++);
            }
        }
        size = kept;
    }

    /** Becomes {@code count} standard normal points of the stream {@code key}, from its point {@code first}. */
    public void drawNormal(long key, int first, int count) {
        Kernels kernels = Kernels.get();
        for (int k = 0; k < u.length; k++) {
            kernels.uniforms(SplitMix.child(key, k), first, variance, count);
            kernels.quantiles(variance, u[k], count);
        }
        size = count;
    }

    /** Whether every coordinate of a point is within {@code limit} of zero. */
    public boolean within(int index, double limit) {
        for (double[] coordinate : u) {
            if (Math.abs(coordinate[index]) > limit) {
                return false;
            }
        }
        return true;
    }
}
