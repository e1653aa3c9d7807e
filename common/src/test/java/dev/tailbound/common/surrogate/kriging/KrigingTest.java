package dev.tailbound.common.surrogate.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.Correlation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KrigingTest {
    private static final Warp PLAIN = new Warp(1, false);

    private static List<double[]> cloud(Random random, int size, int dimension) {
        return Stream.generate(() -> random.doubles(dimension, -3, 3).toArray())
                .limit(size)
                .toList();
    }

    private static List<TrainingPoint> samples(List<double[]> points, ToDoubleFunction<double[]> g) {
        return points.stream()
                .map(u -> TrainingPoint.exact(u, g.applyAsDouble(u)))
                .toList();
    }

    private static double wavy(double[] u) {
        return 2 - u[0] + Math.sin(1.5 * u[u.length - 1]);
    }

    /** The textbook system [K F; Fᵀ 0] [λ; μ] = [k; f], solved by Commons Math. */
    @Property(tries = 30, seed = "1")
    void predictionsSolveTheKrigingSystem(
            @ForAll long seed,
            @ForAll Correlation correlation,
            @ForAll Trend trend,
            @ForAll @IntRange(min = 1, max = 4) int d) {
        Random random = new Random(seed);
        List<double[]> points = cloud(random, 18, d);
        Hyperparameters parameters = Hyperparameters.start(d, 0.8);
        parameters.values()[d + Hyperparameters.NUGGET] = Math.log(1e-4);
        Likelihood fit = Likelihood.of(
                new TrainingSet(samples(points, KrigingTest::wavy), new KrigingForm(correlation, trend, PLAIN)),
                parameters);
        Kriging model = new Kriging(fit);
        ToDoubleBiFunction<double[], double[]> kernel = (a, b) -> {
            double r = Vectors.distance(a, b) / 0.8;
            return correlation == Correlation.GAUSSIAN
                    ? Math.exp(-r * r / 2)
                    : (1 + Math.sqrt(5) * r + 5 * r * r / 3) * Math.exp(-Math.sqrt(5) * r);
        };
        int m = points.size();
        int size = m + trend.size(d);
        Function<double[], RealVector> links = u -> MatrixUtils.createRealVector(IntStream.range(0, size)
                .mapToDouble(j -> j < m ? kernel.applyAsDouble(u, points.get(j)) : Trend.term(j - m, u))
                .toArray());
        RealMatrix system = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < m; i++) {
            system.setColumnVector(i, links.apply(points.get(i)));
            system.setRowVector(i, links.apply(points.get(i)));
            system.setEntry(i, i, 1 + 1e-4);
        }
        List<double[]> probes = cloud(random, 5, d);
        KrigingPredictor predictor = model.predictor(0);
        Points values = Points.evaluated(probes, predictor);
        double[][] covariance = model.covariance(probes, new double[5]);
        for (int i = 0; i < 5; i++) {
            RealVector weights = new LUDecomposition(system).getSolver().solve(links.apply(probes.get(i)));
            double mean = IntStream.range(0, m)
                    .mapToDouble(j -> weights.getEntry(j) * wavy(points.get(j)))
                    .sum();
            double variance = predictor.full().prior() * (1 - weights.dotProduct(links.apply(probes.get(i))));
            assertThat(values.mean[i]).isCloseTo(mean, within(1e-7));
            assertThat(values.variance[i] - predictor.full().floor()).isCloseTo(variance, within(1e-7));
            assertThat(covariance[i][i]).isCloseTo(variance, within(1e-7));
        }
    }

    @Property(tries = 16, seed = "2")
    void theLikelihoodsGradientMatchesCentralDifferences(
            @ForAll long seed, @ForAll Correlation correlation, @ForAll boolean noisy) {
        Random random = new Random(seed);
        List<TrainingPoint> samples = cloud(random, 25, 3).stream()
                .map(u -> new TrainingPoint(u, wavy(u), noisy ? 0.1 * random.nextDouble() : 0, 0.5 * random.nextInt(3)))
                .toList();
        TrainingSet data = new TrainingSet(samples, new KrigingForm(correlation, Trend.LINEAR, new Warp(0.7, true)));
        double[] at = {0.2, 0.5, -0.1, -5, 0.3, 0.2, -2, -4};
        double[] gradient = Likelihood.of(data, new Hyperparameters(at)).gradient();
        for (int k = 0; k < at.length; k++) {
            double[] up = at.clone();
            double[] down = at.clone();
            up[k] += 1e-5;
            down[k] -= 1e-5;
            double difference = Likelihood.of(data, new Hyperparameters(up)).deviance()
                    - Likelihood.of(data, new Hyperparameters(down)).deviance();
            assertThat(gradient[k]).isCloseTo(difference / 2e-5, within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-10, 1e-6})
    void pointsThatAlmostCoincideStillFit(double gap) {
        List<double[]> points = new ArrayList<>(cloud(new Random(3), 20, 2));
        points.add(new double[] {points.get(0)[0] + gap, points.get(0)[1]});
        Kriging model = new KrigingTrainer(false).train(samples(points, KrigingTest::wavy), true);
        Points values = Points.evaluated(points, model.predictor(0));
        for (int i = 0; i < points.size(); i++) {
            assertThat(values.variance[i]).isNotNegative();
            assertThat(model.form().warp().invert(values.mean[i])).isCloseTo(wavy(points.get(i)), within(1e-2));
        }
    }

    @Test
    void aVariableWithNoEffectGetsALongScale() {
        Kriging model = KrigingTrainer.fit(
                samples(cloud(new Random(4), 50, 3), KrigingTest::wavy),
                new KrigingForm(Correlation.GAUSSIAN, Trend.CONSTANT, PLAIN));
        double[] rates = model.predictor(0).expansion().rates();
        assertThat(rates[1]).isLessThan(1e-3 * rates[2]);
    }

    @Test
    void roughValuesAreSmoothedRatherThanInterpolated() {
        Random random = new Random(5);
        List<TrainingPoint> samples = samples(cloud(random, 120, 2), u -> wavy(u) + 0.03 * random.nextGaussian());
        Kriging model = KrigingTrainer.fit(samples, new KrigingForm(Correlation.GAUSSIAN, Trend.CONSTANT, PLAIN));
        assertThat(Math.sqrt(model.noise(0))).isBetween(0.02, 0.04);
    }

    @Test
    void levelsExtrapolateToTheResponseWithoutError() {
        Random random = new Random(6);
        List<TrainingPoint> samples = cloud(random, 90, 2).stream()
                .map(u -> {
                    double t = Math.pow(0.5, random.nextInt(3));
                    return new TrainingPoint(u, wavy(u) + t * (0.5 + 0.1 * u[0]), 0, t);
                })
                .toList();
        double[] probe = {0.5, -0.5};
        Kriging model = KrigingTrainer.fit(samples, new KrigingForm(Correlation.GAUSSIAN, Trend.CONSTANT, PLAIN));
        assertThat(Points.evaluated(List.of(probe), model.predictor(0)).mean[0]).isCloseTo(wavy(probe), within(5e-3));
    }
}
