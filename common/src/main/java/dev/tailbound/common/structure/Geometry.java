package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The body, with its named edges, regions and cracks. */
public sealed interface Geometry {
    Set<String> edgeNames();

    Set<String> regionNames();

    /** The variables that move some line. */
    BitSet slots();

    /** A named part of a user's mesh: some triangles, or the two ends of each of some lines. */
    record Group(String name, int[] members) {}

    /**
     * A user's mesh.
     *
     * @param xy the two coordinates of each node
     * @param triangles six nodes for each: its corners, then the middles of its sides or −1
     */
    record Imported(double[] xy, int[] triangles, List<Group> edges, List<Group> regions, Location where)
            implements Geometry {
        @Override
        public Set<String> edgeNames() {
            return new LinkedHashSet<>(edges.stream().map(Group::name).toList());
        }

        @Override
        public Set<String> regionNames() {
            return new LinkedHashSet<>(regions.stream().map(Group::name).toList());
        }

        @Override
        public BitSet slots() {
            return new BitSet();
        }
    }

    /** The part of the body inside a shape. */
    record Region(String name, Shape shape) {}

    /** A straight cut with its tip at {@code to}. */
    record Crack(String name, Shape.Position from, Shape.Position to, Location where) {}

    /** A body that the study file draws. */
    record Drawn(Shape outline, List<Shape> holes, List<Region> regions, List<Crack> cracks) implements Geometry {
        @Override
        public Set<String> edgeNames() {
            Set<String> names =
                    new LinkedHashSet<>(outline instanceof Shape.Rectangle ? Shape.Rectangle.EDGES : List.of());
            for (Shape shape : shapes()) {
                if (shape instanceof Shape.Round round && round.edge() != null) {
                    names.add(round.edge());
                } else if (shape instanceof Shape.Polygon polygon) {
                    polygon.vertices().stream()
                            .map(Shape.Vertex::edge)
                            .filter(Objects::nonNull)
                            .forEach(names::add);
                }
            }
            return names;
        }

        @Override
        public Set<String> regionNames() {
            return new LinkedHashSet<>(regions.stream().map(Region::name).toList());
        }

        @Override
        public BitSet slots() {
            List<Shape.Position> positions = new ArrayList<>();
            BitSet slots = new BitSet();
            for (Shape shape : shapes()) {
                if (shape instanceof Shape.Rectangle rectangle) {
                    positions.addAll(List.of(rectangle.low(), rectangle.high()));
                } else if (shape instanceof Shape.Round round) {
                    positions.add(round.centre());
                    slots.or(round.radius().slots());
                } else {
                    for (Shape.Vertex vertex : ((Shape.Polygon) shape).vertices()) {
                        positions.add(vertex.at());
                        slots.or(vertex.fillet().slots());
                    }
                }
            }
            cracks.forEach(crack -> positions.addAll(List.of(crack.from(), crack.to())));
            for (Shape.Position position : positions) {
                slots.or(position.x().slots());
                slots.or(position.y().slots());
            }
            return slots;
        }

        private List<Shape> shapes() {
            List<Shape> shapes = new ArrayList<>(List.of(outline));
            shapes.addAll(holes);
            regions.forEach(region -> shapes.add(region.shape()));
            return shapes;
        }
    }
}
