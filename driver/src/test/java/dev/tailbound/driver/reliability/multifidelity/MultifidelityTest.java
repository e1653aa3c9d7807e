package dev.tailbound.driver.reliability.multifidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surrogate.Correlation;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingForm;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.common.surrogate.kriging.Trend;
import dev.tailbound.common.surrogate.kriging.Warp;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.run.Results;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each imitation is held to the fine model that it imitates. */
class MultifidelityTest {
    private static final String MESH = "model.mesh={order: 1, sizes: [0.5, 0.15]}";

    private static JsonNode run(String method) {
        return Results.of(Studies.example("gamma-frame", MESH, "method=" + method));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "correction: ratio",
                "correction: difference",
                "low: surrogate",
                "correction: difference, low: surrogate",
                "correction: none"
            })
    void everyImitationGivesTheFineModelsAnswer(String options) {
        double fine = run("{type: sorm}").path("pf").asDouble();
        JsonNode result = run("{type: sorm, multifidelity: {design: 25, " + options + "}}");
        assertThat(result.path("pf").asDouble()).isCloseTo(fine, withinPercentage(1));
        assertThat(result.at("/calls/0/count").asInt()).isEqualTo(26);
        assertThat(result.at("/multifidelity/outputs/stress/r2").asDouble()).isBetween(0.999, 1.0);
        assertThat(result.path("pf").asDouble())
                .isBetween(
                        result.at("/errors/surrogate/0").asDouble(),
                        result.at("/errors/surrogate/1").asDouble());
    }

    @Test
    void monteCarloOnKrigingCountsOnlyTheSolves() {
        JsonNode result = Results.of(Studies.example(
                "gamma-frame",
                "model.mesh.sizes=[0.5, 0.16]",
                "method={type: monte-carlo, population: 1e6, multifidelity: {design: 20, low: surrogate}}"));
        JsonNode fine = Results.of(
                Studies.example("gamma-frame", "model.mesh.sizes=[0.16]", "method={type: ak-mcs, population: 1e6}"));
        assertThat(result.path("pf").asDouble()).isCloseTo(fine.path("pf").asDouble(), withinPercentage(1.5));
        assertThat(result.path("model_calls").asInt()).isEqualTo(41);
    }

    @Test
    void krigingDerivativesMatchDifferencesOfThePredictor() {
        Random random = new Random(1);
        List<TrainingPoint> samples = Stream.generate(
                        () -> random.doubles(2, -2, 2).toArray())
                .limit(15)
                .map(u -> TrainingPoint.exact(u, Math.sin(2 * u[0]) * u[1] + u[1] * u[1]))
                .toList();
        for (Correlation correlation : Correlation.values()) {
            Kriging kriging =
                    KrigingTrainer.fit(samples, new KrigingForm(correlation, Trend.QUADRATIC, new Warp(3, false)));
            double h = 1e-3;
            double[] g = Points.evaluated(
                            List.of(new double[] {0.3, 0.4}, new double[] {0.3 + h, 0.4}, new double[] {0.3 - h, 0.4}),
                            kriging.predictor(0).meanOnly())
                    .mean;
            Jet jet = kriging.meanJet(new double[] {0.3, 0.4}, true);
            assertThat(jet.value()).isCloseTo(3 * g[0], within(1e-9));
            assertThat(jet.gradient()[0]).isCloseTo(3 * (g[1] - g[2]) / (2 * h), within(1e-4));
            assertThat(jet.hessian(0, 0)).isCloseTo(3 * (g[1] + g[2] - 2 * g[0]) / (h * h), within(1e-3));
            double above = kriging.meanJet(new double[] {0.3, 0.4 + h}, false).gradient()[0];
            double below = kriging.meanJet(new double[] {0.3, 0.4 - h}, false).gradient()[0];
            assertThat(jet.hessian(0, 1)).isCloseTo((above - below) / (2 * h), within(1e-4));
        }
    }

    @Test
    void needsTwoFidelities() {
        Study study =
                Studies.example("gamma-frame", "model.mesh.sizes=[0.5]", "method={type: form, multifidelity: {}}");
        assertThatThrownBy(() -> Methods.check(study)).hasMessageContaining("two fidelities");
    }
}
