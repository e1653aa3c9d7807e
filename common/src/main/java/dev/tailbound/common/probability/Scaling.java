package dev.tailbound.common.probability;

import dev.tailbound.common.formula.Jet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The random variables less their medians, each over its spread there.
 *
 * @param positions of the random variables among all
 */
public record Scaling(int[] positions, double[] centres, double[] spreads) {
    public static Scaling of(JointDistribution inputs) {
        int[] positions = inputs.randomVariables();
        List<Distribution> marginals =
                Arrays.stream(positions).mapToObj(inputs.marginals()::get).toList();
        return new Scaling(
                positions,
                marginals.stream()
                        .mapToDouble(marginal -> marginal.quantile(0.5))
                        .toArray(),
                marginals.stream()
                        .mapToDouble(marginal -> (marginal.fromStandard(2) - marginal.fromStandard(-2)) / 4)
                        .toArray());
    }

    public double[] apply(double[] x) {
        return IntStream.range(0, positions.length)
                .mapToDouble(k -> (x[positions[k]] - centres[k]) / spreads[k])
                .toArray();
    }

    /** Maps the first n points of a block, from {@code x[variable][point]} to {@code z[coordinate][point]}. */
    public void apply(double[][] x, double[][] z, int n) {
        for (int k = 0; k < positions.length; k++) {
            double[] from = x[positions[k]];
            double[] to = z[k];
            double centre = centres[k];
            double factor = 1 / spreads[k];
            for (int i = 0; i < n; i++) {
                to[i] = (from[i] - centre) * factor;
            }
        }
    }

    /** Each coordinate with its derivatives with respect to all the variables. */
    public Jet[] jets(double[] x, boolean secondOrder) {
        Jet[] variables = Jet.variables(x, x.length, secondOrder);
        double[] z = apply(x);
        return IntStream.range(0, z.length)
                .mapToObj(k -> variables[positions[k]].map(z[k], 1 / spreads[k], 0))
                .toArray(Jet[]::new);
    }
}
