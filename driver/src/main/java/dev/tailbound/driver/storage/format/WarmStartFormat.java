package dev.tailbound.driver.storage.format;

import dev.tailbound.driver.output.json.Json;
import java.util.List;

/** The files under {@code warm-start/}. Each lists solves of the journal by their keys. */
public final class WarmStartFormat {
    /** The solves of format 1 whose points were recovered. Once it exists, no more are looked for. */
    public static final String RECOVERED = "warm-start/recovered.json";

    private static final int FORMAT = 1;

    private WarmStartFormat() {}

    /** The file that lists the solves with which the run of this text and these settings began. */
    public static String file(String text, List<String> settings) {
        return "warm-start/" + Description.digest(text + "\0" + String.join("\0", settings)) + ".json";
    }

    public static byte[] write(List<String> keys) {
        return Json.bytes(
                Json.fields().add("format", FORMAT).add("solves", keys).node());
    }

    public static List<String> read(byte[] file) {
        return Stored.parse(file).upToFormat(FORMAT).field("solves").list(Stored::text);
    }
}
