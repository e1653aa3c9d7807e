package dev.tailbound.worker.mesh.plane;

import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Point;
import java.util.Arrays;
import java.util.Objects;

/** The corners of a plane mesh, at which a solution may be singular. */
final class Corners {
    /** An angle of the body above this is a corner, and not the turn between two chords of an arc. */
    private static final double SHARP = Math.PI + 0.25;

    private Corners() {}

    static boolean[] reentrant(TriangleMesh mesh) {
        double[] angles = mesh.angles();
        boolean[] sharp = mesh.boundaryVertices();
        for (int v = 0; v < sharp.length; v++) {
            sharp[v] &= angles[v] > SHARP;
        }
        return sharp;
    }

    /**
     * About the λ with which the solution goes as r^λ at each vertex: ½ at a crack's tip or a re-entrant corner, 1 where
     * lines meet, and else infinite.
     */
    static double[] exponents(TriangleMesh mesh) {
        double[] exponents = new double[mesh.vertices()];
        Arrays.fill(exponents, Double.POSITIVE_INFINITY);
        BoundaryMark[] marks = new BoundaryMark[mesh.vertices()];
        Point[] directions = new Point[mesh.vertices()];
        for (int edge : mesh.facetsWhere(mark -> true)) {
            BoundaryMark mark = Objects.requireNonNull(mesh.mark(edge));
            Point along = mesh.along(edge, 1).minus(mesh.along(edge, 0)).unit();
            for (int vertex : new int[] {mesh.start(edge), mesh.end(edge)}) {
                if (marks[vertex] != null
                        && (Math.abs(along.dot(directions[vertex])) < 0.9
                                || !mark.names().equals(marks[vertex].names()))) {
                    exponents[vertex] = 1;
                }
                marks[vertex] = mark;
                directions[vertex] = along;
            }
        }
        double[] angles = mesh.angles();
        boolean[] onBoundary = mesh.boundaryVertices();
        for (int v = 0; v < exponents.length; v++) {
            exponents[v] = onBoundary[v] && angles[v] > 1.2 * Math.PI ? 0.5 : exponents[v];
        }
        return exponents;
    }
}
