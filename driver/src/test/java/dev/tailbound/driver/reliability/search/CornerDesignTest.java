package dev.tailbound.driver.reliability.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.sampling.HadamardMatrix;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Formulas;
import dev.tailbound.worker.limitstate.FormulaSurface;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornerDesignTest {
    private static final double DISTANCE = 4.3;

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 12, 16})
    void aHadamardMatrixHasOrthogonalColumns(int order) {
        int[][] matrix = HadamardMatrix.covering(order - 1);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                int a = i;
                int b = j;
                assertThat(Arrays.stream(matrix)
                                .mapToInt(row -> row[a] * row[b])
                                .sum())
                        .isEqualTo(i == j ? order : 0);
            }
        }
    }

    /** A plane at 3.5 is known, and another is hidden. A probe counts only if it fails by the hidden one alone. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6, 10, 16, 17, 40, 100})
    void aHiddenPlaneBesideAKnownOneIsMet(int dimension) {
        Study known = Formulas.study(dimension, "3.5 - 0.6*u1 - 0.8*u2", "type: form");
        ResponseSurface margin = new FormulaSurface(known.inputs(), known.limitState());
        CornerDesign design = new CornerDesign(dimension, 1);
        List<double[]> probes = design.wanted(DISTANCE, margin, List.of(), List.of(), 8);
        assertThat(probes)
                .hasSizeLessThanOrEqualTo(40)
                .allMatch(probe -> Arrays.stream(probe).allMatch(u -> Math.abs(u) < DISTANCE + 0.2));
        assertThat(design.reach(probes)).isGreaterThanOrEqualTo(DISTANCE);
        Random random = new Random(1);
        long missed = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(dimension)
                        .toArray())
                .map(a -> Vectors.scaled(a, 1 / Vectors.norm(a)))
                .filter(a -> 0.6 * a[0] + 0.8 * a[1] < 0.7)
                .limit(2000)
                .filter(a -> probes.stream()
                        .noneMatch(probe -> Vectors.dot(a, probe) >= 3.5
                                && known.limitState().value(probe) > 0))
                .count();
        // Beyond the largest Hadamard matrix, the design may leave 1 % of the directions.
        assertThat(missed).isLessThanOrEqualTo(dimension <= HadamardMatrix.LARGEST ? 10 : 20);
    }
}
