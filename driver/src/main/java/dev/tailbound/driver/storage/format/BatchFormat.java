package dev.tailbound.driver.storage.format;

import dev.tailbound.driver.output.json.Json;

/** {@code batch.json}: the number that {@code batch: auto} stands for in a folder. */
public final class BatchFormat {
    public static final String FILE = "batch.json";
    private static final int FORMAT = 1;

    private BatchFormat() {}

    public static byte[] write(int batch) {
        return Json.bytes(Json.object().put("format", FORMAT).put("batch", batch));
    }

    public static int read(byte[] file) {
        Stored batch = Stored.parse(file).upToFormat(FORMAT).field("batch");
        if (batch.integer() < 1) {
            throw batch.wrong("positive");
        }
        return batch.integer();
    }
}
