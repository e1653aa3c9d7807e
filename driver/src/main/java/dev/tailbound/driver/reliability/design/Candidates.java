package dev.tailbound.driver.reliability.design;

import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.Study;
import java.util.List;
import java.util.Optional;

/** The studies among which a design is chosen. A design is a point of the unit cube. */
public interface Candidates {
    /** A point of the variables, under one design. */
    record Site(double[] design, double[] variables) {}

    /** The study at one design, with the method by which designs are compared: {@code form} or {@code sorm}. */
    Study at(double[] design);

    /** The constants that the model itself depends on, by their position. */
    int[] shaping();

    /** Solves on the finest mesh, side by side. There is no solution where the model has none. */
    List<Optional<Solution>> solve(List<Site> sites);
}
