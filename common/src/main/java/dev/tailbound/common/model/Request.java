package dev.tailbound.common.model;

/**
 * One solve to be done, with the arguments of {@link Model#solve}.
 *
 * @param derivatives the order of exact derivatives wanted, 0, 1 or 2; above 0 only of a formula or a
 *     {@link DifferentiableModel}, and then without bounds
 */
public record Request(double[] variables, Fidelity fidelity, boolean bounded, int derivatives) {
    public Request(double[] variables, Fidelity fidelity, boolean bounded) {
        this(variables, fidelity, bounded, 0);
    }
}
