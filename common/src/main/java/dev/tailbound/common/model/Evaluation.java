package dev.tailbound.common.model;

/** A solve, and the limit state {@code g} that follows from it. {@code g} is never NaN. */
public record Evaluation(Solution solution, Quantity g) {}
