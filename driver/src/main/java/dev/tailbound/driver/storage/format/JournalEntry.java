package dev.tailbound.driver.storage.format;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.worker.solve.Outcome;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of the journal.
 *
 * @param outcome a finished solve or a crash
 * @param origin null for a crash, and in format 1, where only the key says what was asked
 */
public record JournalEntry(
        String key, Outcome outcome, @Nullable Origin origin) {
    /**
     * What was asked, as far as another run needs it to learn from the solve.
     *
     * @param solver as {@link SolveKeys#solver} names it
     * @param fidelity once stored, it has no limit state, snapshots or reference point
     */
    public record Origin(String solver, Map<String, Double> point, Fidelity fidelity, boolean bounded) {}
}
