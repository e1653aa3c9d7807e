package dev.tailbound.driver.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.Results;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms, unless a source is named. */
class FormTest {
    private static final String NORMAL = "{distribution: normal, mean: 0, std: 1}";

    private static JsonNode run(String method, String variables, String limitState, String... settings) {
        Study study = Studies.read(
                "variables: {" + variables.replace("N01", NORMAL) + "}\nlimit_state: " + limitState
                        + "\nmethod: {type: " + method + "}",
                settings);
        return Results.of(study);
    }

    @Test
    void betaIsNegativeWhenTheMeanFails() {
        for (String method : List.of("form", "sorm")) {
            JsonNode result = run(
                    method,
                    "R: {distribution: normal, mean: 3, std: 1}, S: {distribution: normal, mean: 5, std: 1}",
                    "R - S");
            assertThat(result.path("beta").asDouble()).isCloseTo(-Math.sqrt(2), within(1e-9));
            assertThat(result.at("/design_point/R").asDouble()).isCloseTo(4, within(1e-9));
            assertThat(result.at("/alpha/S").asDouble()).isCloseTo(Math.sqrt(0.5), within(1e-9));
            assertThat(result.path("warnings")).isEmpty();
        }
    }

    @Test
    void unusedAndConstantVariablesHaveNoImportance() {
        JsonNode result =
                run("sorm", "c: {distribution: normal, mean: 2, std: 0}, u1: N01, u2: N01, u3: N01, u4: N01", "3 - u1");
        assertThat(result.path("beta").asDouble()).isCloseTo(3, within(1e-9));
        assertThat(result.path("importance").valueStream().map(JsonNode::asDouble))
                .containsExactly(0.0, 1.0, 0.0, 0.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 - u1 - 0.25*u2^2", "3 - (u1 + u2)/sqrt(2) - 0.125*(u1 - u2)^2"})
    void leavesASaddleForBothDesignPoints(String limitState) {
        JsonNode result = run("form", "u1: N01, u2: N01", limitState);
        assertThat(result.path("design_points"))
                .hasSize(2)
                .allSatisfy(point -> assertThat(point.path("beta").asDouble()).isCloseTo(Math.sqrt(8), within(1e-7)));
        assertThat(result.path("warnings").toString()).contains("2 design points");
        assertThat(run("sorm", "u1: N01, u2: N01", limitState).path("pf").asDouble())
                .isCloseTo(6.671e-3, withinPercentage(3));
    }

    @Test
    void stepsBackIntoTheDomain() {
        JsonNode result = run("form", "X: {distribution: normal, mean: 4, std: 1}", "sqrt(X) - 0.5");
        assertThat(result.path("beta").asDouble()).isCloseTo(3.75, within(1e-7));
        assertThat(result.path("status").asText()).isEqualTo("converged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "form; 1 + u^2 + v^2",
                "form; sign(3 - u)",
                "form; 3 - (u + v - abs(u - v))/2",
                "sorm; 9 - u^2 - v^2"
            })
    void saysWhenItCannotTell(String method, String limitState) {
        assertThat(run(method, "u: N01, v: N01", limitState).path("status").asText())
                .isEqualTo("not-converged");
    }

    /** Whatever the shape, an answer that is off by half must not come without a word. */
    @Test
    void noPublicProblemIsSilentlyWrong() {
        References.benchmarks().forEach((name, pf) -> {
            for (String method : List.of("form", "sorm")) {
                JsonNode result = Results.of(Studies.example("benchmarks/" + name, "method.type=" + method));
                if (!result.has("reason") && result.path("warnings").isEmpty()) {
                    assertThat(result.path("pf").asDouble())
                            .as("%s by %s", name, method)
                            .isBetween(pf / 1.5, pf * 1.5);
                }
            }
        });
    }

    @Test
    void keepsToMaxCalls() {
        JsonNode result = run("form", "u: N01, v: N01", "exp(2 - u) - 0.5 + v^3/9", "method.max_calls=4");
        assertThat(result.path("reason").asText()).contains("max_calls");
        assertThat(result.path("model_calls").asInt()).isLessThanOrEqualTo(4);
    }

    @Test
    void secondOrderFormulasOnAParaboloid() {
        JsonNode sorm = run("sorm", "u: N01, v: N01, w: N01", "3 - u + 0.1*v^2 - 0.05*w^2")
                .path("sorm");
        double tail = StandardNormal.cdf(-3);
        double ratio = StandardNormal.density(3) / tail;
        assertThat(sorm.path("breitung").asDouble()).isCloseTo(tail / Math.sqrt(1.6 * 0.7), withinPercentage(1e-6));
        assertThat(sorm.path("hohenbichler").asDouble())
                .isCloseTo(tail / Math.sqrt((1 + 0.2 * ratio) * (1 - 0.1 * ratio)), withinPercentage(1e-6));
        double exact = 0;
        for (double v = -8; v < 8; v += 0.1) {
            for (double w = -8; w < 8; w += 0.1) {
                exact += 0.01
                        * StandardNormal.density(v)
                        * StandardNormal.density(w)
                        * StandardNormal.cdf(-3 - 0.1 * v * v + 0.05 * w * w);
            }
        }
        assertThat(sorm.path("tvedt").asDouble()).isCloseTo(exact, withinPercentage(0.5));
    }

    /** OpenTURNS on Lamé's solution. */
    @Test
    void thinRingInClosedForm() {
        String variables =
                "ri: {distribution: lognormal, mean: 1, cov: 0.1}, ro: {distribution: normal, mean: 10, cov: 0.1}, p:"
                        + " {distribution: lognormal, mean: 1, cov: 0.2}, s: {distribution: lognormal, mean: 3, cov: 0.2}";
        JsonNode result = run("sorm", variables, "s - 2*p*ro^2/(ro^2 - ri^2)");
        assertThat(result.at("/design_points/0/beta").asDouble()).isCloseTo(1.412108, within(1e-6));
        assertThat(result.path("pf").asDouble()).isCloseTo(7.91611e-2, within(2e-7));
    }

    @Test
    void correlationIsMappedToNormalSpaceAndAlphaIgnoresTheOrder() {
        String first = "X1: {distribution: lognormal, mean: 1, cov: 1}";
        String second = "X2: {distribution: lognormal, mean: 1, cov: 1}";
        String correlation = "correlation=[[X1, X2, 0.8]]";
        assertThat(run("form", first + ", " + second, "30 - X1*X2", correlation)
                        .path("pf")
                        .asDouble())
                .isCloseTo(5.263e-3, withinPercentage(0.02));
        JsonNode one = run("form", first + ", " + second, "90 - X1^2*X2", correlation);
        JsonNode other = run("form", second + ", " + first, "90 - X1^2*X2", correlation);
        assertThat(List.of(one, other))
                .allSatisfy(result ->
                        assertThat(result.at("/alpha/X1").asDouble()).isCloseTo(2 / Math.sqrt(5), within(1e-6)));
    }

    @ParameterizedTest
    @CsvSource({
        "four-branch-k6, 4",
        "rp111, 4",
        "rp28, 2",
        "rp8, 1",
        "oscillator, 1",
        "oscillator-rare, 1",
        "rp22, 1",
        "rp107, 1",
        "axial-stressed-beam, 1"
    })
    void findsTheDesignPointsOfPublicProblems(String name, int count) {
        JsonNode result = Results.of(Studies.example("benchmarks/" + name, "method={type: sorm}"));
        assertThat(result.path("design_points")).hasSize(count);
        assertThat(result.path("pf").asDouble())
                .isCloseTo(References.benchmarks().get(name), withinPercentage(12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-9", "1e12"})
    void unitsDoNotMatter(String factor) {
        JsonNode result = run(
                "form",
                "E: {distribution: normal, mean: 2.1e11, std: 1.05e10}, F: {distribution: normal, mean: 1.5e5, std:"
                        + " 1.5e4}",
                factor + " * (1e-6*E - F)");
        assertThat(result.path("pf").asDouble()).isCloseTo(5.247e-4, withinPercentage(0.02));
    }

    /** The square plate's output is 775/192 times one variable, so FORM is exact but for the mesh. */
    @Test
    void differencesServeAModelWithoutDerivatives() {
        JsonNode result = Results.of(Studies.example("square-plate", "method={type: sorm}"));
        assertThat(result.path("pf").asDouble()).isCloseTo(References.SQUARE_PLATE, withinPercentage(5));
        assertThat(result.path("model_calls").asInt()).isLessThan(80);
    }
}
