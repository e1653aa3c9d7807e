package dev.tailbound.common.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.interval.Interval;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are worked by hand, or come from differences and samples of the plain evaluation. */
class FormulaTest {
    private static final Location HERE = new Location("study.yaml", 7);
    private static final Scope SCOPE = Scope.of(List.of("a", "b"));

    private static Formula parse(String text) {
        return SCOPE.parse(text, HERE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -a^2 | -4
            a^b^2 | 512
            a**-1 | 0.5
            a - b - 1 | -2
            12/a/b | 2
            min(a, b, 1.5) + MAX(a, b) | 4.5
            if(a >= 2, 1, sqrt(-a)) + if(a > 2, 10, 20) | 21
            −a × 1e−1 | -0.2
            cos(pi) + log10(1e3) + atan2(0, b) | 2
            """)
    void followsTheUsualRules(String text, double expected) {
        assertThat(parse(text).value(2, 3)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"min(a, b)", "max(b, a)", "sign(a)", "if(a < b, 1, 2)", "if(a >= b, 1, 2)", "a^0", "b^a"})
    void neverTurnsNanIntoANumber(String text) {
        assertThat(parse(text).value(Double.NaN, 1)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            aa + 1 | nearest valid name is 'a'
            sqr(a) | nearest valid name is 'sqrt'
            min(a | quotes around a formula
            2 a | product with '*'
            0,5 | decimal comma
            a < b | only in if
            sin(a, b) | one argument
            1e999 | too large
            """)
    void explainsMistakes(String text, String message) {
        assertThatThrownBy(() -> parse(text)).hasMessageContainingAll("study.yaml:7", message);
    }

    @Test
    void inlinesDefinitionsOnceAndRefusesCycles() {
        Scope scope = SCOPE.withDefinitions(Map.of(
                "s", new Scope.Definition("a + k", HERE),
                "k", new Scope.Definition("2*3", HERE),
                "p", new Scope.Definition("q", HERE),
                "q", new Scope.Definition("p + 1", HERE)));
        Formula formula = scope.parse("s*(a + 6)", HERE);
        assertThat(formula.value(1)).isEqualTo(49);
        assertThat(formula.steps()).hasSize(4);
        assertThat(formula.uses(1)).isFalse();
        assertThatThrownBy(() -> scope.parse("p", HERE)).hasMessageContaining("p -> q -> p");
    }

    @Test
    void limitsNestingButNotLength() {
        assertThatThrownBy(() -> parse("(".repeat(100_000))).hasMessageContaining("limit");
        assertThat(parse("a" + " + b".repeat(50_000)).value(1, 2)).isEqualTo(100_001);
    }

    @Test
    void findsPolynomialDegrees() {
        assertThat(parse("sin(b)*a^3/b + a").degree(0)).hasValue(3);
        assertThat(parse("(a*b + 1)^2").degree(0, 1)).hasValue(4);
        assertThat(parse("1/a").degree(0)).isEmpty();
        assertThat(parse("abs(a)").degree(0)).isEmpty();
        assertThat(parse("abs(a)").degree(1)).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a^3*b^-2 - a/b",
                "sqrt(a*b) + exp(a*b)",
                "log(a*b) + log10(a + b)",
                "sin(a*b)*cos(a) + tan(a*b)",
                "asin(a*b) + 2*acos(a*b) + atan(a/b)",
                "sinh(a*b) + cosh(a - b) + tanh(a*b)",
                "a^b + atan2(a, -b)",
                "abs(a - b)*min(a, b)*max(a, b)*sign(a)",
                "if(a < b, a*b^2, 0) + (-a)^2.0"
            })
    void derivativesMatchCentralDifferences(String text) {
        Formula f = parse(text);
        double h = 1e-6;
        Jet jet = f.jet(new double[] {0.4, 0.7}, 2);
        for (int i = 0; i < 2; i++) {
            double[] up = {0.4, 0.7};
            double[] down = up.clone();
            up[i] += h;
            down[i] -= h;
            assertThat(jet.gradient()[i]).isCloseTo((f.value(up) - f.value(down)) / (2 * h), within(1e-7));
            for (int j = 0; j < 2; j++) {
                double slope = (f.jet(up, 2).gradient()[j] - f.jet(down, 2).gradient()[j]) / (2 * h);
                assertThat(jet.hessian(i, j)).isCloseTo(slope, within(1e-7));
            }
        }
    }

    @Property(tries = 2000, seed = "1")
    void blocksJetsAndIntervalsAgreeWithPoints(@ForAll long seed) {
        Random random = new Random(seed);
        Formula formula = parse(randomFormula(random, 4));
        int n = 19;
        double[][] slots = new double[2][n];
        Interval[] box = new Interval[2];
        for (int k = 0; k < 2; k++) {
            box[k] = Interval.around(2 * random.nextGaussian(), random.nextDouble());
            for (int i = 0; i < n; i++) {
                slots[k][i] = random.nextDouble(box[k].lower(), box[k].upper());
            }
        }
        double[] block = new double[n];
        BlockEvaluator evaluator = formula.blockEvaluator();
        evaluator.evaluate(slots, block, 3);
        evaluator.evaluate(slots, block, n);
        Interval range = formula.enclose(box);
        for (int i = 0; i < n; i++) {
            double[] point = {slots[0][i], slots[1][i]};
            Double value = formula.value(point);
            assertThat(value).as(formula.text()).isEqualTo(Double.valueOf(block[i]));
            assertThat(formula.jet(point, 2).value() + 0.0).isEqualByComparingTo(value + 0.0);
            if (Double.isFinite(value)) {
                double slack = 1e-12 * Math.abs(value);
                assertThat(value).as(formula.text()).isBetween(range.lower() - slack, range.upper() + slack);
            }
        }
    }

    @Property(tries = 3000, seed = "2")
    void damagedTextIsCompiledOrRefused(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(randomFormula(random, 3));
        String noise = "()+-*/^,.<>=e1 \0\n\ud83d";
        text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
        try {
            assertThat(parse(text.toString()).steps()).isNotEmpty();
        } catch (InvalidInputException refusal) {
            assertThat(refusal.where()).isEqualTo(HERE);
        }
    }

    private static String randomFormula(Random random, int depth) {
        String[] shapes = depth == 0
                ? "a b a b 2 0.3 -1.5".split(" ")
                : ("(#+#) (#-#) (#*#) (#/#) (#)^2 (#)^3 (#)^4 (#)^-3 (#)^(#) (-#) sqrt(#) exp(#) log(#) sin(#) cos(#)"
                                + " tan(#) asin(#) acos(#) atan(#) atan2(#,#) sinh(#) cosh(#) tanh(#) abs(#) sign(#)"
                                + " min(#,#,#) max(#,#) if(#<#,#,#) if(#>=#,#,#)")
                        .split(" ");
        StringBuilder text = new StringBuilder();
        for (char c : shapes[random.nextInt(shapes.length)].toCharArray()) {
            text.append(c == '#' ? randomFormula(random, random.nextInt(depth)) : String.valueOf(c));
        }
        return text.toString();
    }
}
