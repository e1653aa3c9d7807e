package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.driver.storage.format.IdentityFormat;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.format.ResultFormat;
import dev.tailbound.driver.storage.format.RunStatus;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** Reads how far a folder's latest run has come, from any machine, and changes nothing. */
public final class FolderStatus {
    /** A run on another machine is taken for dead after this silence, which allows for some error of the clocks. */
    private static final Duration SILENCE = Duration.ofSeconds(60);

    private FolderStatus() {}

    public static ObjectNode of(Store folder) throws IOException {
        try {
            RunStatus status = folder.read(RunStatus.FILE).map(RunStatus::read).orElse(null);
            if (status == null) {
                return withoutStatus(folder);
            }
            boolean died = status.state() == RunStatus.State.RUNNING
                    && !status.holder()
                            .isAlive()
                            .orElse(status.updated().plus(SILENCE).isAfter(Instant.now()));
            return RunStatus.summary(
                            died ? RunStatus.State.STOPPED : status.state(),
                            status.study(),
                            status.modelCalls(),
                            status.pf(),
                            status.interval(),
                            died
                                    ? "its process on " + status.holder().host() + " has ended without a result"
                                    : status.reason())
                    .put("updated", status.updated().toString());
        } catch (MalformedException e) {
            throw new InvalidInputException(
                    new Location(folder.locate(""), 0), "a file of this folder is damaged: " + e.getMessage());
        }
    }

    /** Version 0.1.0 wrote no status. */
    private static ObjectNode withoutStatus(Store folder) throws IOException {
        IdentityFormat.Owner owner = folder.read(IdentityFormat.FILE)
                .flatMap(IdentityFormat::read)
                .orElseThrow(() -> new InvalidInputException(
                        new Location(folder.locate(""), 0), "this is not the folder of a run"));
        JsonNode result = folder.read(ResultFormat.FILE).map(ResultFormat::read).orElse(null);
        if (result == null) {
            RunStatus.State state =
                    folder.read(ResultFormat.SWEEP).isPresent() ? RunStatus.State.FINISHED : RunStatus.State.STOPPED;
            return RunStatus.summary(state, owner.name(), Journal.open(folder).size(), null, null, null);
        }
        return RunStatus.summary(
                        RunStatus.State.FINISHED,
                        owner.name(),
                        result.path("model_calls").asLong(),
                        result.path("pf").asDouble(),
                        null,
                        result.path("reason").textValue())
                .set("interval", result.path("interval"));
    }
}
