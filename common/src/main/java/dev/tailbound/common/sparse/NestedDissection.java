package dev.tailbound.common.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Geometric nested dissection (George, 1973). A straight line shares out the elements by their centres, and the nodes
 * that belong to both sides are the separator. Each cut is the best of several directions and offsets, so graded
 * meshes are cut beside their fine spots rather than through them.
 */
final class NestedDissection {
    private static final int DIRECTIONS = 6;
    private static final int BINS = 32;
    private static final int SAMPLE = 24;
    private static final int LEAF_UNKNOWNS = 24;

    /** The nodes {@code first} to {@code end - 1} of the new order, eliminated together after their children. */
    record Part(int first, int end, int children) {}

    /** The nodes in the order of elimination. */
    final int[] order;

    /** Each part follows the subtrees of its children. */
    final List<Part> parts = new ArrayList<>();

    /** For each node and direction, the least and the greatest coordinate of its elements' centres. */
    private final double[] reach;

    private final int leaf;
    private final int[] scratch;
    private final int[] starts = new int[DIRECTIONS * BINS];
    private final int[] ends = new int[DIRECTIONS * BINS];
    private final double[] origin = new double[DIRECTIONS];
    private final double[] scale = new double[DIRECTIONS];

    NestedDissection(Connectivity mesh) {
        int count = mesh.nodeCount();
        leaf = Math.max(2, LEAF_UNKNOWNS / mesh.block());
        order = new int[count];
        Arrays.setAll(order, n -> n);
        scratch = new int[count];
        reach = new double[2 * DIRECTIONS * count];
        boolean[] seen = new boolean[count];
        double half = Math.sqrt(0.75);
        double[] cos = {1, half, 0.5, 0, -0.5, -half};
        double[] sin = {0, 0.5, half, 1, half, 0.5};
        for (int k = 0; k < mesh.nodes().length; k++) {
            int node = mesh.nodes()[k];
            int element = k / mesh.perElement();
            for (int d = 0; d < DIRECTIONS; d++) {
                double along = cos[d] * mesh.centres()[2 * element] + sin[d] * mesh.centres()[2 * element + 1];
                int at = 2 * (node * DIRECTIONS + d);
                reach[at] = seen[node] && reach[at] < along ? reach[at] : along;
                reach[at + 1] = seen[node] && reach[at + 1] > along ? reach[at + 1] : along;
            }
            seen[node] = true;
        }
        dissect(0, count);
    }

    private void dissect(int from, int to) {
        int cut = to - from <= leaf ? -1 : bestCut(from, to);
        if (cut < 0) {
            parts.add(new Part(from, to, 0));
            return;
        }
        int direction = cut / BINS;
        int left = from;
        int right = from;
        int separator = to;
        for (int k = from; k < to; k++) {
            int node = order[k];
            int at = 2 * (node * DIRECTIONS + direction);
            if (bin(direction, reach[at + 1]) <= cut % BINS) {
                order[left++] = node;
            } else if (bin(direction, reach[at]) > cut % BINS) {
                scratch[right++] = node;
            } else {
                scratch[--separator] = node;
            }
        }
        System.arraycopy(scratch, from, order, left, right - from);
        System.arraycopy(scratch, separator, order, separator, to - separator);
        dissect(from, left);
        dissect(left, separator);
        parts.add(new Part(separator, to, 2));
    }

    /** The direction and last left bin that minimise separator / (left × right), or −1 if no cut has two sides. */
    private int bestCut(int from, int to) {
        int count = to - from;
        chooseBins(from, count);
        Arrays.fill(starts, 0);
        Arrays.fill(ends, 0);
        for (int k = from; k < to; k++) {
            int at = 2 * DIRECTIONS * order[k];
            for (int d = 0; d < DIRECTIONS; d++) {
                starts[d * BINS + bin(d, reach[at + 2 * d])]++;
                ends[d * BINS + bin(d, reach[at + 2 * d + 1])]++;
            }
        }
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int d = 0; d < DIRECTIONS; d++) {
            int left = 0;
            int right = count;
            for (int cut = d * BINS; cut < (d + 1) * BINS; cut++) {
                left += ends[cut];
                right -= starts[cut];
                double sides = (double) left * right;
                double separator = count - left - right + 0.5;
                if (sides > 0 && separator < least * sides) {
                    least = separator / sides;
                    best = cut;
                }
            }
        }
        return best;
    }

    /** Spreads the bins over the middle half of the nodes in each direction, or over all of a small set. */
    private void chooseBins(int from, int count) {
        int size = Math.min(count, SAMPLE);
        double[] sample = new double[size];
        for (int d = 0; d < DIRECTIONS; d++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < size; k++) {
                int at = 2 * (order[from + (int) ((long) k * count / size)] * DIRECTIONS + d);
                sample[k] = 0.5 * (reach[at] + reach[at + 1]);
                low = reach[at] < low ? reach[at] : low;
                high = reach[at + 1] > high ? reach[at + 1] : high;
            }
            if (count > 8 * SAMPLE) {
                Arrays.sort(sample);
                if (sample[size - 1 - size / 5] > sample[size / 5]) {
                    low = sample[size / 5];
                    high = sample[size - 1 - size / 5];
                }
            }
            origin[d] = low;
            scale[d] = high > low ? BINS / (high - low) : 0;
        }
    }

    private int bin(int direction, double along) {
        return Math.max(0, Math.min(BINS - 1, (int) ((along - origin[direction]) * scale[direction])));
    }
}
