package dev.tailbound.driver.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Traced;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The modes' probabilities by the direct sampling methods. The modes lie on different axes, and so are independent. */
class SampledModesTest {
    /** A model whose outputs are its variables. */
    public static final class Echo implements UserModel {
        @Override
        public Map<String, Double> solve(Map<String, Double> x) {
            return Map.of("a", x.get("u1"), "b", x.get("u2"));
        }
    }

    private static void assertModes(Estimate estimate, double percent, double... betas) {
        List<Finding.ModeEstimate> modes =
                Formulas.finding(estimate, Finding.Modes.class).modes();
        for (int k = 0; k < betas.length; k++) {
            assertThat(modes.get(k).pf()).isCloseTo(Formulas.tail(betas[k]), withinPercentage(percent));
            assertThat(modes.get(k).interval().contains(modes.get(k).pf())).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset", "auto"})
    void aFormulaHasEachModesProbability(String method) {
        Estimate series = Formulas.estimate(12, "min(1e4*(3 - u1), 1e-3*(3.7 - u2), 1 + u3^2)", "type: " + method);
        References.assertRight(series, Formulas.tail(3) + Formulas.tail(3.7));
        assertModes(series, 15, 3, 3.7);
        Finding.ModeEstimate never =
                Formulas.finding(series, Finding.Modes.class).modes().get(2);
        assertThat(never.pf()).isNull();
        assertThat(never.interval().upper()).isBetween(1e-12, series.interval().upper());

        Estimate parallel = Formulas.estimate(2, "max(2 - u1, 2.2 - u2)", "type: " + method);
        References.assertRight(parallel, Formulas.tail(2) * Formulas.tail(2.2));
        assertModes(parallel, 10, 2, 2.2);
    }

    /** The nearer mode is flat around the mean, and in many variables no wide density meets it. */
    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "auto"})
    @Tag("full")
    void aRareModeIsNotHiddenByAnothersScale(String method) {
        for (int seed = 1; seed <= 3; seed++) {
            Estimate estimate = Formulas.estimate(
                    30, "min(1e-3*(5.5 - u1), 1e3*(5 - (u2 + u3 + u4 + u5)/2))", "type: " + method, "seed=" + seed);
            References.assertRight(estimate, Formulas.tail(5.5) + Formulas.tail(5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset"})
    void aModelsModesCostNoFurtherSolve(String method) {
        String model = "model={type: java, class: " + Echo.class.getName() + ", outputs: [a, b]}";
        Traced run = Traced.run(
                Formulas.study(2, "u1", "type: " + method + ", cov: 0.04", model, "limit_state=min(2 - a, 2.3 - b)"));
        assertModes(run.estimate(), 25, 2, 2.3);
        assertThat(Formulas.finding(run.estimate(), Finding.Modes.class).modes().stream()
                        .mapToDouble(Finding.ModeEstimate::pf)
                        .sum())
                .isBetween(run.estimate().pf(), 1.05 * run.estimate().pf());
        assertThat(run.estimate().warnings().toString().contains("not checked"))
                .isEqualTo(!method.equals("monte-carlo"));
    }

    @Test
    void aCheckThatMaxCallsRulesOutIsNamed() {
        assertThat(Formulas.estimate(1, "3 - u1", "type: importance-sampling, max_calls: 900000")
                        .warnings())
                .singleElement()
                .asString()
                .contains("not checked by subset", "max_calls");
        assertThat(Formulas.estimate(1, "3 - u1", "type: importance-sampling").warnings())
                .isEmpty();
    }
}
