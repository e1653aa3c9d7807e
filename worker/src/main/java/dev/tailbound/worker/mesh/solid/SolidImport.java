package dev.tailbound.worker.mesh.solid;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Zones;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a user's tetrahedra into our mesh, and refuses those that do not make one body. */
public final class SolidImport {
    private record Face(int least, int middle, int greatest) {
        static Face of(int... vertices) {
            Arrays.sort(vertices);
            return new Face(vertices[0], vertices[1], vertices[2]);
        }
    }

    private final Geometry.ImportedSolid given;
    private final int[] vertexOfNode;
    private final int[] corners;
    private final double[] xyz;
    private final Map<Long, Vector3> bulges = new HashMap<>();

    private SolidImport(Geometry.ImportedSolid given) {
        this.given = given;
        int[] nodes = given.tetrahedra();
        vertexOfNode = new int[given.xyz().length / 3];
        Arrays.fill(vertexOfNode, Mesh.NONE);
        corners = new int[nodes.length / 10 * 4];
        DoubleStream.Builder used = DoubleStream.builder();
        for (int k = 0, vertices = 0; k < corners.length; k++) {
            int node = nodes[k / 4 * 10 + k % 4];
            if (vertexOfNode[node] == Mesh.NONE) {
                vertexOfNode[node] = vertices++;
                used.add(node(node).x()).add(node(node).y()).add(node(node).z());
            }
            corners[k] = vertexOfNode[node];
        }
        xyz = used.build().toArray();
        for (int first = 0; first < nodes.length; first += 10) {
            for (int edge = 0; edge < 6 && nodes[first + 4 + edge] != Mesh.NONE; edge++) {
                int a = nodes[first + Simplex.TETRAHEDRON.edgeVertex(edge, 0)];
                int b = nodes[first + Simplex.TETRAHEDRON.edgeVertex(edge, 1)];
                Vector3 along = node(b).minus(node(a));
                Vector3 bulge = node(nodes[first + 4 + edge]).minus(node(a).towards(node(b), 0.5));
                if (bulge.cross(along).length() > 1e-6 * along.dot(along)) {
                    bulges.put(TetrahedronMesh.key(vertexOfNode[a], vertexOfNode[b]), bulge);
                }
            }
        }
    }

    public static TetrahedronMesh of(Geometry.ImportedSolid given) {
        return new SolidImport(given).mesh();
    }

    private Vector3 node(int node) {
        return new Vector3(given.xyz()[3 * node], given.xyz()[3 * node + 1], given.xyz()[3 * node + 2]);
    }

    private InvalidInputException error(String problem) {
        return new InvalidInputException(given.where(), problem);
    }

    private TetrahedronMesh mesh() {
        List<List<String>> zones = new ArrayList<>();
        int[] zoneOfCell = Zones.of(given.regions(), corners.length / 4, zones);
        int[] markOfSide = new int[corners.length];
        Arrays.fill(markOfSide, Mesh.NONE);
        TetrahedronMesh bare =
                TetrahedronMesh.of(xyz, corners, new Mesh.Labels(zoneOfCell, markOfSide, List.of(), zones), bulges);
        for (int cell = 0; cell < bare.cells(); cell++) {
            requireSound(bare, cell);
        }
        Map<Integer, List<String>> names = names(bare);
        requireOneBody(bare);
        Map<BoundaryMark, Integer> marks = new LinkedHashMap<>();
        for (int facet = 0; facet < bare.facets(); facet++) {
            boolean outer = bare.isBoundary(facet);
            if (outer
                    || names.containsKey(facet)
                    || zoneOfCell[bare.firstCell(facet)] != zoneOfCell[bare.secondCell(facet)]) {
                int mark = marks.computeIfAbsent(
                        new BoundaryMark(
                                outer ? BoundaryMark.Role.OUTLINE : BoundaryMark.Role.INNER,
                                names.getOrDefault(facet, List.of()),
                                null),
                        unused -> marks.size());
                for (int cell : bare.cellsOf(facet)) {
                    markOfSide[4 * cell + TetrahedronMesh.opposite(bare.localFacet(facet, cell))] = mark;
                }
            }
        }
        return TetrahedronMesh.of(
                xyz, corners, new Mesh.Labels(zoneOfCell, markOfSide, List.copyOf(marks.keySet()), zones), bulges);
    }

