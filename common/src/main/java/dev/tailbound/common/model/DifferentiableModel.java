package dev.tailbound.common.model;

/** A model that gives exact derivatives of its outputs. */
public interface DifferentiableModel extends Model {
    /** A solve without bounds, in which each output has a {@link Quantity#jet} of first or second order. */
    Solution differentiate(double[] variables, Fidelity fidelity, boolean secondOrder);
}
