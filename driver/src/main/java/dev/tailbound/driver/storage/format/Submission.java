package dev.tailbound.driver.storage.format;

import dev.tailbound.driver.output.json.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * A run for a driver on another machine: the study with every file that it names. It travels through the run folder,
 * which both sides can reach, and so does the reply, since {@code spark-submit} does not pass the driver's status on.
 *
 * @param options those of {@code run}, as on its command line
 * @param files by the paths that the study gives
 */
public record Submission(
        List<String> options, String file, String text, List<String> settings, Map<String, byte[]> files) {
    public static final String FILE = "submission.json";
    private static final int FORMAT = 2;

    /** How the driver ended, and what it printed last. */
    public record Reply(int status, String result, String error) {
        public static final String FILE = "reply.json";

        public byte[] write() {
            return Json.bytes(Json.object()
                    .put("format", FORMAT)
                    .put("status", status)
                    .put("result", result)
                    .put("error", error));
        }

        public static Reply read(byte[] stored) {
            Stored json = Stored.parse(stored).upToFormat(FORMAT);
            return new Reply(
                    json.field("status").integer(),
                    json.field("result").text(),
                    json.field("error").text());
        }
    }

    public byte[] write() {
        Json.Fields json = Json.fields()
                .add("format", FORMAT)
                .add("options", options)
                .add("file", file)
                .add("text", text)
                .add("settings", settings);
        Json.Fields contents = json.object("files");
        files.forEach((path, content) -> contents.add(path, Base64.getEncoder().encodeToString(content)));
        return Json.bytes(json.node());
    }

    public static Submission read(byte[] stored) {
        Stored json = Stored.parse(stored).upToFormat(FORMAT);
        return new Submission(
                json.field("options").list(Stored::text),
                json.field("file").text(),
                json.field("text").text(),
                json.field("settings").list(Stored::text),
                json.field("files").map(Stored::bytes));
    }
}
