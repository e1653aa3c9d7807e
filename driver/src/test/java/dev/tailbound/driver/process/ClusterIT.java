package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real standalone master with two workers of one core each. */
class ClusterIT {
    @TempDir
    static Path folder;

    private static String master;

    private static Launched cluster(String action) throws Exception {
        return new Launched(
                        folder,
                        Map.of(
                                "TAILBOUND_CLUSTER_DIR",
                                folder.resolve("cluster").toString(),
                                "TAILBOUND_WORKER_CORES",
                                "1"),
                        "scripts/local-cluster",
                        action)
                .ends(0);
    }

    @BeforeAll
    static void start() throws Exception {
        master = cluster("start").out().strip();
    }

    @AfterAll
    static void stop() throws Exception {
        List<ProcessHandle> workers = workers();
        cluster("stop");
        assertThat(workers)
                .allSatisfy(worker -> assertThat(worker.info().command()).isEmpty());
    }

    private static List<ProcessHandle> workers() throws IOException {
        List<ProcessHandle> workers = new ArrayList<>();
        for (String name : List.of("worker-1", "worker-2")) {
            workers.add(ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("cluster/" + name + ".pid"))
                            .strip()))
                    .orElseThrow());
        }
        return workers;
    }

    private static Launched submit(Path study, String out, String... more) throws IOException {
        return new Launched(
                folder,
                Map.of(),
                Stream.concat(
                                Stream.of("scripts/submit", "--master", master, study, "--out", out, "--json"),
                                Stream.of(more))
                        .toArray());
    }

    /** Kills the first worker's executor while its log ends in a task that is running, after one that has finished. */
    private static JsonNode losingAnExecutor(Launched run) throws Exception {
        Path logs = folder.resolve("cluster/worker-1");
        Set<Path> earlier = executorLogs(logs);
        run.await(() -> {
            for (Path log : executorLogs(logs)) {
                String text = earlier.contains(log) ? "" : Files.readString(log);
                if (text.contains("Finished task")
                        && text.lastIndexOf("Running task") > text.lastIndexOf("Finished task")) {
                    return true;
                }
            }
            return false;
        });
        workers().get(0).children().forEach(ProcessHandle::destroyForcibly);
        JsonNode result = run.result();
        assertThat(run.err()).contains("Lost executor");
        return Launched.answer(result);
    }

    private static Set<Path> executorLogs(Path work) throws IOException {
        try (Stream<Path> executors = Files.find(work, 2, (path, kind) -> kind.isDirectory())) {
            return executors
                    .map(executor -> executor.resolve("stderr"))
                    .filter(Files::exists)
                    .collect(Collectors.toSet());
        }
    }

    @Test
    void theCrackedPlateIsTheSameToTheBitThoughAnExecutorDiesDuringSolves() throws Exception {
        Path study = Launched.example("cracked-plate");
        String tolerance = "--set=method.tolerance=0.15";
        JsonNode here = Invoked.tailbound("run", study, "--out", folder.resolve("here"), "--json", tolerance)
                .json();
        assertThat(losingAnExecutor(submit(study, "plate", tolerance))).isEqualTo(Launched.answer(here));
    }

    @Test
    void aBillionPointsFitInOneGigabyteAndCountTheSameThoughAnExecutorDies() throws Exception {
        Path study = Launched.example("benchmarks/four-branch-k6");
        String method = "--set=method={type: monte-carlo, population: 1e9}";
        Launched run = new Launched(
                folder, Map.of("JAVA_OPTS", "-Xmx1g"), "scripts/tailbound", "run", study, method, "--json");
        JsonNode here = run.result();
        assertThat(here.path("population").asLong()).isEqualTo(1_000_000_000);
        assertThat(here.path("pf").asDouble())
                .isCloseTo(References.benchmarks().get("four-branch-k6"), withinPercentage(0.2));
        assertThat(here.path("kernel").asText()).startsWith("vector");
        assertThat(run.err()).doesNotContain("INFO", "WARN ");
        assertThat(folder.resolve("runs/four-branch-k6/result.json")).exists();
        assertThat(losingAnExecutor(submit(study, "count", method))).isEqualTo(Launched.answer(here));
    }

    @Test
    void clusterModeShipsTheUsersJarAndPassesTheStatusOn() throws Exception {
        Path home = Files.createDirectory(folder.resolve("java study"));
        Path source = Studies.ROOT.resolve("examples/java-api/src/main/java/org/example/Column.java");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", home.toString(), source.toString()))
                .isZero();
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(home.resolve("column.jar")))) {
            jar.putNextEntry(new ZipEntry("org/example/Column.class"));
            jar.write(Files.readAllBytes(home.resolve("org/example/Column.class")));
        }
        Path study = Files.writeString(home.resolve("column.yaml"), """
                variables: {E: {distribution: normal, mean: 210e3, cov: 0.1}}
                model: {type: java, class: org.example.Column, jars: [column.jar], parameters: {d: 40}, outputs: [critical]}
                limit_state: critical - 50e3
                method: {type: ak-mcs, max_calls: 6}
                """);
        JsonNode result = Json.MAPPER.readTree(
                submit(study, "in cluster", "--deploy-mode", "cluster").ends(3).out());
        double critical = Math.pow(Math.PI, 3) * 210e3 * Math.pow(40, 4) / 64 / 4e6;
        assertThat(result.path("pf").asDouble())
                .isCloseTo(StandardNormal.cdf(10 * (50e3 / critical - 1)), withinPercentage(9));
        assertThat(result.path("kernel").asText()).startsWith("vector");
    }

    @Test
    void calculixRunsTwoSolvesAtATime() throws Exception {
        Launched.required("ccx");
        CalculixIT.assertAgreesWithBeamTheory(
                submit(Launched.example("calculix/cantilever"), "ccx").result());
    }
}
