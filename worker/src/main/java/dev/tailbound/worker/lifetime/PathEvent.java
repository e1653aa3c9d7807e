package dev.tailbound.worker.lifetime;

/** What may happen on a path. A pass estimates the probability of each. */
public enum PathEvent {
    /** It fails at one of its instants. */
    FAILS,
    /** It fails on a grid of twice the step. */
    FAILS_AT_2_STEPS,
    FAILS_AT_4_STEPS,
    FAILS_AT_16_STEPS,
    /** At most, it fails in a moment that the grid misses, as the limit state's own dependence on {@code t} makes it brief. */
    FAILS_BETWEEN_STEPS,
    /** It fails if the surrogate errs on the safe side throughout. */
    SURROGATE_MAY_FAIL,
    SURROGATE_MUST_FAIL,
    /** It fails by the lower bound for the error of the mesh. */
    MESH_MAY_FAIL,
    MESH_MUST_FAIL,
    /** It fails under both errors together. This holds every other event. */
    MAY_FAIL,
    MUST_FAIL;

    static final int COUNT = values().length;

    @SuppressWarnings("EnumOrdinal") // The sums never outlive the run.
    int index() {
        return ordinal();
    }
}
