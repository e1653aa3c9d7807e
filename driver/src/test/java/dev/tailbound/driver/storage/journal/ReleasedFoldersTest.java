package dev.tailbound.driver.storage.journal;

import static dev.tailbound.driver.cli.Invoked.tailbound;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The run folders that version 0.1.0 wrote. A solve is found only if its key and the model's fingerprint are unchanged. */
class ReleasedFoldersTest {
    private static final Path RELEASED = Studies.ROOT.resolve("driver/src/test/resources/released/format-1");

    @TempDir
    Path copy;

    @ParameterizedTest
    @CsvSource({"command, true", "ring, true", "crack, false", "gmsh, false", "laminate, false", "wall, false"})
    void reportsAndResumesOnEveryStoredSolve(String name, boolean replays) throws IOException {
        Path released = RELEASED.resolve(name);
        try (Stream<Path> files = Files.walk(released)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, copy.resolve(released.relativize(file).toString()));
            }
        }
        Path run = copy.resolve("run");
        JsonNode before = Json.MAPPER.readTree(run.resolve("result.json").toFile());
        assertThat(tailbound("report", run).status()).isZero();
        assertThat(Files.readString(run.resolve("report.html")))
                .contains(before.path("study").asText());

        JsonNode after = Json.MAPPER.readTree(tailbound("run", copy.resolve("study.yaml"), "--out", run, "--json")
                .out());

        assertThat(after.path("reused_calls")).isEqualTo(before.path("model_calls"));
        assertThat(after.path("status")).isEqualTo(before.path("status"));
        if (replays) {
            assertThat(after.path("model_calls")).isEqualTo(before.path("model_calls"));
            assertThat(after.path("pf")).isEqualTo(before.path("pf"));
        } else {
            // A surrogate method now picks other points, so it takes the stored ones as its first design, and adds its
            // checks.
            assertThat(after.path("model_calls").asInt())
                    .isLessThan(2 * before.path("model_calls").asInt());
            assertThat(after.path("interval").get(0).asDouble())
                    .isLessThanOrEqualTo(before.path("interval").get(1).asDouble());
            assertThat(after.path("interval").get(1).asDouble())
                    .isGreaterThanOrEqualTo(before.path("interval").get(0).asDouble());
        }
        assertThat(after.fieldNames()).toIterable().containsAll(before::fieldNames);
        // Each solve has got its point back, for a warm start.
        assertThat(Json.MAPPER
                        .readTree(run.resolve("warm-start/recovered.json").toFile())
                        .path("solves"))
                .hasSize(before.path("model_calls").asInt());
        assertThat(run.resolve("identity.json")).hasSameBinaryContentAs(released.resolve("run/identity.json"));
    }
}
