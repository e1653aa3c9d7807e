package dev.tailbound.common.surrogate;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.PackedMatrix;
import java.util.Arrays;

/**
 * The features of a point that a kernel surrogate is linear in: its correlation with each centre, then {@code
 * terms} polynomial terms. The separations are one matrix product, of {@code separations} with (u, Σ rate u², 1).
 */
public record KernelExpansion(Correlation correlation, double[] rates, PackedMatrix separations, int terms, int size) {
    private static final int TILE = Kernels.TILE;

    public static KernelExpansion of(Correlation correlation, double[] rates, double[][] centres, int terms) {
        int d = rates.length;
        double[][] rows = new double[centres.length][];
        for (int j = 0; j < centres.length; j++) {
            double[] row = new double[d + 2];
            for (int k = 0; k < d; k++) {
                row[k] = -2 * rates[k] * centres[j][k];
                row[d + 1] += rates[k] * centres[j][k] * centres[j][k];
            }
            row[d] = 1;
            rows[j] = row;
        }
        return new KernelExpansion(correlation, rates, PackedMatrix.of(rows), terms, rows.length + terms);
    }

    public double cost() {
        return size * (0.4 + 0.03 * rates.length);
    }

    /** The work arrays of one thread. */
    public Workspace workspace() {
        return new Workspace(this);
    }

    /** Turns a tile of points into a tile of features. */
    public static final class Workspace {
        public final double[] features;
        private final KernelExpansion expansion;
        private final double[] lifted;
        private final double[] squares = new double[TILE];
        private final int d;

        private Workspace(KernelExpansion expansion) {
            this.expansion = expansion;
            d = expansion.rates.length;
            features = new double[Math.max(expansion.size, expansion.separations.paddedRows()) * TILE];
            lifted = new double[(d + 2) * TILE];
            Arrays.fill(lifted, (d + 1) * TILE, (d + 2) * TILE, 1);
        }

        /** Expands the tile of points that starts at {@code from}. */
        public void expand(double[][] u, int from) {
            for (int k = 0; k < d; k++) {
                System.arraycopy(u[k], from, lifted, k * TILE, TILE);
            }
            expand();
        }

        /** Expands the points {@code chosen[from]} up to {@code chosen[to]}, at most a tile of them. */
        public void expand(double[][] u, int[] chosen, int from, int to) {
            for (int k = 0; k < d; k++) {
                for (int i = from; i < to; i++) {
                    lifted[k * TILE + i - from] = u[k][chosen[i]];
                }
            }
            expand();
        }

        private void expand() {
            int terms = expansion.terms;
            Arrays.fill(squares, 0);
            Kernels.get().addSquares(expansion.rates, 0, d, lifted, squares);
            System.arraycopy(squares, 0, lifted, d * TILE, TILE);
            expansion.separations.multiply(lifted, features);
            int constant = (expansion.size - terms) * TILE;
            expansion.correlation.apply(features, 0, constant);
            Arrays.fill(features, constant, constant + TILE, 1);
            System.arraycopy(lifted, 0, features, constant + TILE, Math.min(terms - 1, d) * TILE);
            for (int i = 0; i < (terms - 1 - d) * TILE; i++) {
                features[constant + (1 + d) * TILE + i] = lifted[i] * lifted[i];
            }
        }
    }
}
