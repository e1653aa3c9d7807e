package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, from a checkout and from the release archive. */
class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void aBillionPointsFitInOneGigabyteOnTheVectorKernel() throws Exception {
        Launched run = new Launched(
                folder,
                Map.of("JAVA_OPTS", "-Xmx1g"),
                "scripts/tailbound",
                "run",
                Launched.example("benchmarks/four-branch-k6"),
                "--set",
                "method={type: monte-carlo, population: 1e9}",
                "--json");
        JsonNode result = run.result();
        assertThat(result.path("population").asLong()).isEqualTo(1_000_000_000);
        assertThat(result.path("pf").asDouble())
                .isCloseTo(References.benchmarks().get("four-branch-k6"), withinPercentage(0.2));
        assertThat(result.path("kernel").asText()).startsWith("vector");
        assertThat(run.err()).doesNotContain("INFO", "WARN ");
        assertThat(folder.resolve("runs/four-branch-k6/result.json")).exists();
    }

    @Test
    void theNumberOfCoresChangesNoBit() throws Exception {
        Set<JsonNode> answers = new HashSet<>();
        for (int cores = 1; cores <= 2; cores++) {
            answers.add(Launched.answer(Launched.tailbound(
                            folder,
                            "run",
                            Launched.example("benchmarks/four-branch-k6"),
                            "--json",
                            "--out",
                            "on" + cores,
                            "--master",
                            "local[" + cores + "]",
                            "--set",
                            "method={type: ak-mcs, population: 2e8}")
                    .result()));
        }
        assertThat(answers).hasSize(1);
    }

    @Test
    void checkDoesNotStartSpark() throws Exception {
        Launched check = new Launched(
                        folder,
                        Map.of("JAVA_OPTS", "-verbose:class"),
                        "scripts/tailbound",
                        "check",
                        Launched.example("cracked-plate"))
                .ends(0);
        assertThat(check.out().lines().filter(line -> line.contains("org.apache.spark.")))
                .isEmpty();
        assertThat(check.out().lines().filter(line -> line.contains("dev.tailbound.driver.cli.Main")))
                .isNotEmpty();
    }

    /** A limit on the size of files stands in for a full disk. */
    @Test
    void aFolderThatFillsUpIsAClearError() throws Exception {
        Launched run = new Launched(
                        folder,
                        Map.of("TAILBOUND_CDS", "off"),
                        "/bin/sh",
                        "-c",
                        "ulimit -f 128; exec \"$0\" run \"$1\" --out full",
                        Studies.ROOT.resolve("scripts/tailbound"),
                        Launched.example("benchmarks/r-s"))
                .ends(1);
        assertThat(run.err()).contains("cannot use the folder full").doesNotContain("\tat ");
    }

    @Test
    void theMainExampleRunsFromTheArchiveInAPathWithASpace() throws Exception {
        Path place = Files.createDirectory(folder.resolve("my tools"));
        String name = "tailbound-" + Version.NUMBER;
        new Launched(
                        place,
                        Map.of(),
                        Launched.required("unzip"),
                        "-q",
                        Studies.ROOT.resolve("driver/target/" + name + ".zip"))
                .ends(0);
        JsonNode result = new Launched(
                        folder,
                        Map.of("XDG_CACHE_HOME", place.toString()),
                        place.resolve(name + "/bin/tailbound"),
                        "run",
                        place.resolve(name + "/examples/cracked-plate.yaml"),
                        "--json")
                .result();
        double luck = 1.5 * result.path("cov").asDouble() * result.path("pf").asDouble();
        assertThat(References.CRACKED_PLATE)
                .isBetween(
                        result.at("/interval/0").asDouble() - luck,
                        result.at("/interval/1").asDouble() + luck);
    }
}
