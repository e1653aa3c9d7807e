package dev.tailbound.worker.mesh.solid;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Longest-edge bisection (Rivara and Levin, 1992). A tetrahedron is only ever cut at its longest edge, so a face is cut
 * alike from both sides, and shapes stay within a small factor of those of the first mesh. Cells with a cut edge are cut
 * in turn until the mesh conforms. The bulges of new edges are those of their parent's quadratic geometry, which is kept.
 */
final class LongestEdgeBisection {
    /**
     * A cell.
     *
     * @param marks those of the faces opposite the corners
     * @param volume its parent's, with the sign that its own must have
     */
    private record Cell(int[] corners, int[] marks, int parent, double volume) {}

    private final List<Vector3> points;
    private final Map<Long, Vector3> bulges;
    private final Map<Long, Integer> middles = new HashMap<>();

    /** The vertices at which a cut edge ends. */
    private final BitSet touched = new BitSet();

    private LongestEdgeBisection(TetrahedronMesh mesh) {
        points = new ArrayList<>(
                IntStream.range(0, mesh.vertices()).mapToObj(mesh::position).toList());
        bulges = new HashMap<>(mesh.bulges());
    }

    static Mesh.Refined refine(TetrahedronMesh mesh, IntPredicate chosen) {
        LongestEdgeBisection bisection = new LongestEdgeBisection(mesh);
        List<Cell> cells = new ArrayList<>();
        for (int c = 0; c < mesh.cells(); c++) {
            Cell cell = new Cell(new int[4], new int[4], c, mesh.determinant(c));
            for (int k = 0; k < 4; k++) {
                cell.corners()[k] = mesh.vertex(c, k);
                cell.marks()[k] = mesh.labels().markOfSide()[4 * c + TetrahedronMesh.opposite(k)];
            }
            bisection.add(cell, chosen.test(c), cells);
        }
        for (int before = 0; before < cells.size(); ) {
            List<Cell> coarser = cells;
            before = coarser.size();
            cells = new ArrayList<>();
            for (Cell cell : coarser) {
                bisection.add(cell, false, cells);
            }
        }
        int[] parents = cells.stream().mapToInt(Cell::parent).toArray();
        Mesh.Labels labels = new Mesh.Labels(
                Arrays.stream(parents).map(mesh::zone).toArray(),
                cells.stream().flatMapToInt(cell -> IntStream.of(cell.marks())).toArray(),
                mesh.labels().marks(),
                mesh.zones());
        bisection.bulges.keySet().removeAll(bisection.middles.keySet());
        TetrahedronMesh fine = TetrahedronMesh.of(
                bisection.points.stream()
                        .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                        .toArray(),
                cells.stream()
                        .flatMapToInt(cell -> IntStream.of(cell.corners()))
                        .toArray(),
                labels,
                bisection.bulges);
        return new Mesh.Refined(fine, parents);
    }

    /** Adds a cell, or its parts if it is chosen or has a cut edge. */
    private void add(Cell cell, boolean chosen, List<Cell> cells) {
        if (!chosen && !hasCutEdge(cell.corners())) {
            cells.add(cell);
            return;
        }
        int edge = longest(cell.corners());
        int[] ends = {Simplex.TETRAHEDRON.edgeVertex(edge, 0), Simplex.TETRAHEDRON.edgeVertex(edge, 1)};
        int middle = middle(cell.corners()[ends[0]], cell.corners()[ends[1]], cell.corners());
        for (int k = 0; k < 2; k++) {
            Cell half = new Cell(cell.corners().clone(), cell.marks().clone(), cell.parent(), cell.volume());
            half.corners()[ends[k]] = middle;
            half.marks()[ends[1 - k]] = Mesh.NONE;
            // A vertex that moves onto a curved face can turn a thin cell inside out. Its parts are closer to their
            // true shapes.
            boolean inverted = !bulges.isEmpty() && !(volume(half.corners()) / cell.volume() > 0);
            if (inverted && Math.abs(volume(half.corners())) < 1e-6 * Math.abs(cell.volume())) {
                throw new ArithmeticException(
                        "a curved tetrahedron near " + points.get(middle).describe(3) + " is too thin to be refined");
            }
            add(half, inverted, cells);
        }
    }

    private boolean hasCutEdge(int[] corners) {
        for (int a = 0; a < 3; a++) {
            for (int b = a + 1; touched.get(corners[a]) && b < 4; b++) {
                if (touched.get(corners[b]) && middles.containsKey(TetrahedronMesh.key(corners[a], corners[b]))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Lengths are compared in single precision, and ties go by the vertices' numbers: one order that all cells share. */
    private int longest(int[] corners) {
        int best = 0;
        float bestLength = -1;
        long bestKey = 0;
        for (int edge = 0; edge < 6; edge++) {
            int a = corners[Simplex.TETRAHEDRON.edgeVertex(edge, 0)];
            int b = corners[Simplex.TETRAHEDRON.edgeVertex(edge, 1)];
            float length = (float) points.get(a).distance(points.get(b));
            long key = (long) Math.max(a, b) << 32 | Math.min(a, b);
            if (length > bestLength || (length == bestLength && key < bestKey)) {
                best = edge;
                bestLength = length;
                bestKey = key;
            }
        }
        return best;
    }

    private int middle(int a, int b, int[] corners) {
        Vector3 bulge = bulge(a, b);
        int middle = middles.computeIfAbsent(TetrahedronMesh.key(a, b), key -> {
            points.add(points.get(a).towards(points.get(b), 0.5).plus(bulge));
            touched.set(a);
            touched.set(b);
            return points.size() - 1;
        });
        for (int k = 0; !bulges.isEmpty() && k < 4; k++) {
            int c = corners[k];
            Vector3 own = c == a || c == b
                    ? bulge.times(0.25)
                    : bulge(a, c).plus(bulge(b, c)).times(0.5).minus(bulge.times(0.25));
            if (own.length() > 1e-12 * points.get(a).distance(points.get(b))) {
                bulges.putIfAbsent(TetrahedronMesh.key(middle, c), own);
            }
        }
        return middle;
    }

    private double volume(int[] corners) {
        Vector3 origin = points.get(corners[0]);
        return points.get(corners[1])
                .minus(origin)
                .cross(points.get(corners[2]).minus(origin))
                .dot(points.get(corners[3]).minus(origin));
    }

    private Vector3 bulge(int a, int b) {
        return bulges.getOrDefault(TetrahedronMesh.key(a, b), Vector3.ZERO);
    }
}
