package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.model.Fidelity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the meshes on which points are solved. */
public interface FidelityRule {
    /** The solves that the surrogate is to learn from. There may be none for a point once the calls run out. */
    List<Observation> observe(List<double[]> points);

    /** The meshes that it compares, from the coarsest; none unless the surrogate needs the same points on several. */
    default List<Fidelity> compared() {
        return List.of();
    }

    /** The fidelity of the far probes, of which little more than a sign is wanted; null for the study's usual one. */
    default @Nullable Fidelity probing() {
        return compared().isEmpty() ? null : compared().get(0);
    }
}
