package dev.tailbound.driver.execution.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.classification.Pass;
import dev.tailbound.worker.solve.Models;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything that travels between the driver and an executor. */
class WireTest {
    @SuppressWarnings("unchecked")
    private static <T> T shipped(T message) {
        return (T) Wire.decode(Wire.encode(message));
    }

    /** Each model, request, outcome, pass and summary is used only as the copy that has crossed the wire. */
    private static Services remote(Study study) {
        Model model = study.model() == null ? (x, f, b) -> LimitState.NO_MODEL : Models.build(shipped(study.model()));
        LimitState limitState = new LimitState(study);
        Solver solver = batch -> batch.stream()
                .<Evaluation>map(request -> limitState.evaluate(
                        request, ((Outcome.Solved) shipped(Outcome.of(model, shipped(request)))).solution()))
                .toList();
        PassRunner passes = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                return shipped(PassRunner.SERIAL.run(shipped(pass)));
            }
        };
        return new Services(solver, passes, (pf, interval, population) -> {});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "modes/fatigue; ak-mcs, cov: 0.1",
                "many/cantilever-tube; ak-mcs, cov: 0.1",
                "modes/plate; enclose, tolerance: 0.2",
                "fields/blocks-16; certify, tolerance: 0.2",
                "fields/settlement; certify, max_calls: 4, max_population: 4096",
                "heated-strip; certify, tolerance: 0.2",
                "solid-cantilever; certify, tolerance: 0.5",
                "data/sea-state; ak-mcs, cov: 0.1",
                "data/few-cores; auto, cov: 0.1",
                "lifetime/corroding-beam; auto, cov: 0.2",
                "lifetime/shocks; auto, cov: 0.2",
                "lifetime/thinning-plate; enclose, tolerance: 0.5, max_calls: 6"
            })
    @Tag("full")
    void aStudyGivesTheSameBitsAcrossTheWire(String example, String method) {
        Study study = Studies.example(example, "method={type: " + method + "}");
        Estimate here = Methods.run(study, Studies.services(study));
        Estimate there = Methods.run(study, remote(study));
        assertThat(here.pf()).isPositive();
        assertThat(there.pf()).isEqualTo(here.pf());
        assertThat(there.interval()).isEqualTo(here.interval());
    }

    /** These learn each output, tied terms on the physical scale, and a mesh band. */
    @ParameterizedTest
    @ValueSource(strings = {"modes/fatigue", "many/cantilever-tube", "modes/plate"})
    void aSurrogateGivesTheSameSumsAfterTheWire(String example) {
        Study study = Studies.example(example, "method.type=" + (example.equals("modes/plate") ? "enclose" : "ak-mcs"));
        PassRunner comparing = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                Pass<?> shipped = (Pass<?>) Wire.decode(Wire.encode(pass));
                assertThat(Wire.encode(shipped.run(0, 1))).isEqualTo(Wire.encode(pass.run(0, 1)));
                return PassRunner.SERIAL.run(pass);
            }
        };
        Estimate estimate = Methods.run(
                study, new Services(Studies.services(study).solver(), comparing, (pf, interval, population) -> {}));
        assertThat(estimate.reason()).isNull();
    }

    @Test
    void everyExampleSurvivesTheWireTwice() throws IOException {
        for (String example : Studies.examples()) {
            Study study = Studies.example(example);
            byte[] message = Wire.encode(study);
            assertThat(Wire.encode(Wire.decode(message))).as(example).isEqualTo(message);
        }
    }

    @Test
    void theWireRefusesWhatIsNotRegistered() {
        assertThatThrownBy(() -> Wire.encode(new StringWriter())).hasMessageContaining("not registered");
    }
}
