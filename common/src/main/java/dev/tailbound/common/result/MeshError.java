package dev.tailbound.common.result;

/** What a result knows about the error of its mesh. */
public enum MeshError {
    BOUNDED,
    EXTRAPOLATED,
    UNCONTROLLED,
    NONE
}
