package dev.tailbound.driver.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.cli.Invoked;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** S3A against SeaweedFS on loopback. {@code scripts/test-clusters} runs it. */
class ObjectStoreCheck {
    private static final String OUT = "s3a://runs/logged";

    @TempDir
    Path folder;

    private String options;

    @Test
    void runKillResumeRunAgainSweepAndReport() throws Exception {
        LoggedStudy study = new LoggedStudy(folder.resolve("log"));
        Path file = Files.writeString(
                folder.resolve("study.yaml"),
                study.text().replace("min(2.5 - r", "min(c - r") + "constants: {c: 2.5}\n");
        JsonNode local = Invoked.tailbound("run", file, "--out", folder.resolve("local"), "--json")
                .json();
        Files.delete(study.log());
        Path data = Files.createDirectory(folder.resolve("data"));
        List<String> ports = freePorts(8);
        try (Launched weed = new Launched(
                folder,
                Map.of("AWS_ACCESS_KEY_ID", "test", "AWS_SECRET_ACCESS_KEY", "test"),
                weed(),
                "server",
                "-dir=" + data,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=40",
                "-s3",
                "-s3.port.iceberg=0",
                "-master.port=" + ports.get(0),
                "-master.port.grpc=" + ports.get(1),
                "-volume.port=" + ports.get(2),
                "-volume.port.grpc=" + ports.get(3),
                "-filer.port=" + ports.get(4),
                "-filer.port.grpc=" + ports.get(5),
                "-s3.port=" + ports.get(6),
                "-s3.port.grpc=" + ports.get(7))) {
            weed.await(() -> weed.err().contains("S3 API Server"));
            String master = "127.0.0.1:" + ports.get(0) + "." + ports.get(1);
            shell(master, "s3.bucket.create -name runs");
            options = Stream.of(
                            "endpoint=http://127.0.0.1:" + ports.get(6),
                            "endpoint.region=us-east-1",
                            "path.style.access=true",
                            "access.key=test",
                            "secret.key=test",
                            "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
                    .map(setting -> "-Dspark.hadoop.fs.s3a." + setting)
                    .collect(Collectors.joining(" "));

            try (Launched killed =
                    tailbound("run", file, "--out", OUT, "--json").await(() -> study.solves() >= 15)) {
                killed.process().destroyForcibly().waitFor();
            }
            assertThat(tailbound("status", OUT, "--json").result().path("state").asText())
                    .isEqualTo("stopped");
            JsonNode resumed = tailbound("run", file, "--out", OUT, "--json").result();
            assertThat(Launched.answer(resumed)).isEqualTo(Launched.answer(local));
            assertThat(resumed.path("reused_calls").asInt()).isGreaterThanOrEqualTo(8);

            JsonNode again = tailbound("run", file, "--out", OUT, "--json").result();
            assertThat(again.path("reused_calls")).isEqualTo(local.path("model_calls"));
            assertThat(tailbound("run", file, "--out", OUT, "--json", "--sweep", "c=2.4,2.5")
                            .result()
                            .at("/points/1/interval"))
                    .isEqualTo(local.path("interval"));
            tailbound("report", OUT).ends(0);

            int before = study.solves();
            try (Launched first = tailbound("run", file, "--out", OUT, "--set", "method={type: monte-carlo}")
                    .await(() -> study.solves() > before)) {
                assertThat(tailbound("run", file, "--out", OUT).ends(1).err()).contains("another run is using");
                assertThat(tailbound("status", OUT).ends(0).out()).contains("running");
                first.process().destroy();
                first.ends(143);
            }
            assertThat(shell(master, "fs.tree /buckets/runs"))
                    .contains("report.html", "sweep.csv")
                    .doesNotContain(".tmp")
                    .doesNotContainPattern("[-0-9a-f]{36}\\.\\d+\\.json");
        }
    }

    private static Path weed() {
        return Launched.installed("seaweedfs").resolve("bin/weed");
    }

    private String shell(String master, String line) throws Exception {
        return new Launched(
                        folder,
                        Map.of(),
                        "/bin/sh",
                        "-c",
                        "echo \"$2\" | \"$0\" shell -master=\"$1\"",
                        weed(),
                        master,
                        line)
                .ends(0)
                .out();
    }

    private Launched tailbound(Object... arguments) throws IOException {
        return new Launched(
                folder,
                Map.of("JAVA_OPTS", options, "TAILBOUND_CLASSPATH", Launched.installed("s3a") + "/*"),
                Stream.concat(Stream.of("scripts/tailbound"), Stream.of(arguments))
                        .toArray());
    }

    private static List<String> freePorts(int count) throws IOException {
        List<ServerSocket> sockets = new ArrayList<>();
        while (sockets.size() < count) {
            sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        }
        for (ServerSocket socket : sockets) {
            socket.close();
        }
        return sockets.stream()
                .map(socket -> String.valueOf(socket.getLocalPort()))
                .toList();
    }
}
