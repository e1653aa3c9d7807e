package dev.tailbound.common.probability;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The study's variables, as a map from independent standard normal coordinates u: x_i = F_i⁻¹(Φ(z_i)) with z = L u.
 * A point x has one entry for each name. A point u has one for each variable that is not {@link Fixed}. F_i of a
 * {@link Conditional} variable depends on the earlier x, and its z is uncorrelated.
 *
 * @param factor the lower Cholesky factor of the correlation of the declared variables' z, row after row; empty if it is the
 *     identity
 * @param fields whose cells follow the declared variables, and add their own blocks to L
 */
public record JointDistribution(
        List<String> names, List<Distribution> marginals, double[] factor, List<RandomField> fields) {
    public static JointDistribution independent(List<String> names, List<Distribution> marginals) {
        return new JointDistribution(List.copyOf(names), List.copyOf(marginals), new double[0], List.of());
    }

    /** These variables, and after them the cells of one more field. */
    public JointDistribution withField(RandomField field, Distribution marginal) {
        FieldGrid grid = field.grid();
        return new JointDistribution(
                Stream.concat(names.stream(), IntStream.range(0, grid.size()).mapToObj(grid::cellName))
                        .toList(),
                Stream.concat(marginals.stream(), Collections.nCopies(grid.size(), marginal).stream())
                        .toList(),
                factor,
                Stream.concat(fields.stream(), Stream.of(field)).toList());
    }

    /** Whether a variable is a cell of a random field. */
    public boolean isCell(int variable) {
        return fields.stream().anyMatch(field -> field.grid().holds(variable));
    }

    /**
     * These marginals, joined by a correlation matrix in normal space that has a row for each name.
     *
     * @throws IllegalArgumentException worded for the user, if the matrix is not positive definite
     */
    public JointDistribution correlated(double[][] normalCorrelation) {
        int[] random = randomVariables();
        DMatrixRMaj matrix = new DMatrixRMaj(random.length, random.length);
        for (int i = 0; i < random.length; i++) {
            for (int j = 0; j < random.length; j++) {
                matrix.set(i, j, normalCorrelation[random[i]][random[j]]);
            }
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(matrix)
                || IntStream.range(0, random.length)
                        .anyMatch(i -> cholesky.getT().get(i, i) < 1e-7)) {
            throw new IllegalArgumentException("these correlations contradict one another: their matrix, mapped to"
                    + " normal space, is not positive definite. Pairs that are not listed count as uncorrelated");
        }
        return new JointDistribution(names, marginals, cholesky.getT().getData(), fields);
    }

    /** This, with an estimate of each {@link Conditional} variable's own distribution in place of whatever it had. */
    public JointDistribution withConditionalMarginals() {
        return marginals.stream().anyMatch(Conditional.class::isInstance)
                ? new JointDistribution(names, Rosenblatt.marginals(this), factor, fields)
                : this;
    }

    /** The first {@code count} variables alone. Those after them must not be correlated with any. */
    public JointDistribution leading(int count) {
        return new JointDistribution(
                List.copyOf(names.subList(0, count)), List.copyOf(marginals.subList(0, count)), factor, fields);
    }

    /** These variables, and then more that are not correlated with any. */
    public JointDistribution followedBy(List<String> moreNames, List<Distribution> moreMarginals) {
        return new JointDistribution(
                Stream.concat(names.stream(), moreNames.stream()).toList(),
                Stream.concat(marginals.stream(), moreMarginals.stream()).toList(),
                factor,
                fields);
    }

    /** These variables, and all that their distributions depend on. */
    public BitSet withAncestors(BitSet variables) {
        BitSet all = (BitSet) variables.clone();
        for (int i = marginals.size() - 1; i >= 0; i--) {
            if (all.get(i) && marginals.get(i) instanceof Conditional conditional) {
                all.or(conditional.law().parents());
            }
        }
        return all;
    }

    /** The number of coordinates of u. */
    public int dimension() {
        return randomVariables().length;
    }

    /** For each coordinate of u, the position of its variable among the names. */
    public int[] randomVariables() {
        int[] positions = new int[marginals.size()];
        int count = 0;
        for (int i = 0; i < positions.length; i++) {
            if (!(marginals.get(i) instanceof Fixed)) {
                positions[count++] = i;
            }
        }
        return Arrays.copyOf(positions, count);
    }

    public boolean isIndependent() {
        return factor.length == 0 && fields.isEmpty();
    }

    /** Each variable's mean, or its median if it has none. */
    public double[] means() {
        return marginals.stream().mapToDouble(Distribution::centre).toArray();
    }

    public double[] toPhysical(double[] u) {
        double[] x = new double[marginals.size()];
        double[] z = isIndependent() ? u : new NormalScores(this).of(u);
        for (int i = 0, k = 0; i < x.length; i++) {
            Distribution marginal = marginals.get(i);
            x[i] = marginal instanceof Fixed
                    ? marginal.mean()
                    : Rosenblatt.given(this, i, x).fromStandard(z[k++]);
        }
        return x;
    }

    /**
     * Maps the first n points of a block, from {@code u[coordinate][point]} to {@code x[variable][point]}. It
     * interpolates, so it may differ from the map of a single point by about 1e-11 in u.
     */
    public void toPhysical(double[][] u, double[][] x, int n) {
        if (!isIndependent()) {
            new NormalScores(this).write(u, randomVariables(), x, n);
        }
        for (int i = 0, k = 0; i < marginals.size(); i++) {
            Distribution marginal = marginals.get(i);
            if (marginal instanceof Fixed) {
                Arrays.fill(x[i], 0, n, marginal.mean());
                continue;
            }
            if (marginal instanceof Conditional) {
                Rosenblatt.mapBlock(this, i, k++, u, x, n);
                continue;
            }
            marginal.fromStandard(isIndependent() ? u[k] : x[i], x[i], n);
            k++;
        }
    }

    /** Writes z of the k-th random variable, at the first n points of a block. */
    public void normalScores(double[][] u, int k, double[] z, int n) {
        if (isIndependent()) {
            System.arraycopy(u[k], 0, z, 0, n);
            return;
        }
        new NormalScores(this).write(u, k, z, n);
    }

    /** Each physical variable with its derivatives with respect to u. */
    public Jet[] toPhysical(double[] u, boolean secondOrder) {
        Jet zero = new Jet(0, new double[u.length], new double[secondOrder ? u.length * u.length : 0]);
        Jet[] x = new Jet[marginals.size()];
        NormalScores scores = new NormalScores(this);
        for (int i = 0, k = 0; i < x.length; i++) {
            Distribution marginal = marginals.get(i);
            if (marginal instanceof Fixed) {
                x[i] = new Jet(marginal.mean(), zero.gradient(), zero.hessian());
                continue;
            }
            if (marginal instanceof Conditional) {
                x[i] = Rosenblatt.jet(this, i, k++, u, x, secondOrder);
                continue;
            }
            double[] row = scores.row(k);
            double z = Vectors.dot(row, u);
            double h = 1e-4;
            double curvature = secondOrder ? (marginal.slope(z + h) - marginal.slope(z - h)) / (2 * h) : 0;
            x[i] = new Jet(z, row, zero.hessian()).map(marginal.fromStandard(z), marginal.slope(z), curvature);
            k++;
        }
        return x;
    }

    public double[] toStandard(double[] x) {
        int[] random = randomVariables();
        double[] z = new double[random.length];
        Arrays.setAll(z, k -> Rosenblatt.given(this, random[k], x).toStandard(x[random[k]]));
        return new NormalScores(this).solve(z);
    }

    /**
     * A direction of u, such as −∇g, as a unit vector with an entry for each name: L⁻ᵀ times it, normalised. This is Der
     * Kiureghian's importance vector γ, which does not depend on the variables' order.
     */
    public double[] importance(double[] direction) {
        int[] random = randomVariables();
        double[] gamma = new double[names.size()];
        double[] own = new NormalScores(this).importance(direction);
        double squares = 0;
        for (int k = random.length - 1; k >= 0; k--) {
            gamma[random[k]] = own[k];
            squares += own[k] * own[k];
        }
        double norm = squares > 0 ? Math.sqrt(squares) : 1;
        // Adding zero turns -0 into 0.
        return Arrays.stream(gamma).map(value -> value / norm + 0.0).toArray();
    }

    /** The correlated normal scores z of a point. */
    public double[] scores(double[] u) {
        return new NormalScores(this).of(u);
    }

    /** A gradient with respect to u, from one that is with respect to u for the declared variables and to z for the cells. */
    public double[] pullBack(double[] gradient) {
        return new NormalScores(this).pullBack(gradient);
    }

    /** One value for each name, in order. */
    public Map<String, Double> named(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            named.put(names.get(i), values[i]);
        }
        return named;
    }

    /** A physical point in the form that {@code eval --at} takes. A field that varies is given by its range. */
    public String describe(double[] x) {
        Stream<String> ranges = fields.stream().map(RandomField::grid).map(grid -> {
            DoubleSummaryStatistics values =
                    Arrays.stream(x, grid.first(), grid.first() + grid.size()).summaryStatistics();
            return grid.name() + "=" + values.getMin()
                    + (values.getMax() > values.getMin() ? " to " + values.getMax() : "");
        });
        return Stream.concat(
                        IntStream.range(0, names.size())
                                .filter(i -> !isCell(i))
                                .mapToObj(i -> names.get(i) + "=" + x[i]),
                        ranges)
                .collect(Collectors.joining(","));
    }

    /** The rough cost of mapping one point of a block, in nanoseconds. */
    public double cost() {
        return marginals.stream()
                        .mapToDouble(m -> m instanceof Normal ? 0.2 : m instanceof Conditional ? 500 : 4)
                        .sum()
                + 0.1 * factor.length
                + fields.stream()
                        .mapToDouble(field ->
                                field.grid().size() * (3 + 0.015 * field.grid().size()))
                        .sum();
    }
}
