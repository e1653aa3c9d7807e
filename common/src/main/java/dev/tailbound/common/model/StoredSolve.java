package dev.tailbound.common.model;

/**
 * A solve of an earlier run, with the present study's limit state.
 *
 * @param request asks for no derivatives. An adaptive fidelity has lost its limit state, and a reduced one its snapshots
 */
public record StoredSolve(Request request, Evaluation evaluation) {}
