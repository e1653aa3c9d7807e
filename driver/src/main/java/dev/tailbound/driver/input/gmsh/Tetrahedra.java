package dev.tailbound.driver.input.gmsh;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers the tetrahedra of an MSH file, each once and of order 2 at most. */
final class Tetrahedra {
    /** The ends of Gmsh's edges, and where each stands among its nodes, in the order of VTK. */
    private static final int[][] EDGES = {{0, 1, 0}, {1, 2, 1}, {2, 0, 2}, {3, 0, 3}, {3, 1, 5}, {3, 2, 4}};

    private final MshInput in;
    private final List<Vector3> positions;
    private final IntStream.Builder nodes = IntStream.builder();

    /** Version 2 repeats a tetrahedron for each of its groups. */
    private final Map<List<Integer>, Integer> known = new HashMap<>();

    /** The middles of edges of an odd order are added to {@code positions}. */
    Tetrahedra(MshInput in, List<Vector3> positions) {
        this.in = in;
        this.positions = positions;
    }

    boolean isEmpty() {
        return known.isEmpty();
    }

    /** Returns the tetrahedron's number. */
    int add(ElementType type, int[] at) {
        Integer earlier =
                known.putIfAbsent(Arrays.stream(at, 0, 4).sorted().boxed().toList(), known.size());
        if (earlier != null) {
            return earlier;
        }
        if (known.size() > TetrahedronMesh.MAX_CELLS) {
            throw in.error(String.format(
                    Locale.ROOT, "the mesh has more tetrahedra than the limit of %,d", TetrahedronMesh.MAX_CELLS));
        }
        Arrays.stream(at, 0, 4).forEach(nodes);
        for (int[] edge : EDGES) {
            nodes.add(
                    type.order() == 1 || type.order() % 2 == 0
                            ? type.middle(at, edge[2])
                            : interpolate(type.order(), at, edge));
        }
        return known.size() - 1;
    }

    /** Adds the middle of the polynomial through an edge's nodes. */
    private int interpolate(int order, int[] at, int[] edge) {
        Vector3 middle = Vector3.ZERO;
        for (int k = 0; k <= order; k++) {
            double weight = 1;
            for (int other = 0; other <= order; other++) {
                weight *= other == k ? 1 : (0.5 * order - other) / (k - other);
            }
            middle = middle.plus(positions
                    .get(at[k == 0 ? edge[0] : k == order ? edge[1] : 3 + edge[2] * (order - 1) + k])
                    .times(weight));
        }
        positions.add(middle);
        return positions.size() - 1;
    }

    /** Ten nodes for each. */
    int[] nodes() {
        return nodes.build().toArray();
    }
}
