package dev.tailbound.common.model;

/** One solve to be done, with the arguments of {@link Model#solve}. */
public record Request(double[] variables, Fidelity fidelity, boolean bounded) {}
