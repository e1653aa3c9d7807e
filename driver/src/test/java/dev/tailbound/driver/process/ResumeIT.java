package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that are cut short, on a local folder and on HDFS. */
class ResumeIT {
    /** One solve on each of two cores, and one on each whose reply was on its way. */
    private static final int IN_FLIGHT = 4;

    @TempDir
    Path folder;

    private LoggedStudy study;
    private JsonNode uninterrupted;

    @BeforeEach
    void runUninterrupted() throws IOException {
        study = new LoggedStudy(folder.resolve("log"));
        Path file = Files.writeString(folder.resolve("study.yaml"), study.text());
        uninterrupted = Invoked.tailbound("run", file, "--out", folder.resolve("whole"), "--json")
                .json();
        Files.delete(study.log());
    }

    private Launched run(String file, String out) throws IOException {
        // By default HDFS's client may wait 400 ms as it closes each file.
        String wait = "-Dspark.hadoop.dfs.client.block.write.locateFollowingBlock.initial.delay.ms=50";
        return new Launched(
                folder,
                Map.of("JAVA_OPTS", wait),
                "scripts/tailbound",
                "run",
                file,
                "--out",
                out,
                "--master",
                "local[2]",
                "--json");
    }

    @Test
    void signalsAndATornFileCostOnlyTheSolvesInFlight() throws Exception {
        int calls = uninterrupted.path("model_calls").asInt();
        assertThat(calls).as("the signals need a run that outlasts them").isGreaterThan(28);
        for (int moment : new int[] {5, 15}) {
            try (Launched killed = run("study.yaml", "out").await(() -> study.solves() >= moment)) {
                killed.process().destroyForcibly().waitFor();
            }
        }
        try (Launched stopped = run("study.yaml", "out").await(() -> study.solves() >= 21)) {
            stopped.process().destroy();
            assertThat(stopped.ends(143).err())
                    .contains("the same command resumes")
                    .doesNotContain("error", "\tat ");
        }
        try (Stream<Path> files = Files.list(folder.resolve("out/journal"))) {
            Path torn = files.filter(file -> file.toString().endsWith(".log"))
                    .findFirst()
                    .orElseThrow();
            Files.write(torn, Arrays.copyOf(Files.readAllBytes(torn), (int) Files.size(torn) - 20));
        }
        int before = study.solves();
        Launched last = run("study.yaml", "out").await(() -> study.solves() > before);
        Invoked.tailbound("run", folder.resolve("study.yaml"), "--out", folder.resolve("out"))
                .refused(1, "another run is using");
        JsonNode resumed = last.result();
        assertThat(Launched.answer(resumed)).isEqualTo(Launched.answer(uninterrupted));
        assertThat(last.err()).contains("1 lines of the journal are damaged");
        // Only the first kill falls in the initial design; later steps solve few points at once.
        assertThat(study.solves()).isBetween(calls + 1, calls + 1 + IN_FLIGHT + 2 + 2);
    }

    @Test
    void aStudyIsReadFromWrittenToAndResumedOnHdfs() throws Exception {
        Configuration configuration = new Configuration();
        try (MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(configuration, folder.resolve("hdfs").toFile()).build()) {
            FileSystem files = hdfs.getFileSystem();
            String root = files.getUri() + "/studies";
            try (Store store = Store.open(root)) {
                store.write(
                        "study.yaml",
                        study.text()
                                .replace("type: command", "type: command\n  files: [mesh.txt]")
                                .getBytes(StandardCharsets.UTF_8));
                store.write("mesh.txt", new byte[] {'1'});
                // The first design has 16 solves, and is stored before any other is chosen.
                try (Launched killed = run(root + "/study.yaml", root + "/out").await(() -> study.solves() > 16)) {
                    killed.process().destroyForcibly().waitFor();
                }
                JsonNode resumed = run(root + "/study.yaml", root + "/out").result();
                assertThat(Launched.answer(resumed)).isEqualTo(Launched.answer(uninterrupted));
                assertThat(store.list("out/lease")).isEmpty();
                assertThat(resumed.path("reused_calls").asInt()).isGreaterThanOrEqualTo(16);
                assertThat(Json.MAPPER.readTree(store.read("out/result.json").orElseThrow()))
                        .isEqualTo(resumed);
                store.delete("out/report.html");
                assertThat(Invoked.tailbound("report", root + "/out").status()).isZero();
                assertThat(store.list("out")).contains("report.html", "evaluations.csv");
            }
        }
    }
}
