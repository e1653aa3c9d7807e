package dev.tailbound.common.surrogate.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surrogate.Correlation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructuredKrigingTest {
    /** Points with {@code dimension} normal coordinates and their exponentials, and the values of a function. */
    private static List<TrainingPoint> samples(
            int count, int dimension, long seed, double noise, ToDoubleFunction<double[]> function) {
        Random random = new Random(seed);
        return Stream.generate(() -> {
                    double[] point = random.doubles(2L * dimension, -2, 2).toArray();
                    IntStream.range(0, dimension).forEach(k -> point[dimension + k] = 2 * Math.expm1(point[k] / 2));
                    return new TrainingPoint(point, function.applyAsDouble(point), noise, 0);
                })
                .limit(count)
                .toList();
    }

    @Property(tries = 24, seed = "1")
    void theLikelihoodsGradientMatchesCentralDifferences(
            @ForAll Correlation correlation,
            @ForAll boolean physical,
            @ForAll boolean ridge,
            @ForAll StructuredForm.Transform transform) {
        List<TrainingPoint> samples = samples(25, 3, 1, 0.05, u -> Math.sin(u[0]) + u[1] * u[2]);
        double[] values = new Random(2).doubles(16, -2, 0.5).toArray();
        Function<double[], StructuredLikelihood> fit = at -> StructuredLikelihood.of(
                samples, new StructuredKernel(new StructuredForm(correlation, physical, transform, ridge), 3, 6, at));
        double[] gradient = fit.apply(values).gradient();
        for (int p = 0; p < values.length; p++) {
            double[] up = values.clone();
            double[] down = values.clone();
            up[p] += 1e-5;
            down[p] -= 1e-5;
            assertThat(gradient[p])
                    .isCloseTo((fit.apply(up).value() - fit.apply(down).value()) / 2e-5, within(1e-4));
        }
    }

    @Test
    void thePredictorAgreesWithTheCovarianceAndWithLeavingOut() {
        List<TrainingPoint> samples = samples(40, 4, 3, 0, u -> Math.sin(u[0] + u[1]) + u[2] * u[3]);
        StructuredKernel kernel = new StructuredKernel(
                new StructuredForm(Correlation.MATERN, true, StructuredForm.Transform.NONE, true),
                4,
                8,
                StructuredKernel.start(4, 1, 1));
        kernel.values()[StructuredKernel.RELEVANCE + 5] = 0.7;
        StandardisedValues all = StandardisedValues.of(samples, StructuredForm.Transform.NONE, 0);
        StructuredKriging fewer = new StructuredKriging(StructuredLikelihood.of(
                samples.subList(0, 39),
                kernel,
                new StandardisedValues(
                        all.warp(), all.centre(), all.spread(), Arrays.copyOf(all.values(), 39), new double[39], 0)));
        List<double[]> last = List.of(samples.get(39).point());
        Points predicted = Points.evaluated(last, fewer.predictor(1));
        Prediction leftOut = new StructuredKriging(StructuredLikelihood.of(samples, kernel))
                .leftOut()
                .get(39);
        assertThat(predicted.mean[0]).isCloseTo(leftOut.mean(), within(1e-8));
        assertThat(predicted.variance[0]).isCloseTo(leftOut.deviation() * leftOut.deviation(), withinPercentage(1e-4));
        assertThat(predicted.variance[0])
                .isCloseTo(fewer.covariance(last)[0][0] + fewer.noise(), withinPercentage(1e-4));
    }

    /** Each function is linear in some scale that the trainer must find, with little more than a sample for each variable. */
    @ParameterizedTest
    @ValueSource(strings = {"physical", "product", "margin"})
    void findsTheScaleInWhichAFunctionIsSimple(String kind) {
        int d = 15;
        ToDoubleFunction<double[]> product =
                u -> Math.exp(0.15 * Arrays.stream(u, 0, d).sum());
        ToDoubleFunction<double[]> function = kind.equals("physical")
                ? u -> Arrays.stream(u, d, 2 * d).sum()
                : kind.equals("product") ? product : u -> 3 - product.applyAsDouble(u);
        StructuredKriging model = new StructuredTrainer(d, true).train(samples(2 * d + 6, d, 4, 0, function), true);
        for (TrainingPoint fresh : samples(20, d, 5, 0, function)) {
            assertThat(model.warp().invert(Points.evaluated(List.of(fresh.point()), model.predictor(1)).mean[0]))
                    .isCloseTo(fresh.value(), within(0.03));
        }
    }

    @Property(tries = 50, seed = "2")
    void aWarpIsInvertedAloneAndInBlocks(
            @ForAll Warp.Shape shape, @ForAll boolean above, @ForAll @DoubleRange(min = -1.9, max = 1.9) double g) {
        Warp warp = new Warp(above && shape == Warp.Shape.SHIFTED_LOG ? -2 : 2, shape);
        double[] block = new double[Kernels.PADDING];
        block[0] = warp.apply(g);
        assertThat(warp.invert(block[0])).isCloseTo(g, within(1e-12));
        warp.invert(block, 1);
        assertThat(block[0]).isCloseTo(g, within(1e-11));
        assertThat(warp.slope(g)).isCloseTo((warp.apply(g + 1e-6) - warp.apply(g - 1e-6)) / 2e-6, within(1e-6));
    }
}
