package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.driver.output.json.Json;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code status.json}: how far the folder's latest run has come. It is rewritten every few seconds while the run lives.
 *
 * @param pf null before the first estimate
 * @param reason why the run stopped or did not converge
 * @param incurable whether it failed in a way that another attempt would repeat
 */
public record RunStatus(
        State state,
        String study,
        long modelCalls,
        @Nullable Double pf,
        @Nullable Interval interval,
        @Nullable String reason,
        boolean incurable,
        Instant updated,
        Holder holder) {
    public static final String FILE = "status.json";
    private static final int FORMAT = 1;

    /** A finished run has a result, converged or not. A stopped one failed, was killed, or met its time limit. */
    public enum State {
        RUNNING("running"),
        FINISHED("finished"),
        STOPPED("stopped");

        private final String word;

        State(String word) {
            this.word = word;
        }
    }

    /** A failure of Spark or of the storage may pass. One of the study or of its solver has no cause beneath it, and will not. */
    public static boolean isCurable(Throwable failure) {
        return !(failure instanceof InvalidInputException)
                && !(failure instanceof RunFailedException && failure.getCause() == null);
    }

    /** The fields that {@code status --json} prints. */
    public static ObjectNode summary(
            State state,
            String study,
            long modelCalls,
            @Nullable Double pf,
            @Nullable Interval interval,
            @Nullable String reason) {
        return Json.fields()
                .add("format", FORMAT)
                .add("state", state.word)
                .add("study", study)
                .add("model_calls", modelCalls)
                .add("pf", pf)
                .add("interval", interval)
                .optional("reason", reason)
                .node();
    }

    public byte[] write() {
        ObjectNode json = summary(state, study, modelCalls, pf, interval, reason)
                .put("incurable", incurable)
                .put("updated", updated.toString());
        return Json.bytes(json.set("holder", holder.write()));
    }

    public static RunStatus read(byte[] file) {
        Stored json = Stored.parse(file).upToFormat(FORMAT);
        String word = json.field("state").text();
        State state = Stream.of(State.values())
                .filter(each -> each.word.equals(word))
                .findFirst()
                .orElseThrow(() -> json.field("state").wrong("a state"));
        return new RunStatus(
                state,
                json.field("study").text(),
                (long) json.field("model_calls").number(),
                json.field("pf").orNull(Stored::number),
                json.field("interval").orNull(RunStatus::interval),
                json.has("reason") ? json.field("reason").text() : null,
                json.field("incurable").truth(),
                json.field("updated").instant(),
                Holder.read(json.field("holder")));
    }

    private static Interval interval(Stored json) {
        double[] ends = json.numbers();
        if (ends.length != 2 || ends[0] > ends[1]) {
            throw json.wrong("an interval");
        }
        return new Interval(ends[0], ends[1]);
    }
}