    private void requireSound(TetrahedronMesh mesh, int cell) {
        double diameter = mesh.diameter(cell);
        if (!(mesh.measure(cell) > 1e-9 * diameter * diameter * diameter)) {
            throw error("the tetrahedron at " + mesh.centroid(cell).describe(3) + " is flat");
        }
        for (int a = 0; a < 4 && mesh.curvedMapping().isCurved(cell); a++) {
            List<Vector3> chords = new ArrayList<>();
            List<Vector3> tangents = new ArrayList<>();
            for (int k = 1; k < 4; k++) {
                int from = mesh.vertex(cell, a);
                int to = mesh.vertex(cell, (a + k) % 4);
                chords.add(mesh.position(to).minus(mesh.position(from)));
                tangents.add(chords.get(k - 1)
                        .plus(bulges.getOrDefault(TetrahedronMesh.key(from, to), Vector3.ZERO)
                                .times(4)));
            }
            if (!(volume(tangents) / volume(chords) > 0)) {
                throw error("the curved tetrahedron at " + mesh.centroid(cell).describe(3)
                        + " is inverted; mesh more finely there, or with 'Mesh.HighOrderOptimize = 2'");
            }
        }
    }

    private static double volume(List<Vector3> spokes) {
        return spokes.get(0).cross(spokes.get(1)).dot(spokes.get(2));
    }

    private Map<Integer, List<String>> names(TetrahedronMesh mesh) {
        Map<Face, Integer> facets = new HashMap<>();
        for (int facet = 0; facet < mesh.facets(); facet++) {
            Vector3 centre = mesh.facetPoint(facet, Simplex.TRIANGLE.centroid());
            boolean folded = !mesh.isBoundary(facet)
                    && mesh.apex(facet, mesh.secondCell(facet)).minus(centre).dot(mesh.inwardNormal(facet)) >= 0;
            if (facets.put(
                                    Face.of(
                                            mesh.facetVertex(facet, 0),
                                            mesh.facetVertex(facet, 1),
                                            mesh.facetVertex(facet, 2)),
                                    facet)
                            != null
                    || folded) {
                throw error("two tetrahedra overlap at " + centre.describe(3) + ", so one of them is inverted");
            }
        }
        Map<Integer, List<String>> names = new HashMap<>();
        for (Geometry.Group group : given.faces()) {
            int[] nodes = group.members();
            for (int k = 0; k < nodes.length; k += 3) {
                Integer facet = facets.get(
                        Face.of(vertexOfNode[nodes[k]], vertexOfNode[nodes[k + 1]], vertexOfNode[nodes[k + 2]]));
                if (facet == null) {
                    throw error("the physical surface '" + group.name() + "' does not lie on faces of tetrahedra at "
                            + node(nodes[k]).describe(3) + "; embed it in its volume");
                }
                names.put(facet, Zones.with(names.getOrDefault(facet, List.of()), group.name()));
            }
        }
        return names;
    }

    /** The cells around each vertex must be joined through faces, or a force would pass through a line or a point. */
    private void requireOneBody(TetrahedronMesh mesh) {
        boolean[] reached = new boolean[corners.length];
        boolean[] started = new boolean[mesh.vertices()];
        for (int start = 0; start < corners.length; start++) {
            int vertex = corners[start];
            if (!reached[start] && started[vertex]) {
                throw error("two parts of the mesh are joined only by an edge or a point, at "
                        + mesh.position(vertex).describe(3) + "; join them by a face, or part them");
            }
            started[vertex] = true;
            for (Deque<Integer> open = new ArrayDeque<>(List.of(start / 4)); !open.isEmpty(); ) {
                int cell = open.pop();
                int corner = Arrays.binarySearch(corners, 4 * cell, 4 * cell + 4, vertex);
                if (corner >= 0 && !reached[corner]) {
                    reached[corner] = true;
                    IntStream.range(0, 4)
                            .flatMap(k -> IntStream.of(mesh.cellsOf(mesh.facet(cell, k))))
                            .filter(other -> other != cell)
                            .forEach(open::push);
                }
            }
        }
        int detached = mesh.detachedCell();
        if (detached != Mesh.NONE) {
            throw error("the mesh is in separate pieces, one of them at "
                    + mesh.centroid(detached).describe(3)
                    + "; if they should be joined, merge their nodes, as 'Coherence' or 'BooleanFragments'"
                    + " does in Gmsh");
        }
    }
}
