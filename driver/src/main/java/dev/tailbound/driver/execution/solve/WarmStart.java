package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import dev.tailbound.common.probability.Fixed;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Points;
import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.format.SolveKeys;
import dev.tailbound.driver.storage.format.WarmStartFormat;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.store.MemoryStore;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Chooses the stored solves with which a surrogate method begins, and records the choice, so that a resumed run makes the
 * same one although the journal has grown.
 */
public final class WarmStart {
    /** Of more solves than this, those nearest to the limit state are taken. Kriging could not use more. */
    public static final int MOST_SOLVES = 1000;

    /** The run that was meant to be a replay needs a new solve, and must begin again as a warm start. */
    public static final class ReplayFailed extends RuntimeException {}

    private enum Mode {
        OFF,
        REPLAY_FIRST,
        ON
    }

    /** A solve, and its key in the journal. */
    record Keyed(String key, StoredSolve solve) {}

    private final Store store;
    private final Journal journal;
    private final Study study;
    private final String file;
    private final boolean requested;
    private final SolveKeys keys;
    private final LimitState limitState;
    private Mode mode;
    private boolean asked;
    private int offered;

    /**
     * For one run.
     *
     * @param file where its choice is recorded
     * @param requested whether {@code --warm-start} was given
     */
    public WarmStart(Store store, Journal journal, Study study, String file, boolean requested) {
        this.store = store;
        this.journal = journal;
        this.study = study;
        this.file = file;
        this.requested = requested;
        keys = new SolveKeys(study);
        limitState = new LimitState(study);
        mode = requested
                ? Mode.ON
                : !journal.hasFirstFormat() ? Mode.OFF : recorded().isPresent() ? Mode.ON : Mode.REPLAY_FIRST;
    }

    public static WarmStart off(Study study) {
        return new WarmStart(new MemoryStore(), Journal.inMemory(), study, "", false);
    }

    /** What the user should know, once the method has run. */
    public List<String> warnings() {
        if (!requested || offered > 0) {
            return List.of();
        }
        return List.of(
                asked
                        ? "--warm-start found no stored solve that applies, so the run began afresh."
                        : "--warm-start had no effect: only a surrogate method on a model begins with stored solves."
                                + " Any method reuses a solve at the very point that it asks for.");
    }

    /** Ends a replay at its first new solve, if stored solves could have served the method as a design. */
    void beforeNewSolve() {
        if (mode == Mode.REPLAY_FIRST && offered > 0) {
            mode = Mode.ON;
            throw new ReplayFailed();
        }
    }

    /** In the order of their keys, which does not depend on when they were solved. */
    List<Keyed> solves(Predicate<StoredSolve> usable) {
        if (mode == Mode.OFF || study.model() == null) {
            return List.of();
        }
        asked = true;
        Optional<List<String>> recorded = recorded();
        List<Keyed> chosen = recorded.isEmpty()
                ? choose(usable)
                : recorded.get().stream()
                        .flatMap(key -> journal.entry(key).flatMap(this::applied).stream())
                        .filter(each -> usable.test(each.solve()))
                        .toList();
        offered = chosen.size();
        if (mode == Mode.REPLAY_FIRST) {
            return List.of();
        }
        if (recorded.isEmpty()) {
            try {
                store.write(
                        file,
                        WarmStartFormat.write(chosen.stream().map(Keyed::key).toList()));
            } catch (IOException e) {
                throw StorageFault.of(store.locate(""), e);
            }
        }
        return chosen;
    }

    private List<Keyed> choose(Predicate<StoredSolve> usable) {
        TreeSet<Keyed> nearest = new TreeSet<>(Comparator.<Keyed>comparingDouble(
                        each -> Math.abs(each.solve().evaluation().g().raw()))
                .thenComparing(Keyed::key));
        journal.forEach(entry -> {
            applied(entry).filter(each -> usable.test(each.solve())).ifPresent(nearest::add);
            if (nearest.size() > MOST_SOLVES) {
                nearest.pollLast();
            }
        });
        // A point that was solved with and without derivatives is one solve to a surrogate.
        Set<String> requests = new HashSet<>();
        return nearest.stream()
                .sorted(Comparator.comparing(Keyed::key))
                .filter(each -> requests.add(keys.of(each.solve().request())))
                .toList();
    }

    /** The entry as the present study sees it, if it is a solve of this model by this solver, at a possible point. */
    private Optional<Keyed> applied(JournalEntry entry) {
        JournalEntry.Origin origin = entry.origin();
        List<String> names = study.inputs().names();
        if (origin == null
                || !(entry.outcome() instanceof Outcome.Solved solved)
                || !origin.solver().equals(keys.solver(origin.fidelity(), origin.bounded()))
                || !origin.point().keySet().equals(Set.copyOf(names))) {
            return Optional.empty();
        }
        double[] x = names.stream()
                .mapToDouble(name -> Objects.requireNonNull(origin.point().get(name)))
                .toArray();

        Request request = new Request(x, present(origin.fidelity()), origin.bounded());
        try {
            if (!isPossible(x)) {
                return Optional.empty();
            }
            Evaluation evaluation = limitState.evaluate(request, solved.solution());
            Quantity g = evaluation.g();
            boolean finite = Double.isFinite(
                    g.raw() + (g.bounds() == null ? 0 : g.bounds().halfWidth()));
            return finite
                    ? Optional.of(new Keyed(entry.key(), new StoredSolve(request, evaluation)))
                    : Optional.empty();
        } catch (NoValueException undefined) {
            return Optional.empty();
        }
    }

    private boolean isPossible(double[] x) {
        JointDistribution inputs = study.inputs();
        for (int i = 0; i < x.length; i++) {
            if (inputs.marginals().get(i) instanceof Fixed fixed && fixed.mean() != x[i]) {
                return false;
            }
        }
        return Arrays.stream(inputs.toStandard(x)).allMatch(u -> Math.abs(u) <= Points.REACH);
    }

    /** Boundary elements are shared out at the means, so the same number of them stands for the same mesh. */
    private Fidelity present(Fidelity stored) {
        return Objects.requireNonNull(study.model()).fidelities().stream()
                .filter(own -> own instanceof Fidelity.Elements now
                        && stored instanceof Fidelity.Elements then
                        && now.count() == then.count())
                .findFirst()
                .orElse(stored);
    }

    private Optional<List<String>> recorded() {
        try {
            return store.read(file).map(WarmStartFormat::read);
        } catch (MalformedException e) {
            throw new InvalidInputException(
                    new Location(store.locate(file), 0),
                    "cannot read the solves of this warm start: " + e.getMessage()
                            + ". Remove the file to choose them afresh");
        } catch (IOException e) {
            throw StorageFault.of(store.locate(file), e);
        }
    }
}
