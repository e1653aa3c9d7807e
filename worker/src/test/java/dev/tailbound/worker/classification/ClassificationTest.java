package dev.tailbound.worker.classification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.sampling.SafeCells;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.Correlation;
import dev.tailbound.common.surrogate.kriging.KrigingForm;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.common.surrogate.kriging.Trend;
import dev.tailbound.common.surrogate.kriging.Warp;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ClassificationTest {
    private static final List<Contour> CONTOURS = List.of(new Contour(0, 0), new Contour(0, 0.05));
    private static final CandidateSelection SHORTLIST = new CandidateSelection(LearningFunction.DOUBT, 20, 1);

    private static ResponseSurface kriging(long seed, int dimension, Correlation correlation, Trend trend) {
        Random random = new Random(seed);
        List<TrainingPoint> samples = Stream.generate(
                        () -> random.doubles(dimension, -4, 4).toArray())
                .limit(45)
                .map(u -> TrainingPoint.exact(u, 2.5 - Math.abs(u[0]) + 0.4 * Math.sin(u[dimension - 1])))
                .toList();
        return KrigingTrainer.fit(samples, new KrigingForm(correlation, trend, new Warp(1, false)))
                .predictor(0);
    }

    /** Hides the levels, so that every variance is computed in full. */
    private record Unscreened(ResponseSurface surface) implements ResponseSurface {
        @Override
        public double cost() {
            return surface.cost();
        }

        @Override
        public Evaluator evaluator(double... levels) {
            return surface.evaluator();
        }
    }

    private static Classification pass(Population population, ResponseSurface surface, long first, long end) {
        return new Classification(population, List.of(surface), CONTOURS, SHORTLIST, first, end);
    }

    private static FailureSums whole(Classification pass) {
        return pass.run(0, pass.blocks());
    }

    private static void assertSame(FailureSums one, FailureSums other) {
        assertThat(one).usingRecursiveComparison().ignoringFields("evaluations").isEqualTo(other);
    }

    @Property(tries = 12, seed = "1")
    void screeningAndSettledCellsChangeNoBit(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int d,
            @ForAll Correlation correlation,
            @ForAll Trend trend) {
        ResponseSurface surface = kriging(seed, d, correlation, trend);
        CrudeMonteCarlo plain = new CrudeMonteCarlo(d, seed);
        SafeCells cells = SafeCells.of(surface, 0.05, d, 100_000_000);
        assertSame(
                whole(pass(plain.without(cells), surface, 0, 200_000)),
                whole(pass(plain, new Unscreened(surface), 0, 200_000)));
    }

    @Test
    void mostPointsOfTwoVariablesAreNeverPredicted() {
        ResponseSurface surface = kriging(1, 2, Correlation.GAUSSIAN, Trend.CONSTANT);
        CrudeMonteCarlo plain = new CrudeMonteCarlo(2, 1).without(SafeCells.of(surface, 0.05, 2, 100_000_000));
        assertThat(whole(pass(plain, surface, 0, 100_000)).evaluations()).isBetween(1L, 30_000L);
    }

    @Property(tries = 10, seed = "2")
    void noSplitOfTheWorkChangesABit(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int cut) {
        ImportanceSampling mixture = new ImportanceSampling(
                seed,
                List.of(
                        new ImportanceSampling.Component(new double[] {2, 0}, 1, 0.7),
                        new ImportanceSampling.Component(new double[2], 2, 0.3)));
        Classification pass = pass(mixture, kriging(seed, 2, Correlation.MATERN, Trend.LINEAR), 0, 20_000);
        assertSame(pass.merge(pass.run(cut, pass.blocks()), pass.run(0, cut)), whole(pass));
    }

    @Property(tries = 10, seed = "3")
    void aPopulationGrowsByTheSamePointsThatItWouldHaveHad(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9999) int first) {
        ResponseSurface surface = kriging(seed, 2, Correlation.GAUSSIAN, Trend.CONSTANT);
        CrudeMonteCarlo plain = new CrudeMonteCarlo(2, seed);
        Classification all = pass(plain, surface, 0, 10_000);
        FailureSums grown =
                all.merge(whole(pass(plain, surface, 0, first)), whole(pass(plain, surface, first, 10_000)));
        assertThat(grown.share(0, FailureSums.Sum.FAILED)).isEqualTo(whole(all).share(0, FailureSums.Sum.FAILED));
        assertThat(grown.candidates())
                .usingRecursiveComparison()
                .isEqualTo(whole(all).candidates());
    }

    @Property(tries = 50, seed = "4")
    void exactSumsMatchBigDecimal(@ForAll long seed) {
        Random random = new Random(seed);
        ExactSums sums = ExactSums.zeros(1);
        BigDecimal expected = BigDecimal.ZERO;
        for (int i = 0; i < 100; i++) {
            double term = Math.scalb(random.nextGaussian(), random.nextInt(200) - 150);
            sums.add(0, term);
            expected = expected.add(new BigDecimal(term));
        }
        assertThat(sums.get(0)).isEqualTo(expected.doubleValue());
    }
}
