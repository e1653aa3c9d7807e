package dev.tailbound.common.probability;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The map z = L u from independent standard normal coordinates to the correlated scores of the random variables. L has one block
 * for the declared variables, and one for each random field.
 */
final class NormalScores {
    /** A field whose cells are random, and its first coordinate. */
    private record Placed(RandomField field, int first, int size) {}

    private final double[] factor;
    private final int dimension;

    /** The number of leading coordinates that {@code factor} correlates. */
    private final int correlated;

    private final List<Placed> fields = new ArrayList<>();

    NormalScores(JointDistribution inputs) {
        factor = inputs.factor();
        correlated = (int) Math.round(Math.sqrt(factor.length));
        int[] random = inputs.randomVariables();
        dimension = random.length;
        for (RandomField field : inputs.fields()) {
            int first = Arrays.binarySearch(random, field.grid().first());
            if (first >= 0) {
                fields.add(new Placed(field, first, field.grid().size()));
            }
        }
    }

    double[] of(double[] u) {
        double[] z = u.clone();
        for (int k = 0; k < correlated; k++) {
            z[k] = leading(u, k, k + 1);
        }
        for (Placed placed : fields) {
            System.arraycopy(FieldFactor.of(placed.field).times(u, placed.first), 0, z, placed.first, placed.size);
        }
        return z;
    }

    /** Writes the scores of the first n points of a block to the rows of x, each at its variable's position. */
    void write(double[][] u, int[] positions, double[][] x, int n) {
        for (int k = 0; k < dimension; k++) {
            if (fieldOf(k) == null) {
                write(u, k, x[positions[k]], n);
            }
        }
        for (Placed placed : fields) {
            FieldFactor.of(placed.field).times(u, placed.first, x, positions[placed.first], n);
        }
    }

    /** Writes score k of the first n points of a block. */
    void write(double[][] u, int k, double[] z, int n) {
        if (k >= correlated && fieldOf(k) == null) {
            System.arraycopy(u[k], 0, z, 0, n);
            return;
        }
        Arrays.fill(z, 0, n, 0);
        double[] row = row(k);
        for (int j = 0; j < dimension; j++) {
            addScaled(row[j], u[j], z, n);
        }
    }

    /** Row k of L. */
    double[] row(int k) {
        double[] row = new double[dimension];
        Placed placed = fieldOf(k);
        if (placed != null) {
            System.arraycopy(FieldFactor.of(placed.field).row(k - placed.first), 0, row, placed.first, placed.size);
        } else if (k < correlated) {
            System.arraycopy(factor, k * correlated, row, 0, k + 1);
        } else {
            row[k] = 1;
        }
        return row;
    }

    /** The u whose scores are z. */
    double[] solve(double[] z) {
        double[] u = z.clone();
        for (int k = 0; k < correlated; k++) {
            u[k] = (z[k] - leading(u, k, k)) / factor[k * correlated + k];
        }
        for (Placed placed : fields) {
            double[] own = Arrays.copyOfRange(z, placed.first, placed.first + placed.size);
            System.arraycopy(FieldFactor.of(placed.field).solve(own), 0, u, placed.first, placed.size);
        }
        return u;
    }

    /**
     * L⁻ᵀ times a direction. That would magnify the noise in a field's part without limit, so there it is L times the direction,
     * scaled to the direction's own length: the field's share, spread over the cells by how far each one moves.
     */
    double[] importance(double[] direction) {
        double[] gamma = direction.clone();
        for (int k = correlated - 1; k >= 0; k--) {
            for (int j = k + 1; j < correlated; j++) {
                gamma[k] -= factor[j * correlated + k] * gamma[j];
            }
            gamma[k] /= factor[k * correlated + k];
        }
        for (Placed placed : fields) {
            double[] own = Arrays.copyOfRange(direction, placed.first, placed.first + placed.size);
            double[] moves = FieldFactor.of(placed.field).times(own, 0);
            double scale = Vectors.norm(own) / Math.max(Vectors.norm(moves), 1e-150);
            System.arraycopy(Vectors.scaled(moves, scale), 0, gamma, placed.first, placed.size);
        }
        return gamma;
    }

    /** Multiplies each field's part of a gradient by the transpose of its block. */
    double[] pullBack(double[] gradient) {
        double[] pulled = gradient.clone();
        for (Placed placed : fields) {
            System.arraycopy(
                    FieldFactor.of(placed.field).transposeTimes(gradient, placed.first),
                    0,
                    pulled,
                    placed.first,
                    placed.size);
        }
        return pulled;
    }

    private @Nullable Placed fieldOf(int k) {
        for (Placed placed : fields) {
            if (k >= placed.first && k < placed.first + placed.size) {
                return placed;
            }
        }
        return null;
    }

    private double leading(double[] u, int k, int count) {
        double z = 0;
        for (int j = 0; j < count; j++) {
            z += factor[k * correlated + j] * u[j];
        }
        return z;
    }

    private static void addScaled(double weight, double[] from, double[] to, int n) {
        if (weight != 0) {
            for (int i = 0; i < n; i++) {
                to[i] += weight * from[i];
            }
        }
    }
}
