package dev.tailbound.worker.geometry;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.List;

/**
 * A body: an outline, holes strictly inside it and apart from each other, regions, and cracks.
 *
 * @param lines more that its meshes follow, where they are inside the body
 */
public record Figure(Loop outline, List<Loop> holes, List<Region> regions, List<Crack> cracks, List<Curve> lines) {
    /** The part of the body inside a loop, which may reach beyond the body and overlap other regions. */
    public record Region(String name, Loop loop) {}

    /** A straight cut with its tip at {@code to}. */
    public record Crack(String name, Point from, Point to, Location where) {}

    public Figure {
        double tolerance = Loop.RESOLUTION * outline.box().diagonal();
        for (int i = 0; i < holes.size(); i++) {
            Loop hole = holes.get(i);
            requireApart(hole, outline, tolerance);
            if (!outline.encloses(anyPoint(hole))) {
                throw new InvalidInputException(hole.where(), hole.label() + " is not inside the outline");
            }
            for (Loop other : holes.subList(0, i)) {
                requireApart(hole, other, tolerance);
                if (other.encloses(anyPoint(hole)) || hole.encloses(anyPoint(other))) {
                    throw new InvalidInputException(hole.where(), hole.label() + " overlaps " + other.label());
                }
            }
        }
        for (Crack crack : cracks) {
            if (crack.from().distance(crack.to()) <= 1000 * tolerance) {
                throw new InvalidInputException(
                        crack.where(),
                        "crack '" + crack.name() + "' has no length: it needs at least a millionth of the body's size");
            }
        }
    }

    public Figure(Loop outline, List<Loop> holes, List<Region> regions, List<Crack> cracks) {
        this(outline, holes, regions, cracks, List.of());
    }

    public Figure with(Gridlines grid) {
        return new Figure(outline, holes, regions, cracks, grid.lines());
    }

    /** The distance within which two points are one. */
    public double tolerance() {
        return Loop.RESOLUTION * outline.box().diagonal();
    }

    /** The outline, and then the holes. */
    public List<Loop> boundary() {
        List<Loop> loops = new ArrayList<>(List.of(outline));
        loops.addAll(holes);
        return loops;
    }

    /** Whether a point that is not on the boundary is in the body. */
    public boolean contains(Point point) {
        return outline.encloses(point) && holes.stream().noneMatch(hole -> hole.encloses(point));
    }

    /** The distance from a point to the outline or the nearest hole. */
    public double clearance(Point point) {
        return boundary().stream()
                .flatMap(loop -> loop.sides().stream())
                .mapToDouble(side -> side.curve().distance(point))
                .min()
                .orElseThrow();
    }

    private static Point anyPoint(Loop loop) {
        return loop.sides().get(0).curve().from();
    }

    private static void requireApart(Loop hole, Loop other, double tolerance) {
        for (Loop.Side a : hole.sides()) {
            for (Loop.Side b : other.sides()) {
                List<Point> contacts = Contacts.of(a.curve(), b.curve(), tolerance);
                if (!contacts.isEmpty()) {
                    throw new InvalidInputException(
                            hole.where(),
                            hole.label() + " touches or crosses " + other.label() + " at " + contacts.get(0));
                }
            }
        }
    }
}
