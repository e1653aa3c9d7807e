package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.cli.Invoked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cluster mode on a real YARN with HDFS, through stock Spark 4.1. {@code scripts/test-clusters} runs it. */
class YarnCheck {
    @TempDir
    static Path folder;

    private static Launched yarn;

    @BeforeAll
    static void start() throws Exception {
        yarn = new Launched(
                folder,
                Map.of("JAVA_HOME", System.getProperty("java.home")),
                Path.of(System.getProperty("java.home"), "bin/java"),
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Xmx1g",
                "-Dtailbound.log.level=info",
                "-Dlog4j2.configurationFile=dev/tailbound/log4j2.properties",
                "-cp",
                System.getProperty("java.class.path") + ":" + Launched.installed("yarn") + "/*",
                MiniYarn.class.getName());
        yarn.await(() -> yarn.out().contains("ready"));
    }

    @AfterAll
    static void stop() {
        yarn.close();
    }

    private static Launched submit(Path study, String out) throws IOException {
        List<Object> command = new ArrayList<>(List.of(
                "scripts/submit",
                "--properties-file",
                Studies.ROOT.resolve("cluster-configs/yarn.conf"),
                study,
                "--out",
                "hdfs:///runs/" + out,
                "--json"));
        Stream.of(
                        "executor.instances=1",
                        "executor.cores=2",
                        "executor.memory=600m",
                        "executor.memoryOverhead=400m",
                        "driver.memory=600m",
                        "ui.enabled=false",
                        "yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                        "executorEnv.SPARK_LOCAL_IP=127.0.0.1",
                        "yarn.jars=local:" + Launched.spark("4.1") + "/jars/*")
                .forEach(setting -> command.add("--conf=spark." + setting));
        return new Launched(
                folder,
                Map.of(
                        "SPARK_HOME",
                        Launched.spark("4.1").toString(),
                        "HADOOP_CONF_DIR",
                        folder.resolve("conf").toString(),
                        "SPARK_LOCAL_IP",
                        "127.0.0.1"),
                command.toArray());
    }

    /** How many application masters YARN has launched. */
    private static long attempts() throws IOException {
        return yarn.err()
                .lines()
                .filter(line -> line.contains("Done launching container"))
                .count();
    }

    @Test
    void theNextAttemptTakesOverFromAKilledApplicationMaster() throws Exception {
        LoggedStudy study = new LoggedStudy(folder.resolve("log"));
        Path file = Files.writeString(folder.resolve("study.yaml"), study.text().replace("sleep 0.1", "sleep 0.4"));
        JsonNode local = Invoked.tailbound("run", file, "--out", folder.resolve("local"), "--json")
                .json();
        Files.delete(study.log());
        long before = attempts();
        Launched run = submit(file, "killed").await(() -> study.solves() >= 10);
        List<ProcessHandle> masters = yarn.process()
                .descendants()
                .filter(process -> process.info().command().orElse("").endsWith("/java")
                        && arguments(process).contains("yarn.ApplicationMaster"))
                .toList();
        assertThat(masters).hasSize(1);
        masters.get(0).destroyForcibly();
        JsonNode resumed = run.result();
        assertThat(Launched.answer(resumed)).isEqualTo(Launched.answer(local));
        assertThat(resumed.path("reused_calls").asInt()).isPositive();
        assertThat(attempts() - before).isEqualTo(2);
    }

    @Test
    void aCrashThatRetryingCannotCureIsNotRunAgain() throws Exception {
        Path file = Files.writeString(
                folder.resolve("crash.yaml"),
                new LoggedStudy(folder.resolve("crashes")).text().replace("sleep 0.1", "exit 7"));
        long before = attempts();
        assertThat(submit(file, "crashed").ends(1).err()).contains("exit status 7");
        assertThat(attempts() - before).isEqualTo(1);
    }

    /** Java reads only the first page of a command line. */
    private static String arguments(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
        } catch (IOException ended) {
            return "";
        }
    }
}
