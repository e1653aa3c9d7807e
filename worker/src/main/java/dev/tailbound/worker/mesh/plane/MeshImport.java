package dev.tailbound.worker.mesh.plane;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Circle;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Zones;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's mesh into ours. A side whose middle node is off its chord becomes the arc through its three nodes, so
 * that refinement follows the curve.
 */
public final class MeshImport {
    private final Geometry.Imported given;
    private final int[] corners;
    private final int[] middles;
    private final int[] vertexOfNode;
    private final double[] xy;

    private MeshImport(Geometry.Imported given) {
        this.given = given;
        corners = new int[given.triangles().length / 2];
        middles = new int[corners.length];
        vertexOfNode = new int[given.xy().length / 2];
        Arrays.fill(vertexOfNode, Mesh.NONE);
        DoubleStream.Builder used = DoubleStream.builder();
        for (int first = 0, vertices = 0; first < corners.length; first += 3) {
            boolean anticlockwise = isAnticlockwise(2 * first);
            for (int k = 0; k < 3; k++) {
                int node = given.triangles()[2 * first + (anticlockwise ? k : (3 - k) % 3)];
                if (vertexOfNode[node] == Mesh.NONE) {
                    vertexOfNode[node] = vertices++;
                    used.add(node(node).x()).add(node(node).y());
                }
                corners[first + k] = vertexOfNode[node];
                middles[first + k] = given.triangles()[2 * first + 3 + (anticlockwise ? k : 2 - k)];
            }
        }
        xy = used.build().toArray();
    }

    /** The mesh, unless its triangles do not make one body. */
    public static TriangleMesh of(Geometry.Imported given) {
        return new MeshImport(given).mesh();
    }

    private Point node(int node) {
        return new Point(given.xy()[2 * node], given.xy()[2 * node + 1]);
    }

    private InvalidInputException error(String problem) {
        return new InvalidInputException(given.where(), problem);
    }

    private boolean isAnticlockwise(int at) {
        Point origin = node(given.triangles()[at]);
        Point a = node(given.triangles()[at + 1]).minus(origin);
        Point b = node(given.triangles()[at + 2]).minus(origin);
        if (Math.abs(a.cross(b)) <= 1e-9 * (a.dot(a) + b.dot(b))) {
            throw error("the triangle with a corner at " + origin + " is flat");
        }
        return a.cross(b) > 0;
    }

    private TriangleMesh mesh() {
        List<List<String>> zones = new ArrayList<>();
        int[] zoneOfTriangle = Zones.of(given.regions(), corners.length / 3, zones);
        int[] markOfSide = new int[corners.length];
        Arrays.fill(markOfSide, Mesh.NONE);
        requireNoOverlap();
        TriangleMesh bare = new TriangleMesh(xy, corners, zoneOfTriangle, markOfSide, List.of(), zones);
        if (bare.detachedCell() != Mesh.NONE) {
            throw error(
                    "the mesh is in separate pieces; if they should be joined, merge their nodes, as 'Coherence' does"
                            + " in Gmsh");
        }
        Map<Integer, List<String>> names = names(bare);
        boolean[] outline = outline(bare);
        Map<BoundaryMark, Integer> marks = new LinkedHashMap<>();
        for (int edge = 0; edge < bare.edges(); edge++) {
            int first = bare.firstSide(edge);
            int second = bare.secondSide(edge);
            if (second == Mesh.NONE
                    || names.containsKey(edge)
                    || zoneOfTriangle[first / 3] != zoneOfTriangle[second / 3]) {
                BoundaryMark.Role role = second != Mesh.NONE
                        ? BoundaryMark.Role.INNER
                        : outline[edge] ? BoundaryMark.Role.OUTLINE : BoundaryMark.Role.HOLE;
                markOfSide[first] = marks.computeIfAbsent(
                        new BoundaryMark(role, names.getOrDefault(edge, List.of()), circle(bare, edge)),
                        mark -> marks.size());
                markOfSide[second == Mesh.NONE ? first : second] = markOfSide[first];
            }
        }
        return new TriangleMesh(xy, corners, zoneOfTriangle, markOfSide, List.copyOf(marks.keySet()), zones)
                .longestSidesFirst();
    }

    private static long key(int from, int to) {
        return (long) from << 32 | to;
    }

    private void requireNoOverlap() {
        long[] sides = IntStream.range(0, corners.length)
                .mapToLong(side -> key(corners[side], corners[TriangleMesh.next(side)]))
                .sorted()
                .toArray();
        for (int k = 1; k < sides.length; k++) {
            if (sides[k] == sides[k - 1]) {
                throw error("two triangles overlap at "
                        + new Point(xy[2 * (int) sides[k]], xy[2 * (int) sides[k] + 1]));
            }
        }
    }

    private Map<Integer, List<String>> names(TriangleMesh mesh) {
        Map<Long, List<String>> lines = new LinkedHashMap<>();
        for (Geometry.Group group : given.edges()) {
            for (int k = 0; k < group.members().length; k += 2) {
                int a = vertexOfNode[group.members()[k]];
                int b = vertexOfNode[group.members()[k + 1]];
                lines.compute(
                        key(Math.min(a, b), Math.max(a, b)),
                        (line, names) -> Zones.with(names == null ? List.of() : names, group.name()));
            }
        }
        Map<Integer, List<String>> names = new HashMap<>();
        for (int edge = 0; edge < mesh.edges(); edge++) {
            List<String> found = lines.remove(
                    key(Math.min(mesh.start(edge), mesh.end(edge)), Math.max(mesh.start(edge), mesh.end(edge))));
            if (found != null) {
                names.put(edge, found);
            }
        }
        if (!lines.isEmpty()) {
            throw error(
                    "the physical curve '" + lines.values().iterator().next().get(0)
                            + "' does not lie along the sides of triangles; embed it in its surface");
        }
        return names;
    }

    /** The edges of the boundary that are joined to its leftmost vertex. */
    private static boolean[] outline(TriangleMesh mesh) {
        Map<Integer, List<Integer>> leaving = IntStream.range(0, mesh.edges())
                .filter(edge -> mesh.secondSide(edge) == Mesh.NONE)
                .boxed()
                .collect(Collectors.groupingBy(mesh::start));
        boolean[] outline = new boolean[mesh.edges()];
        Deque<Integer> open =
                new ArrayDeque<>(List.of(Collections.min(leaving.keySet(), Comparator.comparingDouble(mesh::x))));
        while (!open.isEmpty()) {
            for (int edge : Objects.requireNonNullElse(leaving.remove(open.pop()), List.<Integer>of())) {
                outline[edge] = true;
                open.push(mesh.end(edge));
            }
        }
        return outline;
    }

    private @Nullable Circle circle(TriangleMesh mesh, int edge) {
        int middle = middles[mesh.firstSide(edge)];
        if (middle == Mesh.NONE) {
            return null;
        }
        Point origin = node(middle);
        Point a = mesh.along(edge, 0).minus(origin);
        Point b = mesh.along(edge, 1).minus(origin);
        if (a.dot(b) >= 0) {
            throw error("the side with its middle node at " + origin + " is bent by half a circle or more");
        }
        if (Math.abs(a.cross(b)) <= 1e-5 * a.length() * b.length()) {
            return null;
        }
        Point spoke = b.times(a.dot(a)).minus(a.times(b.dot(b))).left().times(-0.5 / a.cross(b));
        return new Circle(origin.plus(spoke), spoke.length());
    }
}
