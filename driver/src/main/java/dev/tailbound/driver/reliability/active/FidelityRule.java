package dev.tailbound.driver.reliability.active;

import java.util.List;

/** Chooses the meshes on which points are solved. */
public interface FidelityRule {
    /** The solves that the surrogate is to learn from. There may be none for a point once the calls run out. */
    List<Observation> observe(List<double[]> points);
}
