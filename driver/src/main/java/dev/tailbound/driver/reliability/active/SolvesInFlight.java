package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.model.Fidelity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The solves that run while the learner thinks. Each has a ticket, and they are taken in the order of their tickets, so
 * that what the learner is told depends on {@code batch} alone, and never on which solve ends first.
 *
 * <p>A slow solve holds up the tickets behind it. So there are half as many tickets again as slots to fill. Probes are
 * needed whatever the surrogate learns, so they fill the slots before further picks do.
 */
final class SolvesInFlight {
    /** What the taken tickets gave: solves to learn from, and the answer to each probe. */
    record Taken(List<Observation> solved, List<double[]> probes, List<Optional<Observation>> answers) {}

    /** {@code take} waits for the solve, and adds it to what has been taken. */
    private record Ticket(double[] point, boolean probe, Consumer<Taken> take) {}

    private final BudgetedSolver solves;
    private final FidelityRule rule;
    private final Supplier<Fidelity> probing;
    private final int batch;
    private final Deque<Ticket> tickets = new ArrayDeque<>();
    private final Deque<double[]> waitingProbes = new ArrayDeque<>();

    SolvesInFlight(BudgetedSolver solves, FidelityRule rule, Supplier<Fidelity> probing, int batch) {
        this.solves = solves;
        this.rule = rule;
        this.probing = probing;
        this.batch = batch;
    }

    /** Whether solves are started ahead. If not, the learner works in rounds. */
    boolean isUsed() {
        return batch > 1 && rule instanceof PipelinedRule;
    }

    boolean isEmpty() {
        return tickets.isEmpty() && waitingProbes.isEmpty();
    }

    /** How many more picks may be started. The first are one for each slot. */
    int room() {
        return (int) Math.min(
                solves.left(), tickets.isEmpty() ? batch : Math.max(0, lag() - tickets.size() - waitingProbes.size()));
    }

    /** The picks whose solves have not been taken. */
    List<double[]> pending() {
        return tickets.stream()
                .filter(ticket -> !ticket.probe)
                .map(Ticket::point)
                .toList();
    }

    /** Starts what is proposed, and waits for the oldest tickets or for them all. */
    Taken advance(Proposal proposal) {
        for (double[] point : proposal.points()) {
            Supplier<List<Observation>> solve = ((PipelinedRule) rule).start(point);
            tickets.add(new Ticket(point, false, taken -> taken.solved.addAll(solve.get())));
        }
        waitingProbes.addAll(proposal.probes());
        boolean all = proposal.kind() == Proposal.Kind.DRAIN;
        startProbes(all ? Integer.MAX_VALUE : lag());
        Taken taken = new Taken(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int left = all ? tickets.size() : Math.max(1, batch / 4); left > 0 && !tickets.isEmpty(); left--) {
            tickets.remove().take.accept(taken);
            startProbes(lag());
        }
        return taken;
    }

    private int lag() {
        return batch + batch / 2;
    }

    /** A probe for which no call is left is dropped, and the search then finds that it is missing. */
    private void startProbes(int most) {
        while (!waitingProbes.isEmpty() && tickets.size() < most) {
            double[] probe = waitingProbes.remove();
            if (solves.left() > 0) {
                Supplier<List<Optional<Observation>>> answer = solves.attempt(List.of(probe), probing.get());
                tickets.add(new Ticket(probe, true, taken -> {
                    taken.probes.add(probe);
                    taken.answers.addAll(answer.get());
                }));
            }
        }
    }
}
