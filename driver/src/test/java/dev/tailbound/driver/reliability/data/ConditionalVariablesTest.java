package dev.tailbound.driver.reliability.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.run.Results;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Variables whose parameters depend on earlier ones, and partial factors. */
class ConditionalVariablesTest {
    /** b is normal with the variance 5, and c with 6. */
    private static final String CHAIN = """
        variables:
          a: {distribution: normal, mean: 0, std: 1}
          b: {distribution: normal, mean: 2*a, std: 1}
          c: {distribution: normal, mean: b, std: 1}
        limit_state: 3*sqrt(6) - c
        """;

    /** A model that sees the last variable alone. */
    public static final class Last implements UserModel {
        @Override
        public Map<String, Double> solve(Map<String, Double> x) {
            return Map.of("r", x.get("c"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sorm", "monte-carlo", "importance-sampling", "subset", "ak-mcs"})
    void aChainOfNormalsIsNormal(String method) {
        JsonNode result = Results.of(Studies.read(CHAIN, "method.type=" + method));
        assertThat(result.path("status").asText()).isEqualTo("converged");
        assertThat(result.path("pf").asDouble())
                .isCloseTo(Formulas.tail(3), withinPercentage(method.endsWith("orm") ? 1e-3 : 9));
    }

    @Test
    void aSurrogateSeesTheParentsOfWhatItUses() {
        Study study = Studies.read(
                CHAIN,
                "model={type: java, class: " + Last.class.getName() + ", outputs: [r]}",
                "limit_state=min(3*sqrt(6) - r, 20 - c)");
        References.assertRight(Traced.run(study).estimate(), Formulas.tail(3));
        assertThat(study.inputs().marginals().get(2).std()).isCloseTo(Math.sqrt(6), withinPercentage(1));
    }

    /** The reference is by quadrature. */
    @Test
    void theSeaState() {
        Study study = Studies.example("data/sea-state");
        References.assertRight(Traced.run(study).estimate(), 3.6845e-5);
        double[] u = {3, -2};
        assertThat(study.inputs().toStandard(study.inputs().toPhysical(u))).containsExactly(u, within(1e-10));
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        assertThatThrownBy(() -> Studies.read(CHAIN, "variables.b.mean=c")).hasMessageContaining("listed before 'b'");
        assertThatThrownBy(() -> Studies.read(CHAIN, "correlation=[[a, c, 0.5]]"))
                .hasMessageContaining("'c' takes no correlation");
        assertThatThrownBy(() -> Studies.read(CHAIN, "variables.b.std=1 + a"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'b' has no distribution at a=");
    }

    @Test
    void momentsIncludeTheShift() {
        Distribution shifted = Studies.read(
                        CHAIN, "variables.a={distribution: weibull, mean: 10, cov: 0.1, location: 7}")
                .inputs()
                .marginals()
                .get(0);
        assertThat(new double[] {
                    shifted.mean(), shifted.std(), shifted.support().lower()
                })
                .containsExactly(new double[] {10, 1, 7}, within(1e-9));
    }

    /** Both design values are 6.8, by β = 2 and α = (−0.8, 0.6). */
    @ParameterizedTest
    @ValueSource(strings = {"form", "auto", "ak-mcs"})
    void partialFactorsAreDesignValuesOverCharacteristicOnes(String method) {
        JsonNode factors =
                Results.of(Studies.read("""
                    variables:
                      R: {distribution: normal, mean: 10, std: 2, characteristic: 0.05}
                      S: {distribution: normal, mean: 5, std: 1.5, characteristic: 0.98}
                    limit_state: R - S
                    """, "method.type=" + method)).path("partial_factors");
        assertThat(factors.path("R").asDouble()).isCloseTo(6.8 / (10 - 2 * 1.644854), withinPercentage(0.5));
        assertThat(factors.path("S").asDouble()).isCloseTo(6.8 / (5 + 1.5 * 2.053749), withinPercentage(0.5));
    }
}
