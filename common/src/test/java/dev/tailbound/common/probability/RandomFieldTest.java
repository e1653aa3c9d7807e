package dev.tailbound.common.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomFieldTest {
    /** The expected correlations are the definition's: exp(−r) and exp(−r²). */
    @ParameterizedTest
    @CsvSource({"EXPONENTIAL, 6 5", "EXPONENTIAL, 7 1", "GAUSSIAN, 21 12", "EXPONENTIAL, 3 4 5", "GAUSSIAN, 2 1 9"})
    void everyMapGivesTheCellsTheirCorrelation(Autocorrelation.Type type, String counts) {
        List<Integer> cells =
                Arrays.stream(counts.split(" ", -1)).map(Integer::valueOf).toList();
        List<Double> lengths = List.of(9.0, 4.0, 2.0).subList(0, cells.size());
        List<Double> steps = List.of(1.0, 0.5, 0.7).subList(0, cells.size());
        FieldGrid grid = new FieldGrid("E", 2, cells);
        JointDistribution inputs = JointDistribution.independent(
                        List.of("a", "b"), List.of(new Normal(0, 1), new Normal(0, 1)))
                .correlated(new double[][] {{1, 0.6}, {0.6, 1}})
                .withField(new RandomField(grid, new Autocorrelation(type, lengths), steps, steps), new Normal(0, 1));
        int n = inputs.dimension();
        double[][] identity = new double[n][n + Kernels.TILE];
        IntStream.range(0, n).forEach(k -> identity[k][k] = 1);
        double[][] map = new double[n][n + Kernels.TILE];
        inputs.toPhysical(identity, map, n);

        assertThat(Vectors.dot(map[0], map[1])).isCloseTo(0.6, within(1e-12));
        for (int a = 0; a < grid.size(); a++) {
            assertThat(Vectors.dot(map[1], map[2 + a])).isZero();
            for (int b = 0; b <= a; b++) {
                double squares = 0;
                for (int axis = 0; axis < cells.size(); axis++) {
                    squares += Math.pow(
                            (grid.index(a, axis) - grid.index(b, axis)) * steps.get(axis) / lengths.get(axis), 2);
                }
                double expected = Math.exp(type == Autocorrelation.Type.GAUSSIAN ? -squares : -Math.sqrt(squares));
                assertThat(Vectors.dot(map[2 + a], map[2 + b])).isCloseTo(expected, within(1e-11));
            }
        }
        double[] u = new Random(1).doubles(n, -2, 2).toArray();
        double[] x = inputs.toPhysical(u);
        Jet[] jets = inputs.toPhysical(u, false);
        for (int k = 0; k < n; k++) {
            assertThat(x[k]).isCloseTo(Vectors.dot(map[k], u), within(1e-12));
            assertThat(jets[k].gradient()).containsExactly(Arrays.copyOf(map[k], n), within(1e-12));
        }
        assertThat(inputs.toStandard(x)).containsExactly(u, within(1e-6));
    }
}
