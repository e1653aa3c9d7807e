package dev.tailbound.common.structure;

import dev.tailbound.common.formula.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the body is made of, and what acts on its inside. */
public sealed interface Physics {
    /** The load on a unit area, by component of the solution; those left off the end are zero. Slots end in x and y. */
    List<Formula> sources();

    /**
     * The constants of one material. Where several cover a place, the last counts.
     *
     * @param region null for the whole body
     */
    record Material(@Nullable String region, List<Formula> constants) {}

    /** Plane elasticity. A material's constants are Young's modulus and Poisson's ratio. */
    record Elasticity(boolean planeStrain, List<Material> materials, List<Formula> sources) implements Physics {}

    /** Steady conduction. A material's one constant is its conductivity. */
    record Heat(List<Material> materials, List<Formula> sources) implements Physics {}
}
