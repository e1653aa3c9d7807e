package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import org.jspecify.annotations.Nullable;

/**
 * A number that a solve returns.
 *
 * @param ply a laminate's ply from 1, or 0 for none
 */
public record Output(String name, Field field, Place place, int ply, Location where) {
    /** Where a field is taken. */
    public sealed interface Place {}

    /** The mean over some of the body. */
    public record Mean(Extent extent) implements Place {}

    /** The largest value in some of the body. */
    public record Maximum(Extent extent) implements Place {}

    /** The value at a point. */
    public record At(Shape.Position position) implements Place {}

    /** The tip of a crack. */
    public record Tip(String crack) implements Place {}

    /**
     * A named edge, a named region, or all of the body.
     *
     * @param name null for all of it
     */
    public record Extent(@Nullable String name, boolean edge) {}

    /** Whether it is linear in the solution and finite in energy, as bounds need. */
    public boolean isRegular() {
        return place instanceof Tip
                || (place instanceof Mean mean
                        && (field.kind() == Field.Kind.SOLUTION
                                || (field.kind() == Field.Kind.STRESS
                                        && !mean.extent().edge())));
    }
}
