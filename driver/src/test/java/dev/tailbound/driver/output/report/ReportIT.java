package dev.tailbound.driver.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.driver.Launched;
import dev.tailbound.driver.cli.Invoked;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of report in headless Chromium. The screenshots are left in {@code target/reports}. */
class ReportIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            formula | benchmarks/four-branch-k6 | --set=seed=1 | Sources of error, Limit state, Importance, Time, Study
            cracked-plate | cracked-plate | --set=method.tolerance=0.2 | Sources of error, Convergence, Limit state, Importance, Time, Mesh, Study
            amsk-mcs | gamma-frame | --set=method.type=amsk-mcs;--set=model.mesh={order: 1, sizes: [0.2, 0.1, 0.05]} | Pf against mesh size, Limit state, Mesh
            sorm | benchmarks/oscillator | --set=method.type=sorm | Approximations, Limit state, Importance
            design | design/three-modes | --set=method.type=form | Design, Limit state, Study
            lifetime | lifetime/shocks | --set=method.cov=0.1 | Lifetime, Failure rate, Sources of error, Study
            certify | fields/settlement | --set=random_fields.E.cells=[12, 6];--set=method.tolerance=0.2 | Cascade, Random field E, Importance, Mesh
            sweep | gamma-frame | --set=method.type=ak-mcs;--set=model.mesh.sizes=[0.3];--sweep=strength=50:80:10 | Fragility curve
            """)
    void drawsWithoutAConsoleError(String name, String example, String options, String sections) throws Exception {
        Invoked run = Invoked.tailbound(Stream.concat(
                        Stream.of("run", Launched.example(example), "--out", folder), Stream.of(options.split(";")))
                .toArray());
        assertThat(run.status()).as(run.err()).isIn(0, 3);
        assertThat(browse(name))
                .contains(Stream.of(sections.split(", "))
                        .map(title -> "<h2>" + title + "</h2>")
                        .toList());
    }

    @Test
    void theUsersTextStaysText() throws Exception {
        String name = "</script><h2>x</h2> @@data@@ $1 \\";
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                "name: '" + name
                        + "'\n# <!-- <script>\nvariables: {u: {distribution: normal, mean: 0, std: 1}}\nlimit_state: 2 - u");
        Invoked.tailbound("run", study, "--out", folder, "--json").json();
        String first = Files.readString(folder.resolve("report.html"));
        Files.delete(folder.resolve("report.html"));
        assertThat(Invoked.tailbound("report", folder).status()).isZero();
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .isEqualTo(first);
        assertThat(browse("one-variable"))
                .contains("<h1>&lt;/script&gt;&lt;h2&gt;x&lt;/h2&gt; @@data@@ $1 \\</h1>")
                .doesNotContain("<h2>x</h2>");
    }

    /** The page as the scripts left it. */
    private String browse(String name) throws Exception {
        Path picture = Files.createDirectories(Path.of("target/reports"))
                .resolve(name + ".png")
                .toAbsolutePath();
        Launched browser = new Launched(
                        folder,
                        Map.of(),
                        Launched.required("chromium"),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--enable-logging=stderr",
                        "--hide-scrollbars",
                        "--window-size=1240,2500",
                        "--screenshot=" + picture,
                        "--dump-dom",
                        folder.resolve("report.html").toUri())
                .ends(0);
        assertThat(browser.err()).doesNotContain(":CONSOLE");
        assertThat(browser.out().contains("<body data-drawn=\"true\">"))
                .as("the scripts ran to their end")
                .isTrue();
        return browser.out().replaceAll("(?s)<script.*?</script>", "");
    }
}
