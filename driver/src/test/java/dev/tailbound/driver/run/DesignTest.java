package dev.tailbound.driver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.api.model.UserModel;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.format.DesignFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Designs for a target. The references are published optima by FORM, and by quadrature. */
class DesignTest {
    /** Both examples' limit states, behind a model. */
    public static final class Hidden implements UserModel {
        @Override
        public Map<String, Double> solve(Map<String, Double> x) {
            if (x.containsKey("P")) {
                double strength = x.get("width") * x.get("depth") * x.get("Y");
                return Map.of(
                        "g", 1 - 4 * x.get("M") / (strength * x.get("depth")) - Math.pow(x.get("P") / strength, 2));
            }
            double a = x.get("a");
            double b = x.get("b");
            return Map.of(
                    "first",
                    a * a * b / 20 - 1,
                    "second",
                    Math.pow(a + b - 5, 2) / 30 + Math.pow(a - b - 12, 2) / 120 - 1,
                    "third",
                    80 / (a * a + 8 * b + 5) - 1);
        }
    }

    @TempDir
    Path out;

    private Invoked run(String example, String... settings) {
        return Invoked.tailbound(Stream.concat(
                        Stream.of("run", Launched.example("design/" + example), "--out", out, "--json"),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private static void assertDesign(JsonNode result, double first, double second) {
        assertThat(result.at("/design/values").valueStream().toList())
                .as("%s", result)
                .satisfiesExactly(
                        value -> assertThat(value.asDouble()).isCloseTo(first, withinPercentage(0.5)),
                        value -> assertThat(value.asDouble()).isCloseTo(second, withinPercentage(0.5)));
    }

    @ParameterizedTest
    @CsvSource({
        "short-column, form, 8.6685, 25",
        "short-column, auto, 8.6482, 25",
        "three-modes, form, 3.4391, 3.2866",
        "three-modes, auto, 3.4539, 3.2750"
    })
    @Tag("full")
    void aFormulaIsDesignedToItsReference(String example, String method, double first, double second)
            throws IOException {
        JsonNode result = run(example, "method.type=" + method).json();
        assertDesign(result, first, second);
        assertThat(Arrays.stream(DesignFormat.assuredBetas(result, example.equals("three-modes")))
                        .min()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(result.at("/design/target_beta").asDouble());
        assertThat(result.at("/design/active_modes")).hasSize(example.equals("three-modes") ? 2 : 0);
        assertThat(result.at("/design/curve").findValues("cost").stream()
                        .map(JsonNode::asDouble)
                        .toList())
                .hasSize(5)
                .isSorted();
    }

    @ParameterizedTest
    @CsvSource({
        "short-column, form, 8.6685, 25",
        "short-column, auto, 8.6482, 25",
        "three-modes, form, 3.4391, 3.2866",
        "three-modes, auto, 3.4539, 3.2750"
    })
    @Tag("full")
    void aModelTakesAtMostTwoHundredCallsAndResumes(String example, String method, double first, double second)
            throws IOException {
        String model = "model={type: java, class: " + Hidden.class.getName();
        String[] settings = example.equals("short-column")
                ? new String[] {
                    "method.type=" + method,
                    model + ", parameters: {width: b, depth: h}, outputs: [g]}",
                    "limit_state=g"
                }
                : new String[] {"method.type=" + method, model + ", outputs: [first, second, third]}", "let=null"};
        JsonNode result = run(example, settings).json();
        assertDesign(result, first, second);
        assertThat(result.path("model_calls").asInt()).isLessThanOrEqualTo(200);
        if (method.equals("form")) {
            JsonNode again = run(example, settings).json();
            assertThat(Launched.answer(again)).isEqualTo(Launched.answer(result));
            assertThat(again.path("reused_calls")).isEqualTo(result.path("model_calls"));
        }
    }

    @Test
    void aTargetOutOfReachGivesTheBestDesign() throws IOException {
        Invoked run = run("short-column", "design.target.beta=6.5", "design.subject_to=[12 - b]", "method.type=form");
        JsonNode result = Json.MAPPER.readTree(run.out());
        assertThat(run.status()).isEqualTo(3);
        assertThat(result.path("reason").asText()).contains("no design was found that meets");
        assertDesign(result, 12, 25);
        assertThat(result.path("beta").asDouble()).isBetween(3.0, 6.5);
    }

    /** With β = (a + b) / 2, the least a² + 2b² at β = 3 is at (4, 2), where no two constraints meet. */
    @Test
    void anOptimumOnOneConstraintAlone() throws IOException {
        assertDesign(
                run(
                                "three-modes",
                                "let=null",
                                "limit_state=d1 + d2 - 2*a",
                                "variables={a: {distribution: normal, mean: 0, std: 1}}",
                                "method.type=form",
                                "design={vary: {d1: [0, 9], d2: [0, 9]}, minimize: d1^2 + 2*d2^2, target: {pf:"
                                        + " 1.349898e-3}}")
                        .json(),
                4,
                2);
    }

    /** The shocks' closed form gives Pf = 1e-3 over the span at r = 12.317. */
    @Test
    @Tag("full")
    void aLifetimeIsDesignedFor() throws IOException {
        JsonNode result = Invoked.tailbound(
                        "run",
                        Launched.example("lifetime/shocks"),
                        "--out",
                        out,
                        "--json",
                        "--set=variables=null",
                        "--set=constants={r: 10}",
                        "--set=method.cov=0.03",
                        "--set=design={vary: {r: [5, 20]}, minimize: r, target: {pf: 1e-3}}")
                .json();
        assertThat(result.at("/design/values/r").asDouble()).isBetween(12.25, 12.55);
        assertThat(result.at("/interval/1").asDouble()).isLessThanOrEqualTo(1e-3);
    }

    @Test
    void mistakesAreRefused() {
        run("short-column", "design.vary.w=[1, 2]").refused(2, "'w' is not one of the study's constants");
        run("short-column", "design.minimize=b*P").refused(2, "'P'", "is a random variable");
        run("short-column", "design.target.per_mode=true").refused(2, "'per_mode' needs");
    }
}
