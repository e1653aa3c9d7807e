package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.study.Study;
import dev.tailbound.driver.storage.format.FirstFormatPoints;
import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.format.WarmStartFormat;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Stores the solves of format 1 again with their points, so that a warm start can use them. It happens once, before the
 * table that has those points is overwritten. The old files stay as they are.
 */
public final class FirstFormatUpgrade {
    private static final int GROUP = 2000;

    private FirstFormatUpgrade() {}

    /** {@code owned} says whether the folder was known to belong to this study's model. If not, its table is not trusted. */
    public static void apply(Store folder, Journal journal, Study study, boolean owned) throws IOException {
        if (!journal.hasFirstFormat()
                || study.model() == null
                || folder.read(WarmStartFormat.RECOVERED).isPresent()) {
            return;
        }
        List<JournalEntry> recovered = new ArrayList<>();
        if (owned) {
            FirstFormatPoints points = new FirstFormatPoints(
                    study, folder.read(FirstFormatPoints.FILE).orElse(new byte[0]));
            journal.forEach(entry -> points.recover(entry).ifPresent(recovered::add));
        }
        for (int first = 0; first < recovered.size(); first += GROUP) {
            journal.record(recovered.subList(first, Math.min(first + GROUP, recovered.size())));
        }
        folder.write(
                WarmStartFormat.RECOVERED,
                WarmStartFormat.write(recovered.stream().map(JournalEntry::key).toList()));
    }
}
