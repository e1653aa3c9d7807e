package dev.tailbound.driver.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.classification.Classification;
import dev.tailbound.worker.classification.FailureSums;
import dev.tailbound.worker.classification.Pass;
import dev.tailbound.worker.limitstate.ComposedLimitState;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole cells of a population are settled where each output has its own surrogate. */
class SettledCellsTest {
    /** The modes use both variables or one, a variable stands beside them, and the last study has a parallel system. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "min(3 + 0.1*(u1 - u2)^2 - (u1 + u2)/sqrt(2), u1 - u2 + 4)",
                "min(exp(2.5) - exp(u1), 1e4*(2.8 + u2))",
                "6 + u2 - max(2*u1, u1^2 - u2)",
                "max(1.5 - u1, 1.5 - u2 + 0.1*u1^2)"
            })
    void theyChangeNoCountAndSpareMostPoints(String limitState) {
        compare(Formulas.study(2, limitState, "type: ak-mcs, population: 1e6"));
    }

    @Test
    void theyChangeNoCountOfTheMeshBand() {
        compare(Studies.example("gamma-frame", "method={type: enclose, tolerance: 0.05, population: 1e6}"));
    }

    private static void compare(Study study) {
        List<Classification> passes = new ArrayList<>();
        PassRunner keeping = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                if (pass instanceof Classification own && own.population() instanceof CrudeMonteCarlo) {
                    passes.add(own);
                }
                return PassRunner.SERIAL.run(pass);
            }
        };
        Methods.run(study, new Services(Studies.services(study).solver(), keeping, (pf, interval, population) -> {}));
        Classification whole = passes.stream()
                .filter(pass -> pass.first() == 0 && pass.end() == 1_000_000)
                .findFirst()
                .orElseThrow();
        assertThat(whole.surfaces().get(0)).isInstanceOf(ComposedLimitState.class);
        FailureSums settled = count(whole, whole.population());
        FailureSums plain = count(whole, ((CrudeMonteCarlo) whole.population()).without(null));
        assertThat(2 * settled.evaluations()).isLessThan(plain.evaluations());
        assertThat(plain.share(0, FailureSums.Sum.FAILED)).isPositive();
        for (FailureSums.Sum sum :
                List.of(FailureSums.Sum.FAILED, FailureSums.Sum.BARELY_FAILED, FailureSums.Sum.BARELY_SAFE)) {
            for (int contour = 0; contour < whole.contours().size(); contour++) {
                assertThat(settled.share(contour, sum)).isEqualTo(plain.share(contour, sum));
            }
        }
    }

    private static FailureSums count(Classification pass, Population population) {
        return PassRunner.SERIAL.run(
                new Classification(population, pass.surfaces(), pass.contours(), pass.selection(), 0, 200_000));
    }
}
