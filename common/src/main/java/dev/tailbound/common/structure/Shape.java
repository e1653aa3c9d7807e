package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A closed curve. */
public sealed interface Shape {
    Location where();

    /** A point, which has a z only in a solid. */
    record Position(Formula x, Formula y, @Nullable Formula z) {
        public Position(Formula x, Formula y) {
            this(x, y, null);
        }
    }

    /** As an outline, it has the edges of {@link #EDGES}. */
    record Rectangle(Position low, Position high, Location where) implements Shape {
        /** Anticlockwise from the lower left corner. */
        public static final List<String> EDGES = List.of("bottom", "right", "top", "left");

        /** The corners, anticlockwise. Only an {@code outline} has named edges. */
        public List<Vertex> vertices(boolean outline) {
            List<Position> corners =
                    List.of(low, new Position(high.x(), low.y()), high, new Position(low.x(), high.y()));
            return IntStream.range(0, 4)
                    .mapToObj(k -> new Vertex(
                            corners.get(k), outline ? EDGES.get(k) : null, Formula.constant(0, where), where))
                    .toList();
        }
    }

    /** A circle that is one edge. */
    record Round(Position centre, Formula radius, @Nullable String edge, Location where) implements Shape {}

    /** A polygon in either orientation. */
    record Polygon(List<Vertex> vertices, Location where) implements Shape {}

    /**
     * A polygon's vertex.
     *
     * @param edge names the side that leaves it
     * @param fillet the radius that rounds it, or 0
     */
    record Vertex(Position at, @Nullable String edge, Formula fillet, Location where) {}
}
