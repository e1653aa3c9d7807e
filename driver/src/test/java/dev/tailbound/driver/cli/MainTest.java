package dev.tailbound.driver.cli;

import static dev.tailbound.driver.cli.Invoked.tailbound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.driver.Launched;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, their exit statuses, and what a run folder keeps. */
class MainTest {
    private static final String BEAM = """
        name: beam
        constants: {shift: 0}
        variables:
          R: {distribution: normal, mean: 5, std: 1}
          S: {distribution: normal, mean: 2, std: 1}
        limit_state: R - S + shift
        """;

    @TempDir
    Path folder;

    private Path study;
    private Path out;

    @BeforeEach
    void writeStudy() throws IOException {
        study = Files.writeString(folder.resolve("beam.yaml"), BEAM);
        out = folder.resolve("run folder");
    }

    @Test
    void runPrintsAndStoresTheResult() throws IOException {
        Invoked run = tailbound("run", study, "--out", out, "--json");
        JsonNode result = run.json();
        assertThat(result.path("pf").asDouble()).isCloseTo(StandardNormal.cdf(-3 / Math.sqrt(2)), withinPercentage(5));
        assertThat(result.fieldNames())
                .toIterable()
                .contains(
                        "format",
                        "study",
                        "method",
                        "seed",
                        "status",
                        "beta",
                        "cov",
                        "interval",
                        "errors",
                        "mesh_error",
                        "population",
                        "model_calls",
                        "reused_calls",
                        "calls",
                        "seconds",
                        "kernel",
                        "warnings");
        assertThat(out.resolve("result.json")).hasContent(run.out());
    }

