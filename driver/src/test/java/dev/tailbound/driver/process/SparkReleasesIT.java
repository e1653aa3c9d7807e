package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.cli.Invoked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One job jar through the stock {@code bin/spark-submit} of each release. Spark 3.5 is built for Scala 2.12. */
class SparkReleasesIT {
    private static final Path JAR = Studies.ROOT.resolve("driver/target/tailbound-job.jar");
    private static final Path STUDY = Launched.example("python/column");

    /** The population is large enough to be classified by the executors. */
    private static final String METHOD = "--set=method={type: ak-mcs, batch: 2, population: 8e6}";

    @TempDir
    static Path folder;

    private static JsonNode here;

    @BeforeAll
    static void runHere() throws IOException {
        Launched.required("python3");
        here = Launched.answer(Invoked.tailbound("run", STUDY, METHOD, "--out", folder.resolve("here"), "--json")
                .json());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"3.5; 17; local-cluster[2,1,1024]", "4.0; 21; local[2]", "4.1; 21; local[2]"})
    void theSameAnswerAndAQuietLog(String release, int java, String master) throws Exception {
        Path spark = Launched.spark(release);
        Map<String, String> environment = Map.of(
                "SPARK_HOME",
                spark.toString(),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_SCALA_VERSION",
                release.equals("3.5") ? "2.12" : "2.13",
                "JAVA_HOME",
                java == 17
                        ? System.getProperty("java.home")
                        : Launched.installed("java-21").resolve("lib/jvm").toString());
        Launched run = new Launched(
                folder,
                environment,
                spark.resolve("bin/spark-submit"),
                "--master",
                master,
                JAR,
                "run",
                STUDY,
                METHOD,
                "--out",
                release,
                "--json");
        assertThat(Launched.answer(run.result())).isEqualTo(here);
        assertThat(run.err()).contains("step 1 ");
        assertThat(run.err().lines().filter(line -> line.contains(" INFO "))).hasSizeLessThan(3);
    }

    @Test
    void submitKeepsSecretsOffTheCommandLineAndKeepsTheUsersFlags() throws Exception {
        Path conf = Files.createDirectory(folder.resolve("conf"));
        Path log = folder.resolve("gc.log");
        Files.writeString(
                conf.resolve("spark-defaults.conf"),
                "spark.master local[1]\nspark.driver.extraJavaOptions -Xlog:gc:file=" + log + "\n");
        Path secrets = Files.writeString(folder.resolve("secret.conf"), "spark.hadoop.fs.s3a.secret.key not-for-ps\n");
        Launched run = new Launched(
                folder,
                Map.of("SPARK_HOME", Launched.spark("3.5").toString(), "SPARK_CONF_DIR", conf.toString()),
                "scripts/submit",
                "--properties-file",
                secrets,
                Launched.example("benchmarks/r-s"),
                "--out",
                "submitted",
                "--json");
        Set<String> lines = new HashSet<>();
        while (run.process().isAlive()) {
            run.process()
                    .descendants()
                    .forEach(child -> child.info().commandLine().ifPresent(lines::add));
            Thread.sleep(50);
        }
        assertThat(run.result().path("kernel").asText()).startsWith("vector");
        assertThat(lines)
                .anyMatch(line -> line.contains("deploy.SparkSubmit"))
                .noneMatch(line -> line.contains("not-for-ps"));
        assertThat(log).exists();
    }
}
