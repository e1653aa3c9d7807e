package dev.tailbound.common.study;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.model.Fidelity;
import java.util.List;

/**
 * The description of a model, from which each executor builds its own.
 *
 * <p>An implementation is a record of primitives, strings, arrays, enums, lists, maps and other such records, and holds
 * the contents of any file that it needs. That lets it travel. The driver's {@code storage.format} package lists the
 * components that make up its fingerprint.
 */
public interface ModelSpec {
    /** An output's name, and whether a solve can bound it. */
    record Declared(String name, boolean bounded, Location where) {}

    /** The outputs, in the order in which a solve returns them. */
    List<Declared> declaredOutputs();

    /** The study's meshes from coarse to fine; {@link Fidelity.Exact} alone if it has none; empty if it is adaptive. */
    List<Fidelity> fidelities();

    /** The fidelity of a solve for which nothing else is asked. */
    default Fidelity finest() {
        return fidelities().get(fidelities().size() - 1);
    }

    default boolean hasMesh() {
        return !(finest() instanceof Fidelity.Exact);
    }

    /** Whether a solve can take {@link Fidelity.Adaptive}, whatever the study's meshes. */
    default boolean refines() {
        return false;
    }

    /** Whether the model gives exact derivatives of its outputs. */
    default boolean differentiable() {
        return false;
    }

    /** Whether a solve can depend on a variable. The outputs are learnt over those that it can. */
    default boolean reads(int variable) {
        return true;
    }

    default CrashPolicy crashPolicy() {
        return CrashPolicy.STRICT;
    }

    /** Sentences for the user on how the model could be given bounds that it lacks. */
    default List<String> advice() {
        return List.of();
    }
}
