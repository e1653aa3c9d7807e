package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A number that a solve returns.
 *
 * @param layer where in a laminate's thickness a stress is taken
 */
public record Output(String name, Field field, Place place, Layer layer, Location where) {
    /** A level in a ply. */
    public enum Surface {
        BOTTOM,
        MIDDLE,
        TOP
    }

    /**
     * A place in a laminate's thickness.
     *
     * @param ply from 1, or 0 for the worst
     * @param surface null for the middle, or for the Tsai-Hill index the worse of bottom and top
     */
    public record Layer(int ply, @Nullable Surface surface) {
        public static final Layer ANY = new Layer(0, null);
    }

    /** Where a field is taken. */
    public sealed interface Place {}

    /** The mean over some of the body. */
    public record Mean(Extent extent) implements Place {}

    /** The largest value in some of the body. */
    public record Maximum(Extent extent) implements Place {}

    /** The value at a point. */
    public record At(Shape.Position position) implements Place {}

    /** The field of the mean stress tensor over the part of the body within a radius of a point. */
    public record Around(Shape.Position centre, Formula radius) implements Place {}

    /** The largest such value, over centres on an edge or a face. */
    public record Along(String boundary, Formula radius) implements Place {}

    /** The tip of a crack. */
    public record Tip(String crack) implements Place {}

    /**
     * A named edge, a named region, or all of the body.
     *
     * @param name null for all of it
     */
    public record Extent(@Nullable String name, boolean edge) {}

    /** Whether it is a mean over an area, or a maximum over a named region. */
    public boolean samplesARegion() {
        return (place instanceof Mean mean && !mean.extent().edge())
                || (place instanceof Maximum maximum
                        && !maximum.extent().edge()
                        && maximum.extent().name() != null);
    }

    /** Whether it is a stress at a hot spot: {@link Around} or {@link Along}. */
    public boolean isHotSpot() {
        return place instanceof Around || place instanceof Along;
    }

    /** Whether it follows from means that are linear in the solution and finite in energy, as bounds need. */
    public boolean isRegular() {
        return isHotSpot()
                || place instanceof Tip
                || (place instanceof Mean mean
                        && (field.kind() == Field.Kind.SOLUTION
                                || (field.kind() == Field.Kind.STRESS
                                        && !mean.extent().edge())));
    }
}
