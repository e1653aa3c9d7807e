package dev.tailbound.driver.execution.cluster;

import dev.tailbound.common.fault.OutOfHeapException;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.classification.Pass;
import dev.tailbound.worker.solve.Models;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Task slots as threads of this process. Spark's local mode has the same slots, but takes seconds to start and
 * milliseconds for each task, which is a third of a small study.
 */
public final class LocalThreads implements Cluster {
    /** The nanoseconds that one slice of a pass should take. A pass that is stopped ends within a slice. */
    private static final double SLICE_COST = 2e7;

    private final int slots;
    private final ExecutorService solving;
    /** Passes have threads of their own, so that they never wait for a slow solve. */
    private final ExecutorService passing;

    public LocalThreads(int slots) {
        this.slots = slots;
        solving = Executors.newFixedThreadPool(slots, Waiting.daemons("solve"));
        passing = Executors.newFixedThreadPool(slots, Waiting.daemons("pass"));
    }

    @Override
    public Workers workers(ModelSpec spec) {
        Model model = Models.build(spec);
        return new Workers() {
            @Override
            public void solve(List<Request> requests, Consumer<Map<Integer, Outcome>> finished) {
                List<Supplier<Outcome>> tasks = requests.stream()
                        .<Supplier<Outcome>>map(request -> () -> Outcome.of(model, request))
                        .toList();
                run(solving, tasks, finished);
            }

            @Override
            public void close() {
                model.release();
            }
        };
    }

    @Override
    public PassRunner passes() {
        return this::run;
    }

    /** Each thread takes slices in turn. Summaries merge exactly, so the split changes no bit. */
    private <T> T run(Pass<T> pass) {
        long blocks = pass.blocks();
        // A long pass has longer slices, since each begins with no candidates and must fill its list again.
        double cost = Math.min(16 * SLICE_COST, Math.max(SLICE_COST, blocks * pass.blockCost() / (8 * slots)));
        long slice = (long) Math.ceil(cost / pass.blockCost());
        if (slice >= blocks) {
            return pass.run(0, blocks);
        }
        int threads = (int) Math.min(slots, (blocks - 1) / slice + 1);
        AtomicLong next = new AtomicLong(threads * slice);
        List<Supplier<T>> tasks = IntStream.range(0, threads)
                .<Supplier<T>>mapToObj(thread -> () -> {
                    T summary = pass.run(thread * slice, Math.min(blocks, (thread + 1) * slice));
                    for (long from = next.getAndAdd(slice);
                            from < blocks && !Thread.currentThread().isInterrupted();
                            from = next.getAndAdd(slice)) {
                        summary = pass.merge(summary, pass.run(from, Math.min(blocks, from + slice)));
                    }
                    if (Thread.currentThread().isInterrupted()) {
                        throw new CancellationException("the pass was interrupted");
                    }
                    return summary;
                })
                .toList();
        List<T> summaries = new ArrayList<>();
        run(passing, tasks, ended -> summaries.addAll(ended.values()));
        return summaries.stream().reduce(pass::merge).orElseThrow();
    }

    /** Hands over the results, by their tasks' positions, as they come. If anything throws, the rest are cancelled. */
    private static <T> void run(ExecutorService threads, List<Supplier<T>> tasks, Consumer<Map<Integer, T>> arrived) {
        CompletionService<T> ended = new ExecutorCompletionService<>(threads);
        IdentityHashMap<Future<T>, Integer> positions = new IdentityHashMap<>();
        try {
            tasks.forEach(task -> positions.put(ended.submit(task::get), positions.size()));
            while (!positions.isEmpty()) {
                Map<Integer, T> results = new TreeMap<>();
                try {
                    for (Future<T> task = ended.take(); task != null; task = ended.poll()) {
                        results.put(positions.remove(task), Waiting.on(task));
                    }
                } finally {
                    // What has ended is kept, even if the next task threw.
                    if (!results.isEmpty()) {
                        arrived.accept(results);
                    }
                }
            }
        } catch (InterruptedException e) {
            throw Waiting.interrupted(e);
        } catch (OutOfMemoryError e) {
            throw OutOfHeapException.inTask();
        } finally {
            positions.keySet().forEach(task -> task.cancel(true));
        }
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public Store open(String place) throws IOException {
        return Store.open(place);
    }

    @Override
    public void close() {
        solving.shutdownNow();
        passing.shutdownNow();
        // An external solver that is interrupted still has its scratch folder to remove.
        Waiting.forEndOf(solving, Duration.ofMillis(500));
    }
}
