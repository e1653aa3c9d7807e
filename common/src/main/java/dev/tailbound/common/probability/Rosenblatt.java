package dev.tailbound.common.probability;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.formula.Jet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a {@link JointDistribution}'s map that belongs to its {@link Conditional} variables. */
final class Rosenblatt {
    /** Only searches go further out than this. Impossible parameters there give NaN, and do not end the run. */
    private static final double REMOTE = 6.5;

    private static final int DRAWS = 1 << 14;
    private static final double TABLE_REACH = 3.25;
    private static final double TABLE_STEP = 0.25;

    private Rosenblatt() {}

    /** The distribution of variable i, given the earlier entries of x. */
    static Distribution given(JointDistribution inputs, int i, double[] x) {
        Distribution marginal = inputs.marginals().get(i);
        if (!(marginal instanceof Conditional conditional)) {
            return marginal;
        }
        try {
            return conditional.law().at(x);
        } catch (IllegalArgumentException impossible) {
            String parents = conditional.law().parents().stream()
                    .mapToObj(k -> inputs.names().get(k) + "=" + x[k])
                    .collect(Collectors.joining(","));
            throw new NoValueException(conditional.where() + ": variable '"
                    + inputs.names().get(i) + "' has no distribution at " + parents + ": " + impossible.getMessage());
        }
    }

    /** Maps coordinate k of a block to variable i, once the earlier variables are mapped. */
    static void mapBlock(JointDistribution inputs, int i, int k, double[][] u, double[][] x, int n) {
        double[] point = new double[i];
        int[] parents = ((Conditional) inputs.marginals().get(i))
                .law().parents().stream().toArray();
        for (int p = 0; p < n; p++) {
            for (int parent : parents) {
                point[parent] = x[parent][p];
            }
            try {
                x[i][p] = given(inputs, i, point).fromStandard(u[k][p]);
            } catch (NoValueException impossible) {
                int at = p;
                if (Arrays.stream(u).allMatch(coordinate -> Math.abs(coordinate[at]) <= REMOTE)) {
                    throw impossible;
                }
                x[i][p] = Double.NaN;
            }
        }
    }

    /**
     * Variable i with its derivatives with respect to u, by central differences in its own coordinate k and in those that move
     * its parents. A quantile has no closed derivative in the parameters of every family.
     */
    static Jet jet(JointDistribution inputs, int i, int k, double[] u, Jet[] earlier, boolean secondOrder) {
        BitSet parents = ((Conditional) inputs.marginals().get(i)).law().parents();
        int n = u.length;
        int[] moving = IntStream.rangeClosed(0, k)
                .filter(j -> j == k || parents.stream().anyMatch(parent -> moves(earlier[parent], j)))
                .toArray();
        double[] gradient = new double[n];
        double[] hessian = new double[secondOrder ? n * n : 0];
        for (int a : moving) {
            double h = 1e-4;
            gradient[a] = (value(inputs, i, u, a, h, a, 0) - value(inputs, i, u, a, -h, a, 0)) / (2 * h);
            for (int b : secondOrder ? moving : new int[0]) {
                double s = 1e-3;
                hessian[a * n + b] = (value(inputs, i, u, a, s, b, s)
                                + value(inputs, i, u, a, -s, b, -s)
                                - (value(inputs, i, u, a, s, b, -s) + value(inputs, i, u, a, -s, b, s)))
                        / (4 * s * s);
            }
        }
        return new Jet(inputs.toPhysical(u)[i], gradient, hessian);
    }

    private static boolean moves(Jet parent, int coordinate) {
        return parent.gradient()[coordinate] != 0
                || (parent.hessian().length > 0
                        && IntStream.range(0, parent.dimension()).anyMatch(j -> parent.hessian(coordinate, j) != 0));
    }

    private static double value(
            JointDistribution inputs, int i, double[] u, int a, double alongA, int b, double alongB) {
        double[] moved = u.clone();
        moved[a] += alongA;
        moved[b] += alongB;
        return inputs.toPhysical(moved)[i];
    }

    /** Estimates each conditional variable's own distribution from a Sobol sequence. */
    static List<Distribution> marginals(JointDistribution inputs) {
        QuasiRandom sequence = new QuasiRandom(inputs.dimension());
        List<double[]> points = Stream.generate(() -> inputs.toPhysical(Arrays.stream(sequence.next())
                        .map(StandardNormal::quantile)
                        .toArray()))
                .limit(DRAWS)
                .toList();
        return IntStream.range(0, inputs.names().size())
                .mapToObj(i -> inputs.marginals().get(i) instanceof Conditional conditional
                        ? new Conditional(
                                conditional.law(),
                                tabulated(points.stream()
                                        .mapToDouble(x -> x[i])
                                        .sorted()
                                        .toArray()),
                                conditional.where())
                        : inputs.marginals().get(i))
                .toList();
    }

    private static Distribution tabulated(double[] sorted) {
        int count = (int) Math.round(2 * TABLE_REACH / TABLE_STEP) + 1;
        double[] ranks = IntStream.range(0, count)
                .mapToDouble(j -> j * TABLE_STEP - TABLE_REACH)
                .toArray();
        double[] values = Arrays.stream(ranks)
                .map(rank -> sorted[(int) (StandardNormal.cdf(rank) * sorted.length)])
                .toArray();
        for (int j = 1; j < count; j++) {
            values[j] = Math.max(values[j], values[j - 1] + 1e-12 * Math.max(1e-100, Math.abs(values[j - 1])));
        }
        double[] slopes = IntStream.range(0, count)
                .mapToDouble(j -> {
                    int from = Math.max(0, j - 1);
                    int to = Math.min(count - 1, j + 1);
                    return (values[to] - values[from]) / (ranks[to] - ranks[from]);
                })
                .toArray();
        return Tabulated.of("tabulated", ranks, values, slopes, Parameters.REALS);
    }
}
