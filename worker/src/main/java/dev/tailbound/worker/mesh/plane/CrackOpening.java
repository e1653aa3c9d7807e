package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.Mesh.NONE;
import static dev.tailbound.worker.mesh.plane.TriangleMesh.next;
import static dev.tailbound.worker.mesh.plane.TriangleMesh.previous;

import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.PlanarGraph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts the body out of a triangulation and opens its cracks: each fan of triangles around a point gets its own vertex. */
final class CrackOpening {
    private CrackOpening() {}

    static TriangleMesh extract(Triangulation work, PlanarGraph graph) {
        List<BoundaryMark> marks =
                graph.pieces().stream().map(PlanarGraph.Piece::mark).toList();
        int[] kept = IntStream.range(0, work.triangles)
                .filter(t -> work.zone[t] != PlanarGraph.OUTSIDE)
                .toArray();
        int[] vertexOfSide = new int[3 * work.triangles];
        Arrays.fill(vertexOfSide, NONE);
        double[] xy = new double[6 * kept.length];
        int[] corners = new int[3 * kept.length];
        int[] markOfSide = new int[corners.length];
        int vertices = 0;
        for (int k = 0; k < corners.length; k++) {
            int first = 3 * kept[k / 3] + k % 3;
            if (vertexOfSide[first] == NONE) {
                vertexOfSide[first] = vertices;
                for (int side = first; joins(work, marks, side) && next(work.twin[side]) != first; ) {
                    side = next(work.twin[side]);
                    vertexOfSide[side] = vertices;
                }
                for (int side = first;
                        joins(work, marks, previous(side)) && vertexOfSide[work.twin[previous(side)]] == NONE; ) {
                    side = work.twin[previous(side)];
                    vertexOfSide[side] = vertices;
                }
                xy[2 * vertices] = work.start(first).x();
                xy[2 * vertices + 1] = work.start(first).y();
                vertices++;
            }
            corners[k] = vertexOfSide[first];
            markOfSide[k] = work.piece[first];
        }
        int[] zones = Arrays.stream(kept).map(t -> work.zone[t]).toArray();
        return new TriangleMesh(Arrays.copyOf(xy, 2 * vertices), corners, zones, markOfSide, marks, graph.zones())
                .longestSidesFirst();
    }

    private static boolean joins(Triangulation work, List<BoundaryMark> marks, int side) {
        return work.piece[side] == NONE || marks.get(work.piece[side]).role() == BoundaryMark.Role.INNER;
    }
}
