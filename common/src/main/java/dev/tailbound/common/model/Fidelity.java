package dev.tailbound.common.model;

/** How finely one solve is discretised. */
public sealed interface Fidelity {
    /** The only fidelity of a model that has no mesh. */
    record Exact() implements Fidelity {}

    /** A mesh of elements of about one size. */
    record Uniform(double size) implements Fidelity {}
}
