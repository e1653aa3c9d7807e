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
        NestedDissection dissection = new NestedDissection(connectivity);
        order = dissection.order;
        parts = dissection.parts;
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
