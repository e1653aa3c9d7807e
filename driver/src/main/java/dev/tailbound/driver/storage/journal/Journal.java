package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Finished solves by their keys. Each group of them goes to a new file under {@code journal/}: a line with the format,
 * then for each solve a line with a CRC-32, the key, the kind of outcome and its JSON. A damaged line costs only itself.
 */
public final class Journal {
    private static final String FOLDER = "journal";
    private static final String SUFFIX = ".log";
    private static final String MAGIC = "tailbound-journal ";
    private static final int FORMAT = 1;
    /** So that a Monte Carlo run on a quick model cannot fill the driver's memory. */
    private static final int MOST_QUICK_SOLVES = 200_000;

    private static final double QUICK_SECONDS = 0.01;
    private static final int MOST_SMALL_FILES = 200;

    private final @Nullable Store store;
    private final Map<String, String> lines = new HashMap<>();
    private final String run = UUID.randomUUID().toString().substring(0, 13);
    private final List<String> smallFiles = new ArrayList<>();
    private final Map<String, String> inSmallFiles = new LinkedHashMap<>();
    private int written;
    private int damaged;

    private Journal(@Nullable Store store) {
        this.store = store;
    }

    /** A journal that lasts only as long as this object. */
    public static Journal inMemory() {
        return new Journal(null);
    }

    public static Journal open(Store store) throws IOException {
        Journal journal = new Journal(store);
        for (String name : store.list(FOLDER)) {
            if (name.endsWith(SUFFIX)) {
                String file = FOLDER + "/" + name;
                store.read(file).ifPresent(bytes -> journal.load(store.locate(file), bytes));
            }
        }
        return journal;
    }

    public int size() {
        return lines.size();
    }

    /** How many lines failed their check when the journal was opened. */
    public int damagedLines() {
        return damaged;
    }

    public Optional<Outcome> find(String key) {
        String line = lines.get(key);
        if (line == null) {
            return Optional.empty();
        }
        String[] fields = line.split(" ", 2);
        try {
            return Optional.of(
                    fields[0].equals("solved")
                            ? Json.MAPPER.readValue(fields[1], Outcome.Solved.class)
                            : Json.MAPPER.readValue(fields[1], Outcome.Failed.class));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Stores outcomes durably before it returns. */
    public void record(Map<String, Outcome> outcomes) {
        Map<String, String> fresh = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, Outcome> entry : outcomes.entrySet()) {
                Outcome outcome = entry.getValue();
                if (lines.size() < MOST_QUICK_SOLVES || !isQuick(outcome)) {
                    String kind = outcome instanceof Outcome.Solved ? "solved " : "failed ";
                    fresh.put(entry.getKey(), kind + Json.MAPPER.writeValueAsString(outcome));
                }
            }
            lines.putAll(fresh);
            if (store != null && !fresh.isEmpty()) {
                append(store, fresh);
            }
        } catch (IOException e) {
            throw StorageFault.of(store == null ? "" : store.locate(""), e);
        }
    }

    private static boolean isQuick(Outcome outcome) {
        return outcome instanceof Outcome.Solved solved
                && solved.solution().seconds().solve() < QUICK_SECONDS;
    }

    /** Every so often this run's small files are replaced by one, since file systems dislike millions of them. */
    private void append(Store folder, Map<String, String> fresh) throws IOException {
        inSmallFiles.putAll(fresh);
        if (smallFiles.size() < MOST_SMALL_FILES) {
            smallFiles.add(write(folder, fresh));
            return;
        }
        write(folder, inSmallFiles);
        for (String file : smallFiles) {
            folder.delete(file);
        }
        smallFiles.clear();
        inSmallFiles.clear();
    }

    private String write(Store folder, Map<String, String> entries) throws IOException {
        StringBuilder text = new StringBuilder(MAGIC + FORMAT + "\n");
        entries.forEach((key, line) -> text.append(checksum(key + " " + line) + " " + key + " " + line + "\n"));
        String file = FOLDER + "/" + run + "-" + written++ + SUFFIX;
        folder.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
        return file;
    }

    private void load(String file, byte[] bytes) {
        new String(bytes, StandardCharsets.UTF_8).lines().forEach(line -> {
            String[] fields = line.split(" ", 3);
            if (line.matches(MAGIC + "[0-9]{1,3}")) {
                if (Integer.parseInt(fields[1]) > FORMAT) {
                    throw new InvalidInputException(new Location(file, 1), "written by a newer version of Tailbound");
                }
            } else if (fields.length == 3 && fields[0].equals(checksum(fields[1] + " " + fields[2]))) {
                lines.put(fields[1], fields[2]);
            } else {
                damaged++;
            }
        });
    }

    private static String checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
