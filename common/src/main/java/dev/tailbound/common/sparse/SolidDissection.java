package dev.tailbound.common.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nested dissection for solids, where the separators' sizes decide nearly all the work. A plane shares out the elements
 * by their centres, as in {@link NestedDissection}, and a {@link SeparatorRefinement} then smooths the jagged cut.
 */
final class SolidDissection {
    private static final int[][] DIRECTIONS = {
        {1, 0, 0},
        {0, 1, 0},
        {0, 0, 1},
        {1, 1, 0},
        {1, -1, 0},
        {1, 0, 1},
        {1, 0, -1},
        {0, 1, 1},
        {0, 1, -1},
        {1, 1, 1},
        {1, 1, -1},
        {1, -1, 1},
        {-1, 1, 1}
    };
    private static final int BINS = 48;
    private static final int LEAF_UNKNOWNS = 48;

    /** A set of at least so many elements has several of its best planes refined. */
    private static final int LARGE = 1500;

    private record Plane(int[] bins, int last, double cost) {}

    /** The nodes in the order of elimination. */
    final int[] order;

    /** Each part follows the subtrees of its children. */
    final List<NestedDissection.Part> parts = new ArrayList<>();

    private final Connectivity mesh;
    private final SeparatorRefinement refinement;
    private final int[] lowest;
    private final int[] highest;
    private int placed;

    SolidDissection(Connectivity mesh) {
        this.mesh = mesh;
        order = new int[mesh.nodeCount()];
        lowest = new int[order.length];
        highest = new int[order.length];
        refinement = new SeparatorRefinement(mesh);
        dissect(
                IntStream.range(0, mesh.elements()).toArray(),
                IntStream.range(0, order.length).toArray());
    }

    /** Orders the nodes that belong to these elements alone. */
    private void dissect(int[] elements, int[] nodes) {
        List<Plane> planes = nodes.length * mesh.block() <= LEAF_UNKNOWNS
                ? List.of()
                : Stream.of(DIRECTIONS)
                        .map(direction -> best(direction, elements, nodes))
                        .filter(plane -> Double.isFinite(plane.cost()))
                        .sorted(Comparator.comparingDouble(Plane::cost))
                        .limit(elements.length < LARGE ? 1 : 4)
                        .toList();
        SeparatorRefinement.Cut cut = planes.stream()
                .map(plane -> refinement.refine(elements, nodes, k -> plane.bins()[k] <= plane.last()))
                .min(Comparator.comparingDouble(SeparatorRefinement.Cut::cost))
                .orElse(null);
        if (cut != null) {
            dissect(cut.elements()[0], cut.nodes()[0]);
            dissect(cut.elements()[1], cut.nodes()[1]);
        }
        int[] own = cut == null ? nodes : cut.separator();
        System.arraycopy(own, 0, order, placed, own.length);
        parts.add(new NestedDissection.Part(placed, placed + own.length, cut == null ? 0 : 2));
        placed += own.length;
    }

    /** The offset that minimises separator / (left × right). */
    private Plane best(int[] direction, int[] elements, int[] nodes) {
        int[] bins = bins(direction, elements);
        for (int node : nodes) {
            lowest[node] = BINS;
            highest[node] = 0;
        }
        for (int k = 0; k < elements.length; k++) {
            for (int at = elements[k] * mesh.perElement(), end = at + mesh.perElement(); at < end; at++) {
                int node = mesh.nodes()[at];
                lowest[node] = Math.min(lowest[node], bins[k]);
                highest[node] = Math.max(highest[node], bins[k]);
            }
        }
        int[] starts = new int[BINS + 1];
        int[] ends = new int[BINS + 1];
        for (int node : nodes) {
            starts[lowest[node]]++;
            ends[highest[node]]++;
        }
        Plane best = new Plane(bins, 0, Double.POSITIVE_INFINITY);
        for (int last = 0, left = 0, right = nodes.length; last < BINS; last++) {
            left += ends[last];
            right -= starts[last];
            double cost = (nodes.length - left - right + 0.5) / ((double) left * right);
            best = cost < best.cost() ? new Plane(bins, last, cost) : best;
        }
        return best;
    }

    /** The bins cover the middle three fifths of the elements, so a graded mesh is cut where its elements are. */
    private int[] bins(int[] direction, int[] elements) {
        double[] along = new double[elements.length];
        double[] centres = mesh.centres();
        for (int k = 0; k < along.length; k++) {
            int at = 3 * elements[k];
            along[k] = direction[0] * centres[at] + direction[1] * centres[at + 1] + direction[2] * centres[at + 2];
        }
        double[] sample = new double[Math.min(along.length, along.length < LARGE ? 15 : 100)];
        Arrays.setAll(sample, k -> along[(int) ((long) k * along.length / sample.length)]);
        Arrays.sort(sample);
        double low = sample[sample.length / 5];
        double scale = (BINS - 2) / (sample[sample.length - 1 - sample.length / 5] - low);
        int[] bins = new int[along.length];
        for (int k = 0; k < bins.length; k++) {
            bins[k] = Math.max(0, Math.min(BINS - 1, (int) (1 + (along[k] - low) * scale)));
        }
        return bins;
    }
}
