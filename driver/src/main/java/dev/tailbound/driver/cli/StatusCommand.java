package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.run.FolderStatus;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tailbound status}. */
@Command(
        name = "status",
        description = "Say whether a folder's run is running, finished or stopped, and how far it has come.")
final class StatusCommand extends Action {
    @Parameters(index = "0", paramLabel = "DIR", description = "The run folder: a path or a Hadoop URI.")
    private String place = "";

    @Option(names = "--json", description = "Print the status as JSON.")
    private boolean json;

    StatusCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        try (Store folder = Store.open(place)) {
            JsonNode status = FolderStatus.of(folder);
            console.result(json ? Json.text(status) : text(status));
            return Status.DONE;
        } catch (IOException e) {
            throw StorageFault.of(place, e);
        }
    }

    private static String text(JsonNode status) {
        Table table = new Table()
                .row("Pf", Figures.probability(status.path("pf")))
                .row("interval", Figures.range(status.path("interval"), "-"))
                .row("model calls", status.path("model_calls").asText());
        if (status.has("updated")) {
            table.row("updated", status.path("updated").asText().replaceFirst("\\.\\d+", ""));
        }
        return status.path("study").asText() + ": " + status.path("state").asText()
                + (status.has("reason") ? ": " + status.path("reason").asText() : "") + "\n" + table;
    }
}
