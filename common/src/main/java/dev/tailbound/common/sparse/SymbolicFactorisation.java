package dev.tailbound.common.sparse;

import java.util.Arrays;
import java.util.List;

/**
 * The symbolic part of a factorisation: the order of elimination, and the nodes and elements of each front. It depends
 * on the connectivity alone, so one serves every matrix on a mesh. Immutable.
 */
public final class SymbolicFactorisation {
    private final Connectivity connectivity;

    /** The nodes in the order of elimination. */
    final int[] order;

    /** The inverse of {@link #order}. */
    final int[] rank;

    final List<NestedDissection.Part> parts;

    /** For each part, the ascending ranks of the later nodes in its front. */
    final int[][] borders;

    /** The elements that are added to a part's front, as linked lists that end in −1. */
    final int[] firstElement;

    final int[] nextElement;

    public SymbolicFactorisation(Connectivity connectivity) {
        this.connectivity = connectivity;
        if (connectivity.centres().length > 2 * connectivity.elements()) {
            SolidDissection dissection = new SolidDissection(connectivity);
            order = dissection.order;
            parts = dissection.parts;
        } else {
            NestedDissection dissection = new NestedDissection(connectivity);
            order = dissection.order;
            parts = dissection.parts;
        }
        rank = new int[order.length];
        int[] partOfRank = new int[order.length];
        for (int p = 0; p < parts.size(); p++) {
            for (int r = parts.get(p).first(); r < parts.get(p).end(); r++) {
                rank[order[r]] = r;
                partOfRank[r] = p;
            }
        }
        firstElement = new int[parts.size()];
        Arrays.fill(firstElement, -1);
        nextElement = new int[connectivity.elements()];
        for (int e = nextElement.length - 1; e >= 0; e--) {
            int earliest = Integer.MAX_VALUE;
            for (int a = 0; a < connectivity.perElement(); a++) {
                earliest = Math.min(earliest, rankOf(e, a));
            }
            nextElement[e] = firstElement[partOfRank[earliest]];
            firstElement[partOfRank[earliest]] = e;
        }
        borders = new int[parts.size()][];
        findBorders();
    }

    public Connectivity connectivity() {
        return connectivity;
    }

    /**
     * Factorises a matrix on this connectivity.
     *
     * @param held the unknowns that are held at zero
     * @throws ArithmeticException if the rest of the matrix is not positive definite
     */
    public Factorisation factorise(ElementMatrices matrix, boolean[] held) {
        return new MultifrontalCholesky(this, matrix, held, FrontKernel.BEST);
    }

    /** The memory that a factorisation needs at its peak: the factor, the largest front and the stack. */
    public long bytes() {
        long factor = 0;
        long largest = 0;
        for (int p = 0; p < parts.size(); p++) {
            long rows = pivots(p) + (long) connectivity.block() * borders[p].length;
            factor += pivots(p) * rows - pivots(p) * (pivots(p) - 1L) / 2;
            largest = Math.max(largest, rows);
        }
        return Double.BYTES * (factor + largest * largest + stackLength());
    }

    /** The number of unknowns that a part eliminates. */
    int pivots(int part) {
        return connectivity.block() * (parts.get(part).end() - parts.get(part).first());
    }

    /** The most entries that the packed Schur complements have which wait for their parents. */
    long stackLength() {
        long[] tops = new long[parts.size() + 1];
        long most = 0;
        for (int p = 0, depth = 0; p < parts.size(); p++) {
            long rows = (long) connectivity.block() * borders[p].length;
            depth += 1 - parts.get(p).children();
            tops[depth] = tops[depth - 1] + rows * (rows + 1) / 2;
            most = Math.max(most, tops[depth]);
        }
        return most;
    }

    int rankOf(int element, int corner) {
        return rank[connectivity.nodes()[element * connectivity.perElement() + corner]];
    }

    private void findBorders() {
        int[] seenBy = new int[order.length];
        Arrays.fill(seenBy, -1);
        int[] found = new int[order.length];
        int[] pending = new int[parts.size()];
        int depth = 0;
        for (int p = 0; p < parts.size(); p++) {
            int end = parts.get(p).end();
            int count = 0;
            for (int child = 0; child < parts.get(p).children(); child++) {
                for (int r : borders[pending[--depth]]) {
                    if (r >= end && seenBy[r] != p) {
                        seenBy[r] = p;
                        found[count++] = r;
                    }
                }
            }
            for (int e = firstElement[p]; e >= 0; e = nextElement[e]) {
                for (int a = 0; a < connectivity.perElement(); a++) {
                    int r = rankOf(e, a);
                    if (r >= end && seenBy[r] != p) {
                        seenBy[r] = p;
                        found[count++] = r;
                    }
                }
            }
            borders[p] = Arrays.copyOf(found, count);
            Arrays.sort(borders[p]);
            pending[depth++] = p;
        }
    }
}
