package dev.tailbound.driver.input.gmsh;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.plane.Mesher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gathers the nodes, cells and physical groups of an MSH file. */
final class MshContents {
    private static final int MAX_NODES = 2 * Mesher.MAX_TRIANGLES + 100_000;
    private static final int MAX_GROUPS = 2000;
    private static final long MAX_MEMBERS = 20_000_000;

    private record Corners(int least, int middle, int greatest) {}

    private final MshInput in;
    private final Map<Long, Integer> nodes = new HashMap<>();
    private final List<Vector3> positions = new ArrayList<>();
    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final IntStream.Builder triangles = IntStream.builder();

    /** Version 2 repeats a triangle for each of its groups. */
    private final Map<Corners, Integer> known = new HashMap<>();

    /** By dimension and tag. */
    private final Map<List<Integer>, String> names = new HashMap<>();

    private final Map<List<Integer>, IntStream.Builder> groups = new LinkedHashMap<>();
    private final Tetrahedra tetrahedra;
    private long members;

    MshContents(MshInput in) {
        this.in = in;
        tetrahedra = new Tetrahedra(in, positions);
    }

    void name(int dimension, int tag, String name) {
        names.put(List.of(dimension, tag), name);
    }

    void requireRoom(int more) {
        if (more > MAX_NODES - nodes.size()) {
            throw in.error(String.format(Locale.ROOT, "the mesh has more nodes than the limit of %,d", MAX_NODES));
        }
    }

    void node(long tag, double x, double y, double z) {
        requireRoom(1);
        if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < 1e100)) {
            throw in.error("node " + tag + " has a coordinate that is not a finite number");
        }
        if (nodes.putIfAbsent(tag, positions.size()) != null) {
            throw in.error("node " + tag + " is given twice");
        }
        positions.add(new Vector3(x, y, z));
        heights.accept(z);
    }

    /** Reads the nodes of an element. */
    void element(int number, int[] physical) {
        ElementType type = ElementType.of(number, in);
        int[] at = new int[type.nodes()];
        for (int k = 0; k < at.length; k++) {
            long tag = in.size();
            Integer node = nodes.get(tag);
            if (node == null) {
                throw in.error("an element uses node " + tag + ", which the file does not have");
            }
            at[k] = node;
        }
        int dimension = type.dimension();
        int[] added = dimension == 3
                ? new int[] {tetrahedra.add(type, at)}
                : dimension == 2 ? triangles(type, at) : Arrays.copyOf(at, 2);
        for (int k = 0; dimension > 0 && k < physical.length; k++) {
            IntStream.Builder group =
                    groups.computeIfAbsent(List.of(dimension, physical[k]), key -> IntStream.builder());
            IntStream.of(added).forEach(group);
            if (groups.size() > MAX_GROUPS || ++members > MAX_MEMBERS) {
                throw in.error(String.format(
                        Locale.ROOT,
                        "the mesh passes the limit of %,d physical groups with %,d members in all",
                        MAX_GROUPS,
                        MAX_MEMBERS));
            }
        }
    }

    /** A quadrangle is cut along its shorter diagonal, or along the one that lies inside it. */
    private int[] triangles(ElementType type, int[] at) {
        if (type.corners() == 3) {
            return new int[] {triangle(at[0], at[1], at[2], type.middle(at, 0), type.middle(at, 1), type.middle(at, 2))
            };
        }
        int a = diagonal(at, 1) < diagonal(at, 0) * (1 - 1e-6) ? 1 : 0;
        int d = (a + 3) % 4;
        return new int[] {
            triangle(at[a], at[a + 1], at[a + 2], type.middle(at, a), type.middle(at, a + 1), -1),
            triangle(at[a + 2], at[d], at[a], type.middle(at, a + 2), type.middle(at, d), -1)
        };
    }

    /** The length of the diagonal from a corner, or infinity if it does not part the other two. */
    private double diagonal(int[] at, int from) {
        Vector3 origin = positions.get(at[from]);
        Vector3 along = positions.get(at[from + 2]).minus(origin);
        Vector3 one = along.cross(positions.get(at[from + 1]).minus(origin));
        Vector3 other = along.cross(positions.get(at[(from + 3) % 4]).minus(origin));
        return one.dot(other) < -1e-9 * (one.dot(one) + other.dot(other)) ? along.length() : Double.POSITIVE_INFINITY;
    }

    private int triangle(int... at) {
        int[] sorted = Arrays.copyOf(at, 3);
        Arrays.sort(sorted);
        Integer earlier = known.putIfAbsent(new Corners(sorted[0], sorted[1], sorted[2]), known.size());
        if (earlier != null) {
            return earlier;
        }
        if (known.size() > Mesher.MAX_TRIANGLES) {
            throw in.error(String.format(
                    Locale.ROOT, "the mesh has more triangles than the limit of %,d", Mesher.MAX_TRIANGLES));
        }
        IntStream.of(at).forEach(triangles);
        return known.size() - 1;
    }

    Geometry geometry(Location where) {
        if (!tetrahedra.isEmpty()) {
            int[] six = triangles.build().toArray();
            List<Geometry.Group> faces = groups(2).stream()
                    .map(group -> new Geometry.Group(
                            group.name(),
                            Arrays.stream(group.members())
                                    .flatMap(t -> Arrays.stream(six, 6 * t, 6 * t + 3))
                                    .toArray()))
                    .toList();
            return new Geometry.ImportedSolid(
                    positions.stream()
                            .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                            .toArray(),
                    tetrahedra.nodes(),
                    faces,
                    groups(3),
                    where);
        }
        if (known.isEmpty()) {
            throw new InvalidInputException(
                    where,
                    "the mesh has no triangles. Once there is any physical group, Gmsh saves only what is in one: add"
                            + " a Physical Surface");
        }
        double[] coordinates = positions.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y()))
                .toArray();
        double extent = IntStream.range(0, coordinates.length)
                .mapToDouble(k -> Math.abs(coordinates[k] - coordinates[k % 2]))
                .max()
                .orElseThrow();
        if (heights.getMax() - heights.getMin() > 1e-6 * extent) {
            throw new InvalidInputException(
                    where,
                    "the mesh must lie in the plane of x and y, but z goes from " + heights.getMin() + " to "
                            + heights.getMax()
                            + ". A solid needs tetrahedra: mesh it with 'gmsh -3', and give it a Physical Volume");
        }
        return new Geometry.Imported(coordinates, triangles.build().toArray(), groups(1), groups(2), where);
    }

    /** A group without a name goes by its number. */
    private List<Geometry.Group> groups(int dimension) {
        return groups.entrySet().stream()
                .filter(entry -> entry.getKey().get(0) == dimension)
                .map(entry -> new Geometry.Group(
                        names.getOrDefault(entry.getKey(), entry.getKey().get(1).toString()),
                        entry.getValue().build().toArray()))
                .toList();
    }
}
