package dev.tailbound.driver.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.api.model.UserModel;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.Results;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code on_error} in the methods that need gradients or outputs. The solver fails at u = 2 and crashes in a half-space. */
class CrashingSolverTest {
    /** The model. Its coarse mesh is 10 % off, and never crashes. */
    public static final class Crashing implements UserModel {
        @Override
        public Map<String, Double> solve(Map<String, Double> x) {
            boolean fine = x.get(MESH_SIZE) == 1;
            if (fine && x.get("a") * x.get("u") + x.get("b") * x.get("v") > x.get("edge")) {
                throw new IllegalStateException("singular");
            }
            return Map.of("r", (fine ? 1 : 1.1) * (10 + x.get("u")));
        }
    }

    private static JsonNode run(String method, String onError, double a, double b, double edge) {
        return Results.of(Studies.read("""
            variables: {u: &n {distribution: normal, mean: 0, std: 1}, v: *n}
            model: {type: java, class: %s, outputs: [r], mesh: {sizes: [2, 1]}, on_error: %s, parameters: {a: %s, b: %s, edge: %s}}
            limit_state: 12 - r
            method: {%s}
            """.formatted(Crashing.class.getName(), onError, a, b, edge, method)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: form",
                "type: sorm",
                "type: form, multifidelity: {design: 30}",
                "type: monte-carlo, cov: 0.007, multifidelity: {design: 30, low: surrogate}"
            })
    void aRegionOfCrashesCountsAsFailed(String method) {
        double apart = 1 - Formulas.tail(-2) * Formulas.tail(-1.5);
        JsonNode result = run(method, "failed", 0, 1, 1.5);
        assertThat(result.path("pf").asDouble()).isCloseTo(apart, withinPercentage(3));
        assertThat(result.path("status").asText()).isEqualTo("converged");
        assertThat(result.path("warnings").toString()).contains("counted as failures");
        assertThat(run(method, "failed", 1, 0, 1.5).path("pf").asDouble())
                .isCloseTo(Formulas.tail(1.5), withinPercentage(3));
        assertThat(run(method, "failed", 1, 0, 2.5).path("pf").asDouble())
                .isCloseTo(Formulas.tail(2), withinPercentage(3));
        assertThatThrownBy(() -> run(method, "abort", 0, 1, 1.5)).hasMessageContaining("singular");
    }

    @Test
    void aSlantedRegionIsTracedToItsNearestPoint() {
        assertThat(run("type: form", "failed", -0.6, 0.8, 1.5)
                        .at("/design_points/0/beta")
                        .asDouble())
                .isCloseTo(1.5, within(0.01));
    }

    @Test
    void aBracketGivesBothAnswers() {
        assertThat(run("type: form", "bracket", 0, 1, 1.5).path("warnings").toString())
                .contains("both ways", "2.275e-02");
        JsonNode sampled = run("type: monte-carlo, multifidelity: {design: 30, low: surrogate}", "bracket", 0, 1, 1.5);
        assertThat(sampled.at("/interval/0").asDouble())
                .isCloseTo(Formulas.tail(2) * Formulas.tail(-1.5), withinPercentage(10));
        assertThat(sampled.at("/interval/1").asDouble())
                .isCloseTo(1 - Formulas.tail(-2) * Formulas.tail(-1.5), withinPercentage(10));
    }

    @Test
    void aCrashBeyondTheDesignPointDoesNotAbortTheSearch() {
        assertThat(run("type: form", "abort", 1, 0, 2.5).path("beta").asDouble())
                .isCloseTo(2, within(1e-3));
    }
}
