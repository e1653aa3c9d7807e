package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body, with its named edges, regions and cracks. */
public sealed interface Geometry {
    /** 2 for a plane body, and 3 for a solid. */
    default int dimension() {
        return 2;
    }

    /** The names of its edges, or of a solid's faces. */
    Set<String> edgeNames();

    Set<String> regionNames();

    /** The variables that move some line. */
    BitSet slots();

    /** A named part of a user's mesh: some cells, or the corners of each of some lines or faces. */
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

    /**
     * A user's mesh of a solid.
     *
     * @param xyz the three coordinates of each node
     * @param tetrahedra ten nodes for each, in the order of VTK: its corners, then the middles of its edges or −1
     */
    record ImportedSolid(double[] xyz, int[] tetrahedra, List<Group> faces, List<Group> regions, Location where)
            implements Geometry {
        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public Set<String> edgeNames() {
            return new LinkedHashSet<>(faces.stream().map(Group::name).toList());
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

    /** A range of z. */
    record Depth(Formula from, Formula to) {}

    /** A drawing swept along z. Each of its edges names the face that it sweeps. */
    record Extruded(Drawn drawing, Depth depth) implements Geometry {
        /** The faces at the lower and the higher z. */
        public static final String BACK = "back";

        public static final String FRONT = "front";

        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public Set<String> edgeNames() {
            Set<String> names = drawing.edgeNames();
            names.addAll(List.of(BACK, FRONT));
            return names;
        }

        @Override
        public Set<String> regionNames() {
            return drawing.regionNames();
        }

        @Override
        public BitSet slots() {
            BitSet slots = drawing.slots();
            Stream.concat(
                            Stream.of(depth),
                            drawing.regions().stream().map(Region::depth).filter(Objects::nonNull))
                    .flatMap(range -> Stream.of(range.from(), range.to()))
                    .forEach(end -> slots.or(end.slots()));
            return slots;
        }
    }

    /**
     * The part of the body inside a shape.
     *
     * @param depth null if it runs through the whole body
     */
    record Region(String name, Shape shape, @Nullable Depth depth) {}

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
