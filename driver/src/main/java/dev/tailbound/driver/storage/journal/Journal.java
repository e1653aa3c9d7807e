package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.format.JournalFormat;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.store.MemoryStore;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finished solves by their keys. Each group of them goes to a new file under {@code journal/}, in the
 * {@link JournalFormat}, and a damaged line costs only itself. The heap holds an index and the files that were read last.
 * It is safe for several threads.
 */
public final class Journal {
    public static final String FOLDER = "journal";
    private static final String SUFFIX = ".log";

    /** So that a Monte Carlo run on a quick model cannot fill the disk with solves that are as quickly repeated. */
    private static final int MOST_QUICK_SOLVES = 200_000;

    private static final double QUICK_SECONDS = 0.01;
    private static final int MOST_SMALL_FILES = 200;
    private static final int LARGE_FILE = 2 << 20;
    private static final int MOST_CACHED_SOLVES = 20_000;

    private final Store store;
    private final KeyIndex index = new KeyIndex();

    /** By their numbers; null for one that was merged into a later one. */
    private final List<@Nullable String> files = new ArrayList<>();

    private final Map<Integer, Map<String, JournalEntry>> cache = new LinkedHashMap<>(16, 0.75f, true);
    private final String run = UUID.randomUUID().toString().substring(0, 13);
    private final List<Integer> smallFiles = new ArrayList<>();
    private final List<String> smallKeys = new ArrayList<>();
    private final StringBuilder smallLines = new StringBuilder();
    private int cachedSolves;
    private int written;
    private int damaged;
    private boolean firstFormat;

    private Journal(Store store) {
        this.store = store;
    }

    /** A journal that lasts only as long as this object. */
    public static Journal inMemory() {
        return new Journal(new MemoryStore());
    }

    public static Journal open(Store store) throws IOException {
        Journal journal = new Journal(store);
        for (String name : store.list(FOLDER)) {
            if (name.endsWith(SUFFIX)) {
                journal.load(FOLDER + "/" + name);
            }
        }
        return journal;
    }

    public synchronized int size() {
        return index.size();
    }

    /** How many lines failed their checksum, or did not parse, when the journal was opened. */
    public int damagedLines() {
        return damaged;
    }

    /** Whether some solve was stored in format 1, by an earlier release. */
    public boolean hasFirstFormat() {
        return firstFormat;
    }

    public Optional<Outcome> find(String key) {
        return entry(key).map(JournalEntry::outcome);
    }

    public synchronized Optional<JournalEntry> entry(String key) {
        int file = index.get(key);
        return file == KeyIndex.ABSENT
                ? Optional.empty()
                : Optional.ofNullable(cached(file).get(key));
    }

    /** Reads every entry once, in no particular order. */
    public synchronized void forEach(Consumer<JournalEntry> reader) {
        for (int file = 0; file < files.size(); file++) {
            for (JournalEntry entry : read(files.get(file)).entries()) {
                if (index.get(entry.key()) == file) {
                    reader.accept(entry);
                }
            }
        }
    }

    /** Stores entries durably before it returns. */
    public synchronized void record(List<JournalEntry> entries) {
        List<JournalEntry> kept = entries.stream()
                .filter(entry -> index.size() < MOST_QUICK_SOLVES || !isQuick(entry.outcome()))
                .toList();
        if (kept.isEmpty()) {
            return;
        }
        try {
            append(
                    kept.stream().map(JournalEntry::key).toList(),
                    kept.stream().map(JournalFormat::line).collect(Collectors.joining()));
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    private static boolean isQuick(Outcome outcome) {
        return outcome instanceof Outcome.Solved solved
                && solved.solution().seconds().solve() < QUICK_SECONDS;
    }

    /** Every so often this run's small files are replaced by one, since file systems dislike millions of them. */
    private void append(List<String> keys, String lines) throws IOException {
        smallKeys.addAll(keys);
        smallLines.append(lines);
        if (smallFiles.size() < MOST_SMALL_FILES && smallLines.length() < LARGE_FILE) {
            smallFiles.add(write(keys, lines));
            return;
        }
        write(smallKeys, smallLines.toString());
        for (int file : smallFiles) {
            store.delete(Objects.requireNonNull(files.set(file, null)));
        }
        smallFiles.clear();
        smallKeys.clear();
        smallLines.setLength(0);
    }

    private int write(List<String> keys, String lines) throws IOException {
        String name = FOLDER + "/" + run + "-" + written++ + SUFFIX;
        store.write(name, (JournalFormat.HEADER + lines).getBytes(StandardCharsets.UTF_8));
        int file = files.size();
        files.add(name);
        keys.forEach(key -> index.put(key, file));
        return file;
    }

    private void load(String name) {
        JournalFormat.Contents contents = read(name);
        int file = files.size();
        files.add(name);
        damaged += contents.damagedLines();
        for (JournalEntry entry : contents.entries()) {
            boolean old = entry.origin() == null && entry.outcome() instanceof Outcome.Solved;
            firstFormat |= old;
            // A solve of format 1 may have been stored again with its point.
            if (!old || index.get(entry.key()) == KeyIndex.ABSENT) {
                index.put(entry.key(), file);
            }
        }
        remember(file, contents);
    }

    private Map<String, JournalEntry> cached(int file) {
        Map<String, JournalEntry> entries = cache.get(file);
        return entries != null ? entries : remember(file, read(files.get(file)));
    }

    private Map<String, JournalEntry> remember(int file, JournalFormat.Contents contents) {
        Map<String, JournalEntry> entries = new HashMap<>();
        contents.entries().forEach(entry -> entries.put(entry.key(), entry));
        cachedSolves += entries.size();
        for (Iterator<Map<String, JournalEntry>> eldest = cache.values().iterator();
                eldest.hasNext() && cachedSolves > MOST_CACHED_SOLVES; ) {
            cachedSolves -= eldest.next().size();
            eldest.remove();
        }
        cache.put(file, entries);
        return entries;
    }

    private JournalFormat.Contents read(@Nullable String name) {
        if (name == null) {
            return new JournalFormat.Contents(List.of(), 0);
        }
        try {
            return JournalFormat.read(store.read(name).orElse(new byte[0]));
        } catch (MalformedException e) {
            throw new InvalidInputException(new Location(store.locate(name), 1), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw StorageFault.of(store.locate(name), e);
        }
    }
}
