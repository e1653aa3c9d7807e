package dev.tailbound.driver.execution.solve;

import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.worker.solve.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The solves of one folder: those in its journal, and those under way. Runs that go side by side share it, so that a solve
 * that two of them ask for is done once. It is safe for several threads.
 */
public final class SolvePool {
    /**
     * One caller's share in a solve.
     *
     * @param outcome empty if whoever was to solve it has given up
     * @param own whether this caller is to solve it, and then {@link #settle} it
     */
    record Ticket(CompletableFuture<Optional<Outcome>> outcome, boolean own) {}

    private final Journal journal;
    private final Map<String, CompletableFuture<Optional<Outcome>>> underWay = new HashMap<>();

    public SolvePool(Journal journal) {
        this.journal = journal;
    }

    /** {@code storedAs} lists the keys under which a stored outcome will do. */
    synchronized Ticket ticket(String key, List<String> storedAs) {
        CompletableFuture<Optional<Outcome>> outcome = underWay.get(key);
        if (outcome != null) {
            return new Ticket(outcome, false);
        }
        for (String name : storedAs) {
            Optional<Outcome> stored = journal.find(name);
            if (stored.isPresent()) {
                return new Ticket(CompletableFuture.completedFuture(stored), false);
            }
        }
        outcome = new CompletableFuture<>();
        underWay.put(key, outcome);
        return new Ticket(outcome, true);
    }

    void record(List<JournalEntry> entries) {
        journal.record(entries);
    }

    /** Hands an outcome, once it is stored, to all who wait for it. Only the first call for a ticket counts. */
    synchronized void settle(String key, Ticket ticket, Optional<Outcome> outcome) {
        underWay.remove(key, ticket.outcome());
        ticket.outcome().complete(outcome);
    }
}
