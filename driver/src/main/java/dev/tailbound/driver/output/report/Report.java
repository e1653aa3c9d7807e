package dev.tailbound.driver.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.output.result.ResultJson;
import dev.tailbound.driver.resource.Resources;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes {@code report.html}, which needs no network, from the files of a run folder. */
public final class Report {
    public static final String PAGE = "report.html";
    public static final String RESULT = "result.json";
    public static final String DETAILS = "report.json";
    public static final String SWEEP = "sweep.json";

    /** Of the three stored files. */
    public static final int FORMAT = ResultJson.FORMAT;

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
        for (String file : List.of(RESULT, DETAILS, SWEEP)) {
            folder.read(prefix + file)
                    .ifPresent(
                            bytes -> data.set(file.replace(".json", ""), parse(bytes, folder.locate(prefix + file))));
        }
        if (!data.has("result") && !data.has("sweep")) {
            throw new InvalidInputException(
                    new Location(folder.locate(prefix), 0),
                    "there is no " + RESULT + " here. Name the folder of a run that has ended");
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

    private static JsonNode parse(byte[] bytes, String file) {
        Location where = new Location(file, 0);
        try {
            JsonNode stored = Json.MAPPER.readTree(bytes);
            if (stored.path("format").asInt() != FORMAT) {
                throw new InvalidInputException(
                        where, "this file is not in format " + FORMAT + ", which this version of Tailbound reads");
            }
            return stored;
        } catch (IOException e) {
            throw new InvalidInputException(
                    where, "this file is damaged. Running the study again restores it from the journal");
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
