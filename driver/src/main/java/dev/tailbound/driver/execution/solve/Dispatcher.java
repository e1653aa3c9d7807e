package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.format.SolveKeys;
import dev.tailbound.worker.solve.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Gets the outcomes of one run's requests: from the {@link SolvePool} where it can, and else from the workers. Each new
 * outcome is stored the moment that it arrives, whether or not the method is waiting for it yet.
 */
public final class Dispatcher implements AutoCloseable {
    /** What a fault does to its batch. */
    enum Faults {
        /** Any fault ends it. */
        END,
        /** A crash is an outcome like any other, and is stored. */
        CRASH_COUNTS,
        /** Every fault is. */
        ALL_COUNT
    }

    /** What came of a request; {@code reused} if this run did not pay for it. */
    record Answer(String key, Request request, Outcome outcome, boolean reused) {}

    /** The threads are idle but for storing, and a run may have as many as it has solves in flight. */
    private final ExecutorService threads = Executors.newCachedThreadPool(Waiting.daemons("solves"));

    private final Study study;
    private final ModelSpec model;
    private final Workers workers;
    private final SolvePool pool;
    private final FailedSolveFiles evidence;
    private final SolveKeys keys;
    private final Utilisation utilisation = new Utilisation();
    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();

    /** For a study that has a model. */
    public Dispatcher(Study study, Workers workers, SolvePool pool, FailedSolveFiles evidence) {
        this.study = study;
        this.model = Objects.requireNonNull(study.model());
        this.workers = workers;
        this.pool = pool;
        this.evidence = evidence;
        keys = new SolveKeys(study);
    }

    public Utilisation utilisation() {
        return utilisation;
    }

    /** Completes when the first batch has its tickets. */
    public CompletableFuture<Boolean> begun() {
        return begun;
    }

