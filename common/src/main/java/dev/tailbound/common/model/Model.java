package dev.tailbound.common.model;

/** A deterministic map from the physical variables to outputs. Implementations are thread-safe. */
public interface Model {
    /**
     * Solves at one point.
     *
     * @param variables the physical values, in the study's order
     * @param bounded whether to spend time on guaranteed bounds for the outputs that can have them
     */
    Solution solve(double[] variables, Fidelity fidelity, boolean bounded);

    /**
     * Does whatever checks of the input are possible at one point without solving.
     *
     * @throws dev.tailbound.common.fault.InvalidInputException with the place and the cause
     */
    default void validate(double[] variables) {}

    /** Ends the processes that it keeps between solves. A later solve starts them again. */
    default void release() {}
}
