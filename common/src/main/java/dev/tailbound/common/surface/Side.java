package dev.tailbound.common.surface;

/** Which value of a surface counts: its mean, or one of its bounds under the error of the mesh. */
public enum Side {
    MIDDLE,
    LOWER,
    UPPER
}
