package dev.tailbound.driver.storage.format;

import dev.tailbound.common.external.CommandSpec;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.worker.external.WholeNumber;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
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
     * @param touches takes a model and the number of its variables
     */
    public record Correction(String name, String reason, boolean boundsOnly, BiPredicate<ModelSpec, Integer> touches) {}

    /** In the order in which they were made. */
    public static final List<Correction> ALL = List.of(
            new Correction(
                    "enclosed-loads",
                    "a narrow feature of a load or a support that is not a polynomial could escape their integration",
                    false,
                    SolverRevisions::hasRoughData),
            new Correction(
                    "whole-numbers",
                    "a 'regex' of this model could take only a part of a printed number",
                    false,
                    (model, variables) -> model instanceof CommandSpec command
                            && command.outputs().stream()
                                    .flatMap(output ->
                                            Stream.concat(Stream.of(output.value()), output.bounds().stream()))
                                    .anyMatch(reader -> WholeNumber.mayCut(reader.regex()))));

    private SolverRevisions() {}

    /** Whether a finite element model has data that is not a polynomial of degree 12 or less in the coordinates. */
    private static boolean hasRoughData(ModelSpec model, int variables) {
        if (!(model instanceof StructureSpec structure) || structure.elements() == StructureSpec.Elements.BOUNDARY) {
            return false;
        }
        return structure.data().stream()
                .anyMatch(formula ->
                        formula.degree(variables, variables + 1, variables + 2).orElse(13) > 12);
    }

    /** Those of the given corrections that touch a model. */
    public static List<Correction> touching(@Nullable ModelSpec model, int variables, List<Correction> corrections) {
        return corrections.stream()
                .filter(correction -> model != null && correction.touches().test(model, variables))
                .toList();
    }
}
