package dev.tailbound.driver.execution.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.format.SolveKeys;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.store.MemoryStore;
import dev.tailbound.worker.external.WholeNumber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** External programs, which here are lines of shell. */
class CommandModelTest {
    private static final String STUDY = """
        variables: {u: {distribution: normal, mean: 0, std: 1}}
        model:
          type: command
          command: echo {{u}} > out.txt
          outputs: {r: {file: out.txt, regex: '(\\S+)'}}
        limit_state: 2 - r
        """;

    @TempDir
    Path folder;

    private Invoked tailbound(String action, String... settings) throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
        Stream<Object> head = action.equals("run")
                ? Stream.of(action, study, "--out", folder.resolve("out"))
                : Stream.of(action, study);
        return Invoked.tailbound(Stream.concat(
                        Stream.concat(head, Stream.of("--json")),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private static String command(String line) {
        return "model.command=" + Json.of(line);
    }

    private double output(String... settings) throws IOException {
        return tailbound("eval", settings).json().at("/outputs/r/value").asDouble();
    }

    @ParameterizedTest
    @CsvSource({"1.0D+03, 1e3", "1.0-100, 1e-100", "-.5d-2, -0.005", "+3., 3", "2.5E+101, 2.5e101"})
    void readsFortranNumbersFromTheLastMatch(String written, double value) throws IOException {
        assertThat(output(
                        command("printf 'r 7\\r\\nr %s\\r\\n' " + written),
                        "model.outputs.r={file: stdout, regex: '^r (.*)$'}"))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r 0.25D+03        | r ([-+0-9.eE]+)   | 250
        r 1.5e-03         | ([0-9.]+)         | 0.0015
        r = -3.5          | (\\d+\\.\\d+)      | -3.5
        r 12.75           | r (\\d+)          | 12.75
        r 112.5           | r.*(\\d\\.\\d+)    | 112.5
        r 1.0-100         | r ([0-9.]+)       | 1e-100
        r 2.5D+01 m       | r ([0-9.]+).*     | 25
        step-3            | (\\d+)            | 3
        r -3.5            | r -?([0-9.]+)     | 3.5
        X12.5             | X1([0-9.]+)       | 2.5
        1.5E+002.5E+00    | ^(.{7})           | 1.5
        1.250-0.375       | ^([0-9.]+)        | 1.25
        r 7.5Days         | r ([0-9.]+)       | 7.5
        """)
    void aPatternCannotCutANumber(String printed, String regex, double value) throws IOException {
        assertThat(output(command("echo " + printed), "model.outputs.r={file: stdout, regex: '" + regex + "'}"))
                .isEqualTo(value);
    }

    @Test
    void solvesThatAPatternMayHaveCutAreNotReplayed() {
        assertThat(List.of("r ([-+0-9.eE]+)", "(\\d+)", "r.*(\\S+)")).allMatch(WholeNumber::mayCut);
        assertThat(List.of("g = (\\S+)", "^r (.*)$", "(?:a|b)\\(1\\) ([-+0-9.eEdD]+)"))
                .noneMatch(WholeNumber::mayCut);
        Study study = Studies.read(STUDY, "model.outputs.r.regex=([0-9.]+)");
        SolveKeys keys = new SolveKeys(study);
        assertThat(keys.solver(new Fidelity.Exact(), false)).isNotEqualTo(keys.fingerprint());
    }

    @Test
    void findsAMatchFarFromTheEndOfALargeFile() throws IOException {
        assertThat(output(
                        command("echo r 41; echo r 42; yes noise | head -c 30000000"),
                        "model.outputs.r={file: stdout, regex: 'r (\\d+)'}"))
                .isEqualTo(42);
    }

    @Test
    void eachMarkerGetsItsOwnValueToTheLastBit() throws IOException {
        Files.writeString(
                folder.resolve("deck.tpl"),
                IntStream.rangeClosed(1, 12)
                        .mapToObj(i -> "X" + i + " {{X" + i + "}}\n")
                        .collect(Collectors.joining()));
        JsonNode outputs = tailbound(
                        "eval",
                        "model.templates={deck: deck.tpl}",
                        command("cp deck out.txt"),
                        "limit_state=r1",
                        IntStream.rangeClosed(1, 12)
                                .mapToObj(i -> "X" + i + ": {distribution: normal, std: 1, mean: " + i + "e-9/7}")
                                .collect(Collectors.joining(", ", "variables={", "}")),
                        IntStream.rangeClosed(1, 12)
                                .mapToObj(i -> "r" + i + ": {file: out.txt, regex: 'X" + i + " (.*)'}")
                                .collect(Collectors.joining(", ", "model.outputs={", "}")))
                .json()
                .path("outputs");
        IntStream.rangeClosed(1, 12)
                .forEach(i -> assertThat(outputs.path("r" + i).path("value").asDouble())
                        .isEqualTo(Double.parseDouble(i + "e-9") / 7));
    }

    @Test
    void formatsConstantsAndTheMeshSizeReachTheTemplates() throws IOException {
        assertThat(output(
                        "constants={c: pi}",
                        "model.mesh={sizes: [0.5, 0.25]}",
                        "model.templates={t: '{{c:%12.3e}}|{{1/mesh_size:%03d}}'}",
                        command("test \"$(cat t)\" = '   3.142e+00|004' && echo 1 > out.txt")))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        echo singular matrix >&2; exit 7 | exit status 7: singular matrix
        true | did not write the file 'out.txt'
        touch out.txt | no match
        echo NaN > out.txt | (NaN)
        echo '*****' > out.txt | '*****' in 'out.txt', which is not a number
        no-such-solver | not found
        """)
    void eachFaultHasItsOwnMessage(String line, String cause) throws IOException {
        Files.writeString(folder.resolve("out.txt"), "1");
        tailbound("run", command(line)).refused(1, cause, "u=");
    }

    @Test
    void aTimeOutKillsChildrenAndOrphans() throws Exception {
        Path ids = folder.resolve("ids");
        tailbound(
                        "eval",
                        "model.timeout=1",
                        command("(sleep 100 & echo $! >> " + ids + "); sleep 100 & echo $! >> " + ids + "; wait"))
                .refused(1, "timed out");
        assertThat(Files.readAllLines(ids)).hasSize(2);
        for (String id : Files.readAllLines(ids)) {
            // An orphan may stay a zombie, which has no command.
            BooleanSupplier runs = () -> ProcessHandle.of(Long.parseLong(id))
                    .flatMap(process -> process.info().command())
                    .isPresent();
            for (int wait = 0; wait < 500 && runs.getAsBoolean(); wait++) {
                Thread.sleep(10);
            }
            assertThat(runs.getAsBoolean()).isFalse();
        }
    }

    @Test
    void aFailureCanBeRerunByHand() throws Exception {
        Files.writeString(folder.resolve("solver.sh"), "#!/bin/sh\ncat deck; exit 5\n");
        Invoked run = tailbound(
                "run",
                "model.files=[solver.sh]",
                "model.templates={deck: 'load {{u}}'}",
                "model.command=[./solver.sh]");
        run.refused(1, folder.resolve("out/failed").toString());
        String line = run.err().substring(run.err().indexOf("by hand: ") + 9).strip();
        assertThat(new Launched(folder, Map.of(), "/bin/sh", "-c", line).ends(5).out())
                .startsWith("load ");
    }

    @Test
    void retriesGetFreshDirectories() throws IOException {
        Path log = folder.resolve("log");
        String flaky = command("test ! -e mark && touch mark && pwd >> " + log + " && test $(wc -l < " + log
                + ") = 3 && echo 9 > out.txt");
        assertThat(output("model.retries=2", flaky)).isEqualTo(9);
        assertThat(Files.readAllLines(log))
                .hasSize(3)
                .doesNotHaveDuplicates()
                .allSatisfy(used -> assertThat(Path.of(used)).doesNotExist());
    }

    @Test
    void twoStudiesAtOnceDoNotMeet() {
        assertThat(Stream.of(1.0, 2.0)
                        .parallel()
                        .map(mean -> StudySolver.serial(Studies.read(STUDY, command("echo {{u}} > out.txt; sleep 0.3")))
                                .evaluate(List.of(new Request(new double[] {mean}, new Fidelity.Exact(), false)))
                                .get(0)
                                .g()
                                .raw()))
                .containsExactly(1.0, 0.0);
    }

    /** Φ(−2) = 0.02275. Dropping the crashes would give 0.01664, and counting them as safe 0.01654. */
    @ParameterizedTest
    @CsvSource({"failed, 0.02275", "bracket, 0.01654"})
    @Tag("full")
    void crashedSolvesAreNeverDropped(String onError, double least) throws IOException {
        Invoked run = tailbound(
                "run",
                "model.on_error=" + onError,
                "method={type: ak-mcs, cov: 0.01, max_calls: 80}",
                command("awk 'BEGIN { if ({{u}} > 2.5) exit 1; printf \"%.17g\", {{u}} }' > out.txt"));
        JsonNode result = Json.MAPPER.readTree(run.out());
        assertThat(result.at("/interval/0").asDouble()).isBetween(0.85 * least, 1.015 * least);
        assertThat(result.at("/interval/1").asDouble()).isBetween(0.985 * 0.02275, 1.15 * 0.02275);
        assertThat(result.path("warnings").toString()).contains("solves failed");
    }

    @Test
    void anAttemptThatHasNoValueIsEmptyAndIsNotRepeated() throws IOException {
        Path log = folder.resolve("log");
        Study study = Studies.read(
                STUDY,
                "limit_state=sqrt(r)",
                command("echo >> " + log + "; test {{u:%d}} != 3 && echo {{u}} > out.txt"));
        Journal journal = Journal.inMemory();
        for (int run = 0; run < 2; run++) {
            StudySolver solver = new StudySolver(
                    study, Workers.serial(study.model()), journal, FailedSolveFiles.in(new MemoryStore()));
            // In turn: a crash, a NaN, a marker that is not whole, and a value.
            assertThat(solver.attempt(DoubleStream.of(3, -1, 0.5, 4)
                            .mapToObj(u -> new Request(new double[] {u}, new Fidelity.Exact(), false))
                            .toList()))
                    .extracting(answer -> answer.map(solve -> solve.g().raw()).orElse(null))
                    .containsExactly(null, null, null, 2.0);
            assertThat(solver.ledger().calls()).isEqualTo(4);
            assertThat(solver.ledger().reusedCalls()).isEqualTo(4 * run);
        }
        assertThat(Files.readAllLines(log)).hasSize(3);
    }

    /** The solver is off by its mesh size, and knows it. */
    @Test
    void aSolversOwnBoundsFeedTheMethodsThatUseBounds() throws IOException {
        JsonNode result = tailbound(
                        "run",
                        "method={type: agsk-mcs}",
                        "model.mesh={sizes: [0.5, 0.05]}",
                        command("echo v {{u + mesh_size}} l {{u - mesh_size}} h {{u + 2*mesh_size}}"),
                        "model.outputs.r={file: stdout, regex: 'v (\\S+)', lower: {file: stdout, regex: 'l (\\S+)'},"
                                + " upper: {file: stdout, regex: 'h (\\S+)'}}")
                .json();
        assertThat(result.path("mesh_error").asText()).isEqualTo("bounded");
        assertThat(0.02275)
                .isBetween(
                        result.at("/errors/mesh/0").asDouble(),
                        result.at("/errors/mesh/1").asDouble());
    }

    @Test
    void checkRefusesMistakesAndRunsNothing() throws IOException {
        Path mark = folder.resolve("ran");
        tailbound("check", command("touch " + mark)).json();
        Files.writeString(folder.resolve("deck.tpl"), "one\n{{uu}}\n");
        tailbound("run", command("touch " + mark), "model.templates={deck: deck.tpl}")
                .refused(2, "deck.tpl:2", "'uu'", "'u'");
        tailbound("check", command("echo {{u:%s}}")).refused(2, "not a format");
        tailbound("check", command("echo {{mesh_size}}")).refused(2, "sizes");
        tailbound("check", "model.mesh.sizes=[2, 1]").refused(2, "every mesh would be the same");
        tailbound("check", "model.outputs.r.file=../shared.txt").refused(2, "inside");
        tailbound("check", "model.outputs.r.regex=r").refused(2, "group");
        assertThat(mark).doesNotExist();
    }
}
