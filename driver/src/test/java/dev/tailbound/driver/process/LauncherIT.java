package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.resource.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, from a checkout and from the release archive. */
class LauncherIT {
    @TempDir
    Path folder;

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
                        Map.of("XDG_CACHE_HOME", place.toString(), "TAILBOUND_CDS", "off"),
                        place.resolve(name + "/bin/tailbound"),
                        "run",
                        place.resolve(name + "/examples/cracked-plate.yaml"),
                        "--set=method.tolerance=0.15",
                        "--json")
                .result();
        double luck = 1.5 * result.path("cov").asDouble() * result.path("pf").asDouble();
        assertThat(References.CRACKED_PLATE)
                .isBetween(
                        result.at("/interval/0").asDouble() - luck,
                        result.at("/interval/1").asDouble() + luck);
    }
}
