package dev.tailbound.common.sampling;

import java.util.stream.IntStream;

/** Square matrices of ±1 with orthogonal columns, by Paley's construction (1933) and Sylvester's doubling. */
public final class HadamardMatrix {
    public static final int LARGEST = 16;

    private HadamardMatrix() {}

    /** The matrix whose order is the least multiple of 4 that is at least {@code columns}, itself at most {@link #LARGEST}. */
    public static int[][] covering(int columns) {
        int order = (columns + 3) / 4 * 4;
        if (order > LARGEST) {
            throw new IllegalArgumentException("no Hadamard matrix of order " + order + " is built");
        }
        int[][] matrix = new int[order][order];
        int[][] half = order == LARGEST ? covering(order / 2) : matrix;
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix[i][j] = order == LARGEST
                        ? half[i / 2][j / 2] * (i % 2 * (j % 2) == 1 ? -1 : 1)
                        : paley(i, j, order - 1);
            }
        }
        return matrix;
    }

    /** The prime is 3 modulo 4. */
    private static int paley(int i, int j, int prime) {
        if (i == 0 || j == 0) {
            return 1;
        }
        int difference = Math.floorMod(j - i, prime);
        return IntStream.range(1, prime).anyMatch(root -> root * root % prime == difference) ? 1 : -1;
    }
}
