package dev.tailbound.worker.affine;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Separation;
import dev.tailbound.common.study.Components;
import java.util.List;

/** Says what keeps a structure from an {@link AffineForm}, by the name of the variable or the output. */
record Obstacles(List<String> variables) {
    ObstacleException at(Location where, String cause) {
        return new ObstacleException(where, cause);
    }

    /** The first variable that a formula reads, in quotes. A field goes by its own name. */
    String variable(Formula formula) {
        return "'" + variables.get(formula.slots().nextSetBit(0)).split("\\[", 2)[0] + "'";
    }

    /** Refuses a part of the structure in which any formula reads a variable. */
    void requireFixed(Object part, String what) {
        Components.formulas(part)
                .filter(formula -> !formula.isConstant())
                .findFirst()
                .ifPresent(formula -> {
                    throw at(formula.where(), "the variable " + variable(formula) + " moves " + what);
                });
    }

    List<Separation.Term> separate(Formula formula) {
        return Separation.of(formula, variables.size())
                .orElseThrow(
                        () -> at(
                                formula.where(),
                                "a variable such as " + variable(formula) + " changes the shape of '" + formula.text()
                                        + "', which is not a sum of products of a formula of the variables and a formula of the coordinates"));
    }
}
