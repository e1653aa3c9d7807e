package dev.tailbound.driver.execution.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.run.StudySource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Python functions as models. */
@Tag("full")
class PythonModelTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needPython() {
        Launched.required("python3");
    }

    private Study study(String script, String... settings) throws IOException {
        Files.writeString(folder.resolve("model.py"), script.replace("\\n", "\n"));
        Path file = Files.writeString(folder.resolve("study.yaml"), """
            variables: {u: {distribution: normal, mean: 0, std: 1}}
            model: {type: python, file: model.py, outputs: [r], timeout: 2}
            limit_state: 2 - r
            """);
        return StudySource.at(file.toString(), List.of(settings)).read();
    }

    private static List<Double> outputs(Study study, double... points) {
        return StudySolver.serial(study)
                .evaluate(Arrays.stream(points)
                        .mapToObj(u -> new Request(new double[] {u}, study.finest(), false))
                        .toList())
                .stream()
                .map(solve -> solve.solution().outputs().get(0).raw())
                .toList();
    }

    @Test
    void oneInterpreterServesEverySolveToTheLastBitWhateverItPrints() throws IOException {
        Files.writeString(folder.resolve("helper.py"), "calls = []\n");
        Study study = study("""
            import os, sys, helper
            print("ok 99")
            def solve(u, mesh_size, k):
                print("ok 7\\x0aerror no"); os.system("echo ok 8"); sys.stdout.write("x" * 200000); sys.stdin.read()
                helper.calls.append(u)
                return {"r": u * len(helper.calls) * mesh_size * k, "unused": "text"}
            """, "model.files=[helper.py]", "model.mesh.sizes=[0.5]", "model.parameters={k: 2}");
        assertThat(outputs(study, 1e-9 / 7, Math.PI, -1e300)).containsExactly(1e-9 / 7, 2 * Math.PI, -1e300 * 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        return {"r": 1 / u}                | raised ZeroDivisionError: float division by zero (model.py, line 3)
        os._exit(4)                        | exit status 4
        os.kill(os.getpid(), 11)           | exit status 139
        sys.exit(0)                        | raised SystemExit
        time.sleep(100)                    | timed out
        return {"s": 1}                    | returned no 'r'
        return 1.0                         | must return a dict
        return {"r": float("nan")}         | (NaN)
        """)
    void eachFaultHasItsOwnMessage(String body, String cause) throws IOException {
        Study study = study("import os, sys, time\ndef solve(u):\n  " + body + "\n");
        assertThatThrownBy(() -> outputs(study, 0))
                .isInstanceOf(NoValueException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        def solve(u:                       | python3        | SyntaxError
        import no_such_module              | python3        | (model.py, line 1)
        def other(u): pass                 | python3        | no function 'solve'
        def solve(u): pass                 | no-such-python | not found
        """)
    void aScriptThatCannotBeLoadedIsTheStudysFault(String script, String python, String cause) throws IOException {
        Study study = study(script, "model.python=" + python, "model.on_error=failed");
        assertThatThrownBy(() -> outputs(study, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("study.yaml:2")
                .hasMessageContaining(cause);
    }

    @Test
    void aRetryGetsANewInterpreter() throws IOException {
        Study study = study(
                "calls = []\ndef solve(u):\n  calls.append(u)\n  assert len(calls) < 2\n  return {'r': u}\n",
                "model.retries=1");
        assertThat(outputs(study, 1, 2, 3)).containsExactly(1.0, 2.0, 3.0);
    }

    @Test
    void theTracebackIsKeptAndTheSolveCanBeRerun() throws Exception {
        study("def solve(u):\n  print('at', u)\n  raise ValueError('singular')\n");
        Invoked run = Invoked.tailbound(
                "run", folder.resolve("study.yaml"), "--out", folder.resolve("out"), "--set", "method.type=form");
        run.refused(1, "ValueError: singular");
        try (Stream<Path> cases = Files.list(folder.resolve("out/failed"))) {
            Path kept = cases.findFirst().orElseThrow();
            assertThat(Files.readString(kept.resolve("stderr.log"))).contains("Traceback", "line 3");
            assertThat(Files.readString(kept.resolve("stdout.log"))).isEqualTo("at 0.0\n");
            assertThat(new Launched(folder, Map.of(), "/bin/sh", kept.resolve("rerun.sh"))
                            .ends(1)
                            .err())
                    .contains("Traceback");
        }
    }

    /** The reference samples Perry's formula, written as a formula. */
    @Test
    void theExampleAgreesWithItsFormula() {
        Estimate formula = Traced.run(Studies.example(
                        "python/column",
                        "model=null",
                        "method={type: importance-sampling, cov: 0.003}",
                        "let={euler: (pi*15/2000)^2*E, m: (fy + (1 + bow/7.5)*euler)/2, strength: 900*pi*(m -"
                                + " sqrt(m^2 - fy*euler))}"))
                .estimate();
        References.assertRight(Traced.run(Studies.example("python/column")).estimate(), formula.pf());
    }
}
