package dev.tailbound.common.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is claimed of a simplex is checked against the formula's own values at random points of it. */
class LocalBehaviourTest {
    private static Formula parse(String text) {
        return Scope.of(List.of("x", "y")).parse(text, new Location("test", 1));
    }

    /** A polynomial of degree 6 has no seventh difference, so that of the formula is at most 2⁷ times the remainder. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(-30*(x^2 + y^2))",
                "sin(9*x*y) / (2 + x)",
                "sqrt(1.1 + x) * log(1.05 + y)",
                "tanh(8*(x - y))",
                "atan2(y, x)",
                "tan(2*x) + asin(y/2)",
                "(1.1 + x)^y + (2 + y)^1.7",
                "atan(20*x) * cosh(y)",
                "abs(x - y)^3 + max(x*y, 0.1)",
                "if(x^2 + y^2 < 0.5, 1/(1 + x), sign(y))",
                "(x + y)^9 + x^-2"
            })
    void theRangeAndTheRemainderHold(String text) {
        Formula formula = parse(text);
        Random random = new Random(text.hashCode());
        int close = 0;
        for (int trial = 0; trial < 300; trial++) {
            double size = Math.pow(10, -2.5 * random.nextDouble()) / 2;
            double[][] vertices = new double[2][];
            Arrays.setAll(vertices, axis -> {
                double centre = random.nextDouble() - 0.5;
                return random.doubles(3, centre - size, centre + size).toArray();
            });
            LocalBehaviour behaviour = LocalBehaviour.of(formula, new double[0], vertices, 0);
            double along = random.nextDouble();
            double difference = 0;
            for (int k = 0, binomial = 1; k <= 7; binomial = -binomial * (7 - k) / (k + 1), k++) {
                double[] weights = {1 - k / 7.0, k / 7.0 * along, k / 7.0 * (1 - along)};
                double value = formula.value(Vectors.dot(weights, vertices[0]), Vectors.dot(weights, vertices[1]));
                double rounding = 1e-12 * (1 + Math.abs(value));
                assertThat(value)
                        .isBetween(
                                behaviour.range().lower() - rounding,
                                behaviour.range().upper() + rounding);
                difference += binomial * value;
            }
            assertThat(Math.abs(difference))
                    .isLessThanOrEqualTo(128 * behaviour.remainder()
                            + 1e-12 * (1 + behaviour.range().magnitude()));
            close += behaviour.remainder() < 1e-6 ? 1 : 0;
        }
        assertThat(close).isGreaterThan(30);
    }

    @Test
    void aBranchIsFollowedUpToItsBorderAndNotAcrossIt() {
        Formula formula = parse("if(x + y < 0.3, x^2 * y, exp(x))");
        assertThat(LocalBehaviour.of(formula, new double[0], new double[][] {{0, 0.1, 0.2}, {0, 0.2, 0.1}}, 0)
                        .degree())
                .isEqualTo(3);
        LocalBehaviour.Border border = LocalBehaviour.of(
                        formula, new double[0], new double[][] {{0, 1, 0}, {0, 0, 0.3}}, 0)
                .border();
        assertThat(border.values()).containsExactly(0.3, -0.7, 0);
        assertThat(border.error()).isZero();
    }
}
