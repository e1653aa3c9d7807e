package dev.tailbound.driver.storage.format;

import dev.tailbound.common.study.ModelSpec;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The corrections that changed what a solver returns. Each one that touches a model enters the keys of that model's
 * solves, so a corrected solver does not replay its old answers, and every other model keeps its stored solves. A solver
 * that no correction touches is at revision 1, that of format 1.
 */
public final class SolverRevisions {
    /**
     * One correction. Once it is released, neither its name nor the solves that it touches may change.
     *
     * @param name enters the keys
     * @param reason completes the sentence "Solves stored by an earlier version are repeated, because ..."
     * @param boundsOnly whether it leaves alone the solves that ask for no bounds
     */
    public record Correction(String name, String reason, boolean boundsOnly, Predicate<ModelSpec> touches) {}

    /** In the order in which they were made. */
    public static final List<Correction> ALL = List.of();

    private SolverRevisions() {}

    /** Those of the given corrections that touch a model. */
    public static List<Correction> touching(@Nullable ModelSpec model, List<Correction> corrections) {
        return corrections.stream()
                .filter(correction -> model != null && correction.touches().test(model))
                .toList();
    }
}
