package dev.tailbound.common.sparse;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Shrinks the set of nodes that two sides of a mesh share, by moving elements across one at a time, also uphill, and
 * going back to the best state that was met (Fiduccia and Mattheyses, 1982). Not thread-safe.
 */
final class SeparatorRefinement {
    private static final int PASSES = 10;

    /** The elements and the own nodes of each side, and the nodes of both. */
    record Cut(int[][] elements, int[][] nodes, int[] separator, double cost) {}

    private final int[] nodesOf;
    private final int perElement;

    /** The elements of node n are {@code users[start[n]]} up to {@code users[start[n + 1]]}. */
    private final int[] start;

    private final int[] users;

    /** At 2 n + s, the elements of node n on side s. Both are −1 for a node of an earlier separator. */
    private final int[] counts;

    private final int[] side;
    private final int[] gains;
    private final int[] movedIn;

    /** The elements that had each gain, latest last. An entry is stale if the gain has changed since. */
    private final int[][] buckets;

    private final int[] filled;

    /** The nodes on side 0 alone, on side 1 alone, and on both. */
    private final int[] sizes = new int[3];

    private int pass;

    SeparatorRefinement(Connectivity mesh) {
        nodesOf = mesh.nodes();
        perElement = mesh.perElement();
        start = new int[mesh.nodeCount() + 1];
        Arrays.stream(nodesOf).forEach(node -> start[node]++);
        for (int node = 1; node < start.length; node++) {
            start[node] += start[node - 1];
        }
        users = new int[nodesOf.length];
        for (int k = 0; k < users.length; k++) {
            users[--start[nodesOf[k]]] = k / perElement;
        }
        counts = new int[2 * mesh.nodeCount()];
        Arrays.fill(counts, -1);
        side = new int[mesh.elements()];
        gains = new int[side.length];
        movedIn = new int[side.length];
        buckets = new int[2 * perElement + 1][64];
        filled = new int[buckets.length];
    }

    /**
     * Improves a cut whose sides both have nodes of their own.
     *
     * @param nodes those that belong to these elements alone
     * @param left whether the element at a position starts on side 0
     */
    Cut refine(int[] elements, int[] nodes, IntPredicate left) {
        for (int k = 0; k < elements.length; k++) {
            side[elements[k]] = left.test(k) ? 0 : 1;
        }
        Arrays.fill(sizes, 0);
        for (int node : nodes) {
            counts[2 * node] = 0;
            counts[2 * node + 1] = 0;
            for (int k = start[node]; k < start[node + 1]; k++) {
                counts[2 * node + side[users[k]]]++;
            }
            sizes[state(node)]++;
        }
        int[] moves = new int[elements.length];
        int passes = elements.length < 40 ? 0 : elements.length < 400 ? 2 : PASSES;
        for (boolean gained = true; gained && passes > 0; passes--) {
            gained = improve(nodes, moves);
        }
        Cut cut = new Cut(
                new int[][] {select(elements, e -> side[e] == 0), select(elements, e -> side[e] == 1)},
                new int[][] {select(nodes, n -> state(n) == 0), select(nodes, n -> state(n) == 1)},
                select(nodes, n -> state(n) == 2),
                cost());
        for (int node : nodes) {
            counts[2 * node] = -1;
            counts[2 * node + 1] = -1;
        }
        return cut;
    }

    private static int[] select(int[] all, IntPredicate chosen) {
        return Arrays.stream(all).filter(chosen).toArray();
    }

    private int state(int node) {
        return counts[2 * node + 1] == 0 ? 0 : counts[2 * node] == 0 ? 1 : 2;
    }

    private double cost() {
        return (sizes[2] + 0.5) / ((double) sizes[0] * sizes[1]);
    }

    private boolean improve(int[] nodes, int[] moves) {
        pass++;
        Arrays.fill(filled, 0);
        for (int node : nodes) {
            if (state(node) == 2) {
                rateUsers(node, true);
            }
        }
        double first = cost();
        double best = first;
        int kept = 0;
        int made = 0;
        for (int element = take(); element >= 0 && made < kept + 20 + sizes[2]; element = take()) {
            movedIn[element] = pass;
            moves[made++] = element;
            move(element);
            for (int at = element * perElement; at < (element + 1) * perElement; at++) {
                int node = nodesOf[at];
                // Only a count that passes 0 or 1 changes a gain.
                if (counts[2 * node] >= 0
                        && (counts[2 * node + side[element]] <= 2 || counts[2 * node + 1 - side[element]] <= 1)) {
                    rateUsers(node, counts[2 * node + side[element]] == 1);
                }
            }
            if (cost() < best) {
                best = cost();
                kept = made;
            }
        }
        while (made > kept) {
            move(moves[--made]);
        }
        return best < 0.998 * first;
    }

    private void move(int element) {
        for (int at = element * perElement; at < (element + 1) * perElement; at++) {
            int node = nodesOf[at];
            if (counts[2 * node] >= 0) {
                sizes[state(node)]--;
                counts[2 * node + side[element]]--;
                counts[2 * node + 1 - side[element]]++;
                sizes[state(node)]++;
            }
        }
        side[element] = 1 - side[element];
    }

    /** Queues a node's elements whose gains have changed, or {@code all} of them. */
    private void rateUsers(int node, boolean all) {
        for (int k = start[node]; k < start[node + 1]; k++) {
            int element = users[k];
            int gain = perElement;
            for (int at = element * perElement; movedIn[element] != pass && at < (element + 1) * perElement; at++) {
                int first = 2 * nodesOf[at];
                gain += (counts[first + side[element]] == 1 ? 1 : 0) - (counts[first + 1 - side[element]] == 0 ? 1 : 0);
            }
            if (movedIn[element] != pass && (gain != gains[element] || (all && movedIn[element] != -pass))) {
                gains[element] = gain;
                movedIn[element] = -pass;
                if (filled[gain] == buckets[gain].length) {
                    buckets[gain] = Arrays.copyOf(buckets[gain], 2 * filled[gain]);
                }
                buckets[gain][filled[gain]++] = element;
            }
        }
    }

    /** The latest element of the highest gain that has not moved in this pass, or −1. */
    private int take() {
        for (int gain = buckets.length - 1; gain >= 0; gain--) {
            while (filled[gain] > 0) {
                int element = buckets[gain][--filled[gain]];
                if (movedIn[element] != pass && gains[element] == gain) {
                    return element;
                }
            }
        }
        return -1;
    }
}
