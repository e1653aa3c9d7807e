package dev.tailbound.common.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of every distribution, and tail values from closed forms. */
class DistributionTest {
    static List<Distribution> all() {
        return List.of(
                new Normal(-3, 2),
                new Lognormal(1, 0.8),
                new Uniform(0, 4),
                new Beta(2, 3, -1, 5),
                new Beta(0.6, 0.9, 0, 1),
                new Gamma(0.5, 1e9),
                new Gamma(400, 1e-9),
                new Weibull(1, 2),
                new Weibull(12, 3),
                new Frechet(5, 2),
                new Shifted(new Weibull(1.5, 2), 0.9),
                new GeneralizedExtremeValue(1, 2, 0.2),
                new GeneralizedExtremeValue(1, 2, -0.3),
                new GeneralizedExtremeValue(1, 2, 1e-9),
                new GeneralizedPareto(0, 2, 0.2),
                new GeneralizedPareto(0, 2, -0.4),
                new Gumbel(10, 2),
                new GumbelMin(-1, 3),
                new Triangular(0, 1, 4),
                new Triangular(0, 0, 1),
                new Triangular(0, 1, 1),
                new Truncated(new Normal(0, 1), 10, 39),
                Truncated.of(new Normal(60, 1), 15, 17),
                Truncated.of(new Gumbel(0, 1), 800, Double.POSITIVE_INFINITY),
                new Truncated(new Gamma(3, 1), 1, Double.POSITIVE_INFINITY),
                new Truncated(new Gumbel(0, 1), Double.NEGATIVE_INFINITY, 1));
    }

    @ParameterizedTest
    @MethodSource("all")
    void mapsToStandardSpaceAndBack(Distribution d) {
        for (double u = -4; u <= 4; u += 0.37) {
            double x = d.fromStandard(u);
            assertThat(d.toStandard(x)).isCloseTo(u, within(1e-8));
            assertThat(d.cdf(x) + d.survival(x)).isCloseTo(1, within(1e-12));
            double difference = (d.fromStandard(u + 1e-4) - d.fromStandard(u - 1e-4)) / 2e-4;
            assertThat(d.slope(u)).isCloseTo(difference, withinPercentage(1e-3));
        }
        for (double u : new double[] {-50, -20, 20, 50}) {
            assertThat(d.fromStandard(u))
                    .isFinite()
                    .isBetween(d.support().lower(), d.support().upper());
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void momentsMatchQuadrature(Distribution d) {
        double first = 0;
        double second = 0;
        double mean = d.mean();
        double std = d.std();
        for (double u = -12; u < 12; u += 1.0 / 64) {
            double scaled = (d.fromStandard(u) - mean) / std;
            first += scaled * StandardNormal.density(u) / 64;
            second += scaled * scaled * StandardNormal.density(u) / 64;
        }
        assertThat(first).isCloseTo(0, within(1e-6));
        assertThat(second).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("all")
    void blocksMatchPoints(Distribution d) {
        double[] u = new Random(1).doubles(2000, -9, 9).toArray();
        double[] x = new double[u.length];
        d.fromStandard(u, x, u.length);
        for (int i = 0; i < u.length; i++) {
            double exact = d.fromStandard(u[i]);
            assertThat(x[i]).isCloseTo(exact, within(1e-10 * d.slope(u[i]) + 1e-12 * Math.abs(exact)));
            assertThat(d.support().contains(x[i])).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"BETA", "EXPONENTIAL", "TRIANGULAR", "GEV", "GENERALIZED_PARETO"})
    void momentsDescribeTheVariableItself(Family family) {
        for (double std : new double[] {1e-5, 0.3, 7, 40}) {
            Distribution d = family.withMoments(20, std);
            assertThat(d.mean()).isCloseTo(20, withinPercentage(1e-8));
            assertThat(d.std()).isCloseTo(std, withinPercentage(1e-5));
        }
        assertThat(family.withMoments(20, 0)).isEqualTo(new Fixed(20));
    }

    @Test
    void keepsTheDigitsOfFarTails() {
        assertThat(new Gumbel(0, 1).fromStandard(9)).isCloseTo(43.62815, within(1e-5));
        assertThat(Math.exp(new Truncated(new Normal(0, 1), 10, 39).logDensity(10.1)))
                .isCloseTo(3.696353, within(1e-6));
        assertThat(Family.EXPONENTIAL.with(2).survival(100)).isCloseTo(Math.exp(-200), withinPercentage(1e-10));
        assertThat(new GeneralizedPareto(0, 1, 0.5).survival(2e20)).isCloseTo(1e-40, withinPercentage(1e-10));
        assertThat(new GeneralizedExtremeValue(0, 1, 0.5).upperQuantile(1e-40))
                .isCloseTo(2e20, withinPercentage(1e-10));
        assertThat(new Gamma(1, 1).fromStandard(9)).isCloseTo(43.62815, within(1e-5));
    }

    /** Beyond 800 a Gumbel tail is a unit exponential. The normal's mean is 17 − (1/43 − 2/43³ + …). */
    @Test
    void truncatesWhereTheProbabilityUnderflows() {
        assertThat(Truncated.of(new Normal(60, 1), 15, 17).mean()).isCloseTo(16.97677, within(1e-5));
        Distribution tail = Truncated.of(new Gumbel(0, 1), 800, Double.POSITIVE_INFINITY);
        assertThat(tail.survival(830)).isCloseTo(Math.exp(-30), withinPercentage(1e-8));
        assertThat(tail.fromStandard(9)).isCloseTo(843.62815, within(1e-5));
        assertThatThrownBy(() -> Truncated.of(new Uniform(0, 1), 2, 3)).hasMessageContaining("no probability");
    }

    @Test
    void natafMatchesTheLognormalClosedForm() {
        // For two lognormals of cov 1, r = ln(1 + ρ) / ln 2, so ρ cannot go below -1/2.
        Distribution x = Family.LOGNORMAL.withMoments(1, 1);
        assertThat(new Nataf().normalCorrelation(x, x, 0.8)).isCloseTo(Math.log(1.8) / Math.log(2), within(1e-10));
        assertThatThrownBy(() -> new Nataf().normalCorrelation(x, x, -0.6)).hasMessageContaining("-0.5000");
        // For two uniforms, r = 2 sin(π ρ / 6).
        assertThat(new Nataf().normalCorrelation(new Uniform(0, 1), new Uniform(2, 7), 0.5))
                .isCloseTo(2 * Math.sin(Math.PI / 12), within(1e-10));
    }

    @Test
    void jointMapSkipsFixedVariablesAndInverts() {
        JointDistribution joint = JointDistribution.independent(
                        List.of("a", "k", "b"), List.of(new Gumbel(0, 1), new Fixed(7), new Normal(0, 2)))
                .correlated(new double[][] {{1, 0, 0.6}, {0, 1, 0}, {0.6, 0, 1}});
        double[] x = joint.toPhysical(new double[] {1, 2});
        assertThat(x).containsExactly(new double[] {new Gumbel(0, 1).fromStandard(1), 7, 4.4}, within(1e-12));
        assertThat(joint.toStandard(x)).containsExactly(new double[] {1, 2}, within(1e-12));
        double[][] block = new double[3][1];
        joint.toPhysical(new double[][] {{1}, {2}}, block, 1);
        assertThat(new double[] {block[0][0], block[1][0], block[2][0]}).containsExactly(x, within(1e-10));
        double[] gradientOfB = joint.toPhysical(new double[] {1, 2}, false)[2].gradient();
        assertThat(joint.importance(gradientOfB)).containsExactly(new double[] {0, 0, 1}, within(1e-12));
    }
}
