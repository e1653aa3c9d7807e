package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.worker.solve.Models;
import dev.tailbound.worker.solve.Outcome;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Whatever carries out the solves of one model. */
public interface Workers extends AutoCloseable {
    /**
     * Solves every request, unless {@code finished} throws or the thread is interrupted. Several threads may call it at once.
     *
     * @param finished hears, in the calling thread, of outcomes as they come, by their position in {@code requests}
     */
    void solve(List<Request> requests, Consumer<Map<Integer, Outcome>> finished);

    /** Releases what the executors hold for the model. */
    @Override
    default void close() {}

    /** Solves in the calling thread. */
    static Workers serial(ModelSpec spec) {
        Model model = Models.build(spec);
        return (requests, finished) -> {
            for (int i = 0; i < requests.size(); i++) {
                finished.accept(Map.of(i, Outcome.of(model, requests.get(i))));
            }
        };
    }
}