    @Test
    void anUnconvergedRunExitsWithThreeAndStillWrites() {
        Invoked run = tailbound("run", study, "--out", out, "--set", "method={type: monte-carlo, max_population: 100}");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).contains("NOT CONVERGED");
        assertThat(out.resolve("report.html")).content(StandardCharsets.UTF_8).contains("Do not rely on this result");
    }

    @Test
    void theSummaryListsTheModes() {
        for (String method : List.of("form", "monte-carlo")) {
            assertThat(tailbound(
                                    "run",
                                    study,
                                    "--out",
                                    out,
                                    "--set",
                                    "limit_state=min(R - S, 4 - S)",
                                    "--set",
                                    "method.type=" + method)
                            .out())
                    .containsPattern("R - S +1\\.[67]\\d+e-02")
                    .containsPattern("4 - S +2\\.[123]\\d+e-02");
        }
    }

    @Test
    void checkGivesTheVariablesAsUnderstood() throws IOException {
        JsonNode facts = tailbound(
                        "check", study, "--json", "--set", "variables.R={distribution: lognormal, mean: 100, cov: 0.2}")
                .json()
                .at("/variables/R");
        assertThat(facts.path("std").asDouble()).isCloseTo(20, within(1e-9));
        assertThat(facts.at("/quantiles/0.5").asDouble()).isCloseTo(100 / Math.sqrt(1.04), within(1e-9));
    }

    @Test
    void evalGivesExactDerivativesOfAFormula() throws IOException {
        JsonNode g = tailbound("eval", study, "--at", "S=3", "--set", "limit_state=R^2*S", "--derivatives", "--json")
                .json()
                .path("g");
        assertThat(Stream.of("/value", "/gradient/R", "/gradient/S", "/hessian/R/R", "/hessian/R/S")
                        .map(path -> g.at(path).asDouble()))
                .containsExactly(75.0, 30.0, 25.0, 6.0, 10.0);
    }

    /** K_I is by a crown integral and a J-integral on quartic elements. */
    @Test
    void evalRefinesToATolerance() throws IOException {
        JsonNode k = tailbound(
                        "eval",
                        Launched.example("cracked-plate"),
                        "--at",
                        "a=4,theta=0",
                        "--tolerance",
                        "0.01",
                        "--json")
                .json()
                .at("/outputs/K");
        assertThat(12.8096)
                .isBetween(k.path("lower").asDouble(), k.path("upper").asDouble());
        assertThat(k.path("upper").asDouble() - k.path("value").asDouble())
                .isLessThan(0.01 * k.path("value").asDouble());
    }

    @Test
    void evalWritesAMeshForParaView() throws IOException {
        Path file = folder.resolve("plate.vtu");
        JsonNode solve = tailbound(
                        "eval", Launched.example("cracked-plate"), "--mesh-size", "2", "--vtu", file, "--json")
                .json();
        assertThat(Files.readString(file))
                .contains("NumberOfCells=\"" + solve.path("elements").asInt() + "\"");
    }

    @Test
    @Tag("full")
    void aReducedBasisResumesToTheSameBits() throws IOException {
        Object[] command = {
            "run", Launched.example("chamber-wall"), "--set", "model.mesh.sizes=[2e-4]", "--out", out, "--json"
        };
        JsonNode first = tailbound(command).json();
        JsonNode second = tailbound(command).json();
        assertThat(first.path("calls").findValuesAsText("kind")).contains("full", "reduced");
        assertThat(second.path("interval")).isEqualTo(first.path("interval"));
        assertThat(second.path("reused_calls")).isEqualTo(first.path("model_calls"));
    }

    @Test
    void badInputExitsWithTwo() {
        tailbound("run", folder.resolve("none.yaml")).refused(2, "none.yaml", "no such file");
        tailbound("check", study, "--set", "method.tpye=form").refused(2, "'tpye'", "'type'");
        tailbound("eval", study, "--at", "r=1").refused(2, "--at", "'R'");
        tailbound("eval", study, "--tolerance", "0.1").refused(2, "--tolerance");
        tailbound("run", study, "--master", "locl", "--out", out).refused(2, "not a Spark master");
        tailbound("run", study, "--sweep", "shfit=1,2").refused(2, "'shift'");
        tailbound("report", folder).refused(2, "no result.json");
        tailbound("rnu").refused(2, "'rnu'", "--help");
        tailbound("check", Launched.example("cracked-plate"), "--set", "model.boundary.top.traction=[0, 9]")
                .refused(2, "cracked-plate.yaml:", "balance");
        assertThat(out).doesNotExist();
    }

    @Test
    void notANumberFailsTheRunAndNamesThePoint() {
        tailbound("run", study, "--out", out, "--set", "limit_state=sqrt(R - 1) - 0.5")
                .refused(1, "NaN", "R=");
    }

    @Test
    void aFolderThatCannotBeMadeIsAClearError() {
        tailbound("run", study, "--out", study.resolve("below")).refused(1, "cannot use the folder");
    }

    @Test
    void aFolderKeepsSolvesThatStillApplyAndRefusesAnotherModel() throws IOException {
        Function<String, Invoked> run = setting -> tailbound(
                "run",
                Launched.example("gamma-frame"),
                "--out",
                out,
                "--json",
                "--set",
                "model.mesh.sizes=[0.5]",
                "--set",
                "method={type: ak-mcs, cov: 0.05}",
                "--set",
                setting);
        JsonNode first = run.apply("seed=1").json();
        JsonNode again = run.apply("seed=1").json();
        assertThat(Launched.answer(again)).isEqualTo(Launched.answer(first));
        assertThat(again.path("reused_calls")).isEqualTo(first.path("model_calls"));
        assertThat(Files.readAllLines(out.resolve("evaluations.csv")))
                .hasSize(1 + first.path("model_calls").asInt())
                .first()
                .asString()
                .startsWith("F,theta,stress");
        for (String change : List.of("method.cov=0.03", "limit_state=60 - stress")) {
            assertThat(run.apply(change).json().path("reused_calls").asInt())
                    .as(change)
                    .isGreaterThanOrEqualTo(12);
        }
        assertThat(run.apply("model.mesh.sizes=[0.45]")
                        .json()
                        .path("reused_calls")
                        .asInt())
                .isZero();
        run.apply("model.material.poisson=0.25").refused(2, "0.3", "0.25");
        run.apply("name=other").refused(2, "name was gamma-frame");
    }

    @Test
    void aSweepWritesAFragilityCurve() throws IOException {
        tailbound("run", study, "--out", out, "--set", "method.type=form", "--sweep", "shift=-1,0.1:0.3:0.1", "--json")
                .json();
        List<String[]> rows = Files.readAllLines(out.resolve("sweep.csv")).stream()
                .skip(1)
                .map(row -> row.split(","))
                .toList();
        assertThat(rows).extracting(row -> row[0]).containsExactly("-1.0", "0.1", "0.2", "0.3");
        assertThat(rows)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[1]))
                        .isCloseTo(
                                StandardNormal.cdf(-(3 + Double.parseDouble(row[0])) / Math.sqrt(2)), within(1e-10)));
    }

    @Test
    void aSweepSharesSolvesOnlyWhereTheModelIsTheSame() throws IOException {
        Function<String, Invoked> sweep = values -> tailbound(
                "run",
                study,
                "--out",
                out,
                "--json",
                "--sweep",
                values,
                "--set",
                "method={type: ak-mcs, cov: 0.1}",
                "--set",
                "constants.k=1",
                "--set",
                "limit_state=R - s + shift",
                "--set",
                "model={type: command, command: 'echo {{k*S}}', outputs: {s: {file: stdout, regex: '(\\S+)'}}}");
        assertThat(sweep.apply("shift=0,1").json().at("/points/1/reused_calls").asInt())
                .isGreaterThanOrEqualTo(12);
        assertThat(sweep.apply("k=1.5").json().at("/points/0/reused_calls").asInt())
                .isZero();
    }

    @Test
    void helpAndVersion() {
        assertThat(tailbound("--help").out()).contains("Examples:", "run", "report");
        assertThat(tailbound("--version").out()).matches("tailbound \\d+\\.\\d+\\.\\d+\\s*");
    }
}