    /**
     * Takes tickets for a batch, and starts the solves that nobody else has.
     *
     * @param beforeNewSolve is called first if there are such, and may throw
     * @return waits for the answers, in the batch's order
     */
    Supplier<List<Answer>> start(List<Request> batch, Faults faults, Runnable beforeNewSolve) {
        List<String> names = batch.stream().map(keys::of).toList();
        Map<String, SolvePool.Ticket> tickets = new HashMap<>();
        List<Order> own = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            String key = names.get(i);
            if (!tickets.containsKey(key)) {
                SolvePool.Ticket ticket = pool.ticket(key, storedAs(key, faults));
                tickets.put(key, ticket);
                if (ticket.own()) {
                    own.add(new Order(key, batch.get(i), ticket));
                }
            }
        }
        begun.complete(true);
        Future<?> solving =
                own.isEmpty() ? CompletableFuture.completedFuture(true) : launch(own, faults, beforeNewSolve);
        return () -> {
            Waiting.on(solving);
            return IntStream.range(0, batch.size())
                    .mapToObj(i -> {
                        SolvePool.Ticket ticket = Objects.requireNonNull(tickets.get(names.get(i)));
                        return Waiting.on(ticket.outcome())
                                .map(outcome -> new Answer(names.get(i), batch.get(i), outcome, !ticket.own()))
                                .orElseGet(() -> start(List.of(batch.get(i)), faults, beforeNewSolve)
                                        .get()
                                        .get(0));
                    })
                    .toList();
        };
    }

    /** Throws what a fault means to the user, unless it counts. */
    void refuse(Request request, Outcome outcome, Faults faults) {
        if (outcome instanceof Outcome.Invalid invalid && faults != Faults.ALL_COUNT) {
            String point = study.inputs().describe(request.variables());
            throw new InvalidInputException(
                    invalid.where(), invalid.problem() + (point.isEmpty() ? "" : " (at " + point + ")"));
        }
        if (outcome instanceof Outcome.Failed failed && faults == Faults.END) {
            throw new NoValueException(describe(request, failed), true);
        }
    }

    String describe(Request request, Outcome.Failed failed) {
        return "the solve at " + study.inputs().describe(request.variables()) + " failed: " + failed.cause();
    }

    /** Cancels the solves that are still under way, and lets those that have ended be stored. */
    @Override
    public void close() {
        begun.complete(true);
        threads.shutdownNow();
        Waiting.forEndOf(threads, Duration.ofSeconds(2));
    }

    private record Order(String key, Request request, SolvePool.Ticket ticket) {}

    private List<String> storedAs(String key, Faults faults) {
        String crash = SolveKeys.ofCrash(key, model.crashPolicy());
        return switch (faults) {
            case END -> List.of(key);
            case CRASH_COUNTS -> List.of(key, crash);
            case ALL_COUNT -> List.of(key, crash, SolveKeys.ofInvalid(key));
        };
    }

    private Future<?> launch(List<Order> own, Faults faults, Runnable beforeNewSolve) {
        Runnable giveUp = () -> own.forEach(order -> pool.settle(order.key(), order.ticket(), Optional.empty()));
        // The longest go first, so that no executor is left with one at the end.
        own.sort(Comparator.comparingDouble(
                order -> -Resolution.of(order.request().fidelity()).fineness()));
        try {
            beforeNewSolve.run();
            utilisation.starting();
            return threads.submit(() -> {
                try {
                    workers.solve(own.stream().map(Order::request).toList(), finished -> store(own, finished, faults));
                } finally {
                    giveUp.run();
                }
            });
        } catch (RuntimeException e) {
            giveUp.run();
            throw e;
        }
    }

    private void store(List<Order> own, Map<Integer, Outcome> finished, Faults faults) {
        Map<Order, Outcome> outcomes = new LinkedHashMap<>();
        finished.forEach((position, arrived) -> outcomes.put(own.get(position), examine(own.get(position), arrived)));
        List<JournalEntry> durable = new ArrayList<>();
        outcomes.forEach((order, outcome) -> {
            Request request = order.request();
            if (outcome instanceof Outcome.Solved) {
                durable.add(new JournalEntry(
                        order.key(),
                        outcome,
                        new JournalEntry.Origin(
                                keys.solver(request.fidelity(), request.bounded()),
                                study.inputs().named(request.variables()),
                                request.fidelity(),
                                request.bounded())));
            } else if (outcome instanceof Outcome.Failed && faults != Faults.END) {
                durable.add(new JournalEntry(SolveKeys.ofCrash(order.key(), model.crashPolicy()), outcome, null));
            } else if (outcome instanceof Outcome.Invalid invalid && faults == Faults.ALL_COUNT) {
                durable.add(new JournalEntry(
                        SolveKeys.ofInvalid(order.key()), new Outcome.Failed(invalid.problem(), Map.of()), null));
            }
        });
        pool.record(durable);
        outcomes.forEach((order, outcome) -> {
            utilisation.ended(outcome);
            pool.settle(order.key(), order.ticket(), Optional.of(outcome));
        });
        outcomes.forEach((order, outcome) -> refuse(order.request(), outcome, faults));
    }

    /** Turns a NaN into a failure, and puts a failure's evidence away. */
    private Outcome examine(Order order, Outcome outcome) {
        if (outcome instanceof Outcome.Failed failed) {
            String advice = evidence.keep(
                    order.key(), study.inputs().describe(order.request().variables()), failed);
            return new Outcome.Failed(failed.cause() + advice, Map.of());
        }
        if (outcome instanceof Outcome.Solved solved) {
            for (int i = 0; i < solved.solution().outputs().size(); i++) {
                if (Double.isNaN(solved.solution().outputs().get(i).raw())) {
                    return new Outcome.Failed(
                            "the output '" + model.declaredOutputs().get(i).name() + "' is not a number (NaN)",
                            Map.of());
                }
            }
        }
        return outcome;
    }
}
