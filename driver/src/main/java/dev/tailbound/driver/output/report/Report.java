package dev.tailbound.driver.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.resource.Resources;
import dev.tailbound.driver.storage.format.DetailsFormat;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.format.ResultFormat;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes {@code report.html}, which needs no network, from the files of a run folder. */
public final class Report {
    public static final String PAGE = "report.html";

    private static final String CHARTS = "/META-INF/resources/webjars/chart.js/4.4.9/dist/chart.umd.js";
    private static final Pattern SLOT = Pattern.compile("@@(\\w+)@@");

    private Report() {}

    /**
     * Writes the page beside the files that it shows.
     *
     * @param prefix empty, or a subfolder and a slash
     */
    public static void write(Store folder, String prefix) throws IOException {
        ObjectNode data = Json.object();
        read(folder, prefix + ResultFormat.FILE, ResultFormat::read).ifPresent(json -> data.set("result", json));
        read(folder, prefix + DetailsFormat.FILE, DetailsFormat::read).ifPresent(json -> data.set("report", json));
        read(folder, prefix + ResultFormat.SWEEP, ResultFormat::readSweep).ifPresent(json -> data.set("sweep", json));
        if (!data.has("result") && !data.has("sweep")) {
            throw new InvalidInputException(
                    new Location(folder.locate(prefix), 0),
                    "there is no " + ResultFormat.FILE + " here. Name the folder of a run that has ended");
        }
        List<String> verdict = data.has("result") ? Verdict.sentences(data.path("result")) : List.of();
        Map<String, String> parts = Map.of(
                "title",
                        escape(data.path(data.has("result") ? "result" : "sweep")
                                .path("study")
                                .asText()),
                "verdict",
                        verdict.stream()
                                .map(sentence -> "<p>" + escape(sentence) + "</p>")
                                .collect(Collectors.joining("\n")),
                // Within a script element, only '<' could end the data early.
                "data", data.toString().replace("<", "\\u003c"),
                "style", Resources.text("report/report.css"),
                "charts", Resources.text(CHARTS).replaceAll("//# sourceMappingURL=.*", ""),
                "script", Resources.text("report/mesh.js") + Resources.text("report/report.js"));
        String page = SLOT.matcher(Resources.text("report/report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(parts.get(slot.group(1))));
        folder.write(prefix + PAGE, page.getBytes(StandardCharsets.UTF_8));
    }

    private static Optional<JsonNode> read(Store folder, String file, Function<byte[], JsonNode> format)
            throws IOException {
        try {
            return folder.read(file).map(format);
        } catch (MalformedException e) {
            throw new InvalidInputException(
                    new Location(folder.locate(file), 0),
                    "this file is damaged, or in another format: " + e.getMessage()
                            + ". Running the study again restores it from the journal");
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
