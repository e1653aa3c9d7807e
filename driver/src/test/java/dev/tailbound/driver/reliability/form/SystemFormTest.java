package dev.tailbound.driver.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.Results;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Series and parallel systems by FORM and SORM. Expected values are closed forms, or quadrature. */
class SystemFormTest {
    private static final String BEAM = """
        variables:
          q: {distribution: lognormal, mean: 20, cov: 0.1}
          fy: {distribution: lognormal, mean: 300, cov: 0.1}
          W: {distribution: lognormal, mean: 500, cov: 0.05}
          E: {distribution: lognormal, mean: 210, cov: 0.05}
          I: {distribution: lognormal, mean: 10000, cov: 0.06}
        model:
          type: command
          command: [awk, 'BEGIN { printf "s %.12g d %.12g", 4500*{{q}}/{{W}}, 1687.5*{{q}}/({{E}}*{{I}}) }']
          outputs:
            stress: {file: stdout, regex: 's (\\S+)'}
            sag: {file: stdout, regex: 'd (\\S+)'}
        limit_state: min(fy - stress, 0.026 - sag)
        method: {type: form}
        """;

    private static JsonNode run(int dimension, String limitState, String method) {
        return Results.of(Formulas.study(dimension, limitState, method));
    }

    private static void assertConverged(JsonNode result, double pf, double percent) {
        assertThat(result.path("status").asText()).as("%s", result).isEqualTo("converged");
        assertThat(result.path("pf").asDouble()).as("%s", result).isCloseTo(pf, withinPercentage(percent));
    }

    /** Each mode is a plane in the logarithms. */
    @Test
    void eachModeOfASolverIsFoundWhateverItsScale() {
        JsonNode result = Results.of(Studies.read(BEAM));
        assertConverged(result, 3.94727e-4, 0.3);
        assertThat(result.path("modes").findValuesAsText("name")).containsExactly("fy - stress", "0.026 - sag");
        assertThat(result.at("/modes/0/beta").asDouble()).isCloseTo(3.4049, within(1e-3));
        assertThat(result.at("/modes/1/beta").asDouble()).isCloseTo(3.8135, within(1e-3));
        assertThat(result.at("/modes/1/alpha/fy").asDouble()).isZero();
        assertThat(result.path("design_point")).isEqualTo(result.at("/modes/0/design_point"));
    }

    /** The modes lie on different axes, and so are independent. */
    @Test
    void randomSeriesSystemsOnScalesAMillionApart() {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            int modes = 2 + random.nextInt(9);
            double[] betas = random.doubles(modes, 3, 4.5).toArray();
            String pieces = IntStream.range(0, modes)
                    .mapToObj(k -> Math.pow(10, 6 * random.nextDouble() - 3) + "*(exp(" + betas[k] / 3 + ") - exp(u"
                            + (k + 1) + "/3))")
                    .collect(Collectors.joining(", "));
            assertConverged(
                    run(modes + random.nextInt(10), "min(" + pieces + ")", "type: form"),
                    1
                            - Arrays.stream(betas)
                                    .map(beta -> 1 - Formulas.tail(beta))
                                    .reduce(1, (a, b) -> a * b),
                    0.3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sorm"})
    void nestedAndNegatedSystemsAreTakenApart(String method) {
        double two = Formulas.tail(2);
        double three = Formulas.tail(3);
        assertConverged(run(2, "max(3 - u1, 1e4*(2 - u2))", "type: " + method), three * two, 0.1);
        assertConverged(run(2, "max(3 - u1, 3 - u2)", "type: " + method), three * three, 0.1);
        assertConverged(run(2, "1 - max(u1/3, u2/3)", "type: " + method), 2 * three - three * three, 0.1);
        assertConverged(run(3, "min(3 - u1, min(1e5*(3 - u2), 1e-5*(3 - u3)))", "type: " + method), 3 * three, 0.2);
        assertConverged(run(3, "min(3 - u1, max(2 - u2, 2 - u3))", "type: " + method), three + two * two, 0.5);
        assertConverged(run(2, "max(2 - u1, u1 - 3, u2 - 9)", "type: " + method), two - three, 0.1);
        assertConverged(run(2, "min(5 - u1, 1/(1 + exp(-2*(u2 + 4))) - 0.5)", "type: " + method), 3.19579e-5, 0.1);
        assertConverged(
                run(2, "min(-1 - u1, 1 - u2)", "type: " + method), 1 - Formulas.tail(1) * Formulas.tail(-1), 0.1);
        assertConverged(run(2, "max(3 - abs(u1), 2 - u2)", "type: " + method), 2 * three * two, 0.1);
    }

    @Test
    void aCurvedParallelSystemToSecondOrder() {
        double exact = 0;
        for (double w = -8; w < 8; w += 0.01) {
            exact +=
                    0.01 * StandardNormal.density(w) * Formulas.tail(3 + 0.1 * w * w) * Formulas.tail(2 + 0.05 * w * w);
        }
        JsonNode result = run(3, "max(3 - u1 + 0.1*u3^2, 2 - u2 + 0.05*u3^2)", "type: sorm");
        assertConverged(result, exact, 4);
        assertThat(result.at("/modes/1/pf").asDouble())
                .isCloseTo(Formulas.tail(2) / Math.sqrt(1.2), withinPercentage(0.01));
    }

    @Test
    void aModeThatCannotFailHasNoProbability() {
        JsonNode result = run(2, "min(3 - u1, 1 + u2^2)", "type: form");
        assertConverged(result, Formulas.tail(3), 0.01);
        assertThat(result.at("/modes/1/pf").isNull()).isTrue();
        assertThat(result.path("warnings").toString()).contains("no design point");
    }

    @Test
    void aModeThatFailsButHasNoDesignPointIsNotIgnored() {
        assertThat(run(2, "min(3 - u1, sign(2.5 - u2))", "type: form")
                        .path("status")
                        .asText())
                .isEqualTo("not-converged");
    }

    @Test
    void everyLimitBelowWhatTheSearchNeedsEndsUnconverged() {
        String limitState = "min(3 - u1, 3.2 - u2 + 0.1*u1^2)";
        int needed = run(2, limitState, "type: form").path("model_calls").asInt();
        for (int limit = 1; limit < needed; limit += 3) {
            JsonNode result = run(2, limitState, "type: form, max_calls: " + limit);
            assertThat(result.path("reason").asText()).contains("max_calls");
            assertThat(result.path("model_calls").asInt()).isLessThanOrEqualTo(limit);
        }
        assertThat(run(2, limitState, "type: form, max_calls: " + needed).has("reason"))
                .isFalse();
    }
}
