package dev.tailbound.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --time-limit}, {@code status} and {@code batch: auto}. */
class ScheduledRunTest {
    @TempDir
    Path folder;

    private JsonNode status(Path out) throws IOException {
        return Invoked.tailbound("status", out, "--json").json();
    }

    @Test
    void aTimeLimitGivesTheIntervalSoFar() throws IOException {
        Path out = folder.resolve("out");
        Invoked run = Invoked.tailbound(
                "run",
                Launched.example("benchmarks/r-s"),
                "--out",
                out,
                "--json",
                "--master",
                "local[1]",
                "--time-limit",
                "4s",
                "--set",
                "method={type: monte-carlo, cov: 1e-6, max_population: 1e14}");
        assertThat(run.status()).isEqualTo(3);
        JsonNode result = Json.MAPPER.readTree(run.out());
        assertThat(result.path("reason").asText()).contains("time limit of 4s");
        assertThat(result.path("pf").asDouble())
                .isCloseTo(References.benchmarks().get("r-s"), withinPercentage(10))
                .isStrictlyBetween(
                        result.at("/interval/0").asDouble(),
                        result.at("/interval/1").asDouble());
        assertThat(status(out).path("state").asText()).isEqualTo("stopped");
        assertThat(status(out).path("interval")).isEqualTo(result.path("interval"));
        Invoked.tailbound("run", Launched.example("benchmarks/r-s"), "--time-limit", "90")
                .refused(2, "--time-limit", "90m");
    }

    /** The solver hangs for as long as a file exists. */
    @Test
    @Tag("full")
    void aRunThatIsCutShortInASolveResumesWithItsBatch() throws Exception {
        Path hold = Files.createFile(folder.resolve("hold"));
        Path study = Files.writeString(folder.resolve("study.yaml"), """
            variables: {u: {distribution: normal, mean: 0, std: 1}}
            model: {type: command, command: 'while test -e %s; do sleep 0.1; done; echo {{u}}', outputs: {r: {file: stdout, regex: '(\\S+)'}}}
            limit_state: 2 - r
            method: {type: ak-mcs, batch: auto}
            """.formatted(hold));
        Path out = folder.resolve("out");
        CompletableFuture<Invoked> cut = CompletableFuture.supplyAsync(
                () -> Invoked.tailbound("run", study, "--out", out, "--master", "local[3]", "--time-limit", "12s"));
        while (!Files.exists(out.resolve("batch.json")) && !cut.isDone()) {
            Thread.sleep(20);
        }
        assertThat(status(out).path("state").asText()).isEqualTo("running");
        assertThat(cut.get().status()).isEqualTo(3);
        assertThat(out.resolve("failed")).doesNotExist();
        Files.delete(hold);
        JsonNode resumed = Invoked.tailbound("run", study, "--out", out, "--master", "local[1]", "--json")
                .json();
        assertThat(resumed.path("batch").asInt()).isEqualTo(3);
        assertThat(Launched.answer(resumed))
                .isEqualTo(Launched.answer(Invoked.tailbound(
                                "run", study, "--out", folder.resolve("whole"), "--set", "method.batch=3", "--json")
                        .json()));
        assertThat(status(out).path("state").asText()).isEqualTo("finished");
        assertThat(status(out).path("model_calls")).isEqualTo(resumed.path("model_calls"));
    }

    @Test
    void statusReadsAFailedRunAndAReleasedFolder() throws IOException {
        Path out = folder.resolve("out");
        Invoked.tailbound("run", Launched.example("benchmarks/r-s"), "--out", out, "--set", "limit_state=sqrt(r - 3)")
                .refused(1, "NaN");
        assertThat(Invoked.tailbound("status", out).out()).contains("stopped", "NaN");
        JsonNode released = status(Studies.ROOT.resolve("driver/src/test/resources/released/format-1/command/run"));
        assertThat(released.path("state").asText()).isEqualTo("finished");
        assertThat(released.path("model_calls").asInt()).isEqualTo(63);
        Invoked.tailbound("status", folder).refused(2, "not the folder of a run");
    }
}
