package dev.tailbound.driver.storage.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The journal's files. */
class JournalTest {
    @TempDir
    Path folder;

    private static Outcome solved(double value) {
        Quantity quantity = new Quantity(
                value,
                new Interval(Double.NEGATIVE_INFINITY, value),
                new Jet(value, new double[] {-0.0}, new double[0]));
        return new Outcome.Solved(
                new Solution(List.of(quantity), 3, 4, new Solution.Seconds(0, 1, 0), List.of("a\ncaveat")));
    }

    private static JournalEntry entry(String key, double value) {
        return new JournalEntry(
                key, solved(value), new JournalEntry.Origin("s", Map.of("a", value), new Fidelity.Exact(), true));
    }

    @Test
    void moreSolvesThanAreCachedAreAllFoundOnce() throws IOException {
        Journal writer = open();
        for (int group = 0; group < 30; group++) {
            writer.record(IntStream.range(1000 * group, 1000 * group + 1000)
                    .mapToObj(i -> entry("k" + i, i))
                    .toList());
        }
        for (Journal journal : List.of(writer, open())) {
            assertThat(IntStream.range(0, 30_000))
                    .allMatch(i -> ((Outcome.Solved) journal.find("k" + i).orElseThrow())
                                    .solution()
                                    .outputs()
                                    .get(0)
                                    .raw()
                            == i);
            List<String> keys = new ArrayList<>();
            journal.forEach(entry -> keys.add(entry.key()));
            assertThat(keys).hasSize(30_000);
            assertThat(journal.find("k30000")).isEmpty();
        }
    }

    private Journal open() throws IOException {
        return Journal.open(Store.open(folder.toString()));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("journal"))) {
            return files.toList();
        }
    }

    @Test
    void twoWritersKeepEveryBitInFewFiles() throws IOException {
        List<Journal> writers = List.of(open(), open());
        double[] values =
                new Random(1).doubles(450).map(u -> Math.exp(1400 * u - 700)).toArray();
        IntStream.range(0, values.length).forEach(i -> writers.get(i % 2).record(List.of(entry("k" + i, values[i]))));
        Journal read = open();
        IntStream.range(0, values.length)
                .forEach(i -> assertThat(read.find("k" + i).orElseThrow())
                        .usingRecursiveComparison()
                        .isEqualTo(solved(values[i])));
        assertThat(files()).hasSizeLessThan(60);
    }

    @Test
    void aFileTornAnywhereLosesOnlyItsEnd() throws IOException {
        open().record(List.of(entry("a", 1.25), entry("b", 2.5)));
        Path file = files().get(0);
        String whole = Files.readString(file);
        int firstEnds = whole.indexOf('\n', whole.indexOf('\n') + 1);
        for (int length = 0; length < whole.length() - 1; length++) {
            Files.writeString(file, whole.substring(0, length));
            assertThat(open().find("a").isPresent()).isEqualTo(length >= firstEnds);
            assertThat(open().find("b")).isEmpty();
        }
        Files.writeString(file, whole.replace("1.25", "1.26"));
        assertThat(open().find("a")).isEmpty();
        assertThat(open().damagedLines()).isEqualTo(1);
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("journal")).resolve("x.log"), "tailbound-journal 3\n");
        assertThatThrownBy(this::open).hasMessageContaining("newer version");
    }
}
