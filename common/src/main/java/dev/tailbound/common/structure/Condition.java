package dev.tailbound.common.structure;

import dev.tailbound.common.formula.Formula;

/** A load or a support on a named edge or face. The slots of its formulas are the variables, then the coordinates. */
public sealed interface Condition {
    String edge();

    Formula value();

    /** The same condition with another value. */
    default Condition with(Formula other) {
        if (this instanceof Dirichlet held) {
            return new Dirichlet(edge(), held.component, other);
        }
        if (this instanceof Neumann loaded) {
            return new Neumann(edge(), loaded.component, other);
        }
        return this instanceof Robin cooled
                ? new Robin(edge(), cooled.coefficient, other)
                : new Pressure(edge(), other);
    }

    /** A prescribed component of the solution. */
    record Dirichlet(String edge, int component, Formula value) implements Condition {}

    /** One component of a traction, or a heat flux. */
    record Neumann(String edge, int component, Formula value) implements Condition {}

    /** A pressure that pushes on the body. */
    record Pressure(String edge, Formula value) implements Condition {}

    /** Convection to the ambient temperature {@code value}. */
    record Robin(String edge, Formula coefficient, Formula value) implements Condition {}
}
