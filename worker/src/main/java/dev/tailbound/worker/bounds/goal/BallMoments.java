package dev.tailbound.worker.bounds.goal;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.LagrangeElement;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import dev.tailbound.worker.simplex.Simplex;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The integrals of a simplex's orthonormal polynomials over its part within a ball about the origin, to round-off. In
 * space the volume is a sum of cones, and the divergence theorem on (r² − |x|²) q takes the higher moments to the faces.
 */
final class BallMoments {
    private BallMoments() {}

    /** Up to {@code degree}, which for a tetrahedron is 2. */
    static double[] of(Vector3[] vertices, double radius, int degree) {
        return vertices.length == 3 ? inPlane(vertices, radius, degree) : inSpace(vertices, radius);
    }

    private static double[] inPlane(Vector3[] vertices, double radius, int degree) {
        Point[] corners = Stream.of(vertices).map(Vector3::xy).toArray(Point[]::new);
        Point first = corners[1].minus(corners[0]);
        Point second = corners[2].minus(corners[0]);
        double[] moments = new double[OrthonormalBasis.TRIANGLE.count(degree)];
        double[] values = new double[moments.length];
        DiscClip.integrate(corners, radius, degree, (point, weight) -> {
            Point offset = point.minus(corners[0]).times(1 / first.cross(second));
            OrthonormalBasis.TRIANGLE.evaluate(degree, offset.cross(second), first.cross(offset), values);
            Vectors.addTo(moments, weight, values);
        });
        return moments;
    }

    private static double[] inSpace(Vector3[] vertices, double radius) {
        // Entry (a, b) is the integral of X_a X_b, for X = (1, x, y, z).
        double[][] m = new double[4][4];
        for (int k = 0; k < 4; k++) {
            addFace(
                    new Vector3[] {vertices[(k + 1) % 4], vertices[(k + 2) % 4], vertices[(k + 3) % 4]},
                    vertices[k],
                    radius,
                    m);
        }
        double squares = (3 * radius * radius * m[0][0] + 2 * (m[1][1] + m[2][2] + m[3][3])) / 5;
        for (int i = 1; i < 4; i++) {
            m[0][i] = m[i][0];
            m[i][i] += 0.5 * (radius * radius * m[0][0] - squares);
        }
        Vector3[] spokes = IntStream.range(1, 4)
                .mapToObj(k -> vertices[k].minus(vertices[0]))
                .toArray(Vector3[]::new);
        double[][] barycentric = new double[4][4];
        for (int a = 0; a < 4; a++) {
            Vector3 xi = (a == 0 ? vertices[0].times(-1) : Simplex.TETRAHEDRON.vertex(a))
                    .inBasis(spokes[0], spokes[1], spokes[2]);
            for (int k = 0; k < 4; k++) {
                barycentric[k][a] = xi.barycentric(k) - (k == 0 && a > 0 ? 1 : 0);
            }
        }
        LagrangeElement element = LagrangeElement.of(Simplex.TETRAHEDRON, 2);
        double[] moments = new double[element.nodes()];
        for (int node = 0; node < moments.length; node++) {
            double[] one = barycentric[node < 4 ? node : Simplex.TETRAHEDRON.edgeVertex(node - 4, 0)];
            double[] other = barycentric[node < 4 ? node : Simplex.TETRAHEDRON.edgeVertex(node - 4, 1)];
            double product = IntStream.range(0, 4)
                    .mapToDouble(a -> one[a] * Vectors.dot(m[a], other))
                    .sum();
            Vectors.addTo(
                    moments,
                    node < 4 ? 2 * product - Vectors.dot(m[0], one) : 4 * product,
                    OrthonormalBasis.TETRAHEDRON.at(2, element.node(node)));
        }
        return moments;
    }

    /** Adds the volume of a face's cone to entry (0, 0), and −½ n_i ∫ (r² − |x|²) X_b to entry (i, b). */
    private static void addFace(Vector3[] face, Vector3 apex, double radius, double[][] m) {
        Vector3 along = face[1].minus(face[0]).times(1 / face[1].distance(face[0]));
        Vector3 cross = along.cross(face[2].minus(face[0]));
        Vector3 across = cross.times(1 / cross.length()).cross(along);
        Vector3 normal = cross.times((cross.dot(apex.minus(face[0])) > 0 ? -1 : 1) / cross.length());
        double height = normal.dot(face[0]);
        double squared = (radius - height) * (radius + height);
        Point[] corners = Stream.of(face)
                .map(vertex -> new Point(vertex.dot(along), vertex.dot(across)))
                .toArray(Point[]::new);
        double[] sums = new double[4];
        if (squared > 0) {
            DiscClip.integrate(corners, Math.sqrt(squared), 3, (point, weight) -> {
                double bubble = weight * (squared - point.dot(point));
                sums[0] += weight;
                sums[1] += bubble;
                sums[2] += bubble * point.x();
                sums[3] += bubble * point.y();
            });
        }
        m[0][0] += (height * sums[0]
                        + Math.signum(height)
                                * radius
                                * radius
                                * radius
                                * angleBeyond(corners, Math.abs(height), radius))
                / 3;
        Vector3 first =
                normal.times(height * sums[1]).plus(along.times(sums[2])).plus(across.times(sums[3]));
        for (int i = 1; i < 4; i++) {
            Vectors.addTo(m[i], -0.5 * normal.get(i - 1), new double[] {sums[1], first.x(), first.y(), first.z()});
        }
    }

    /** The solid angle of the part of a face that is outside the ball (van Oosterom and Strackee, 1983). */
    private static double angleBeyond(Point[] corners, double height, double radius) {
        double total = 0;
        for (int k = 0; k < 3; k++) {
            Point from = corners[k];
            Point side = corners[(k + 1) % 3].minus(from);
            double foot = -from.dot(side) / side.dot(side);
            Point nearest = from.plus(side.times(foot));
            double half = Math.sqrt(
                    Math.max(0, (radius - height) * (radius + height) - nearest.dot(nearest)) / side.dot(side));
            for (double[] span : new double[][] {{0, Math.min(1, foot - half)}, {Math.max(0, foot + half), 1}}) {
                if (span[0] < span[1]) {
                    Point p = from.plus(side.times(span[0]));
                    Point q = from.plus(side.times(span[1]));
                    double a = Math.sqrt(p.dot(p) + height * height);
                    double b = Math.sqrt(q.dot(q) + height * height);
                    total += 2 * FastMath.atan2(p.cross(q), (a + height) * (b + height) + p.dot(q))
                            - Math.max(0, 1 - height / radius) * FastMath.atan2(p.cross(q), p.dot(q));
                }
            }
        }
        return total;
    }
}
