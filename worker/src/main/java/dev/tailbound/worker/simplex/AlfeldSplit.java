package dev.tailbound.worker.simplex;

import dev.tailbound.worker.geometry.Vector3;

/**
 * The split of a triangle or a tetrahedron at its centroid (Alfeld, 1984). Part k has the vertices of facet k and then
 * the centroid. With p parts, a field of s components is a vector whose entry {@code (p n + k) s + a} multiplies
 * orthonormal polynomial n in component a on part k. So a field of lower degree is a prefix of one of higher degree.
 */
public final class AlfeldSplit {
    public static final AlfeldSplit TRIANGLE = new AlfeldSplit(Simplex.TRIANGLE);
    private static final AlfeldSplit TETRAHEDRON = new AlfeldSplit(Simplex.TETRAHEDRON);

    private final Simplex simplex;
    private final double[][] hats;

    private AlfeldSplit(Simplex simplex) {
        this.simplex = simplex;
        hats = new double[parts()][count(1)];
        Quadrature rule = simplex.quadraticRule();
        double[][] table = simplex.basis().table(1, rule);
        for (int p = 0; p < rule.size(); p++) {
            for (int c = 0; c < count(1); c++) {
                Vector3 point = point(c % parts(), rule.point(p));
                double weight = rule.weight()[p] * table[p][c / parts()];
                for (int vertex = 0; vertex < parts(); vertex++) {
                    hats[vertex][c] += weight * point.barycentric(vertex);
                }
            }
        }
    }

    public static AlfeldSplit of(Simplex simplex) {
        return simplex == Simplex.TRIANGLE ? TRIANGLE : TETRAHEDRON;
    }

    public int parts() {
        return simplex.vertices();
    }

    /** The number of scalar coefficients of a field of this degree. */
    public int count(int degree) {
        return parts() * simplex.basis().count(degree);
    }

    /** The point of the whole simplex that has the coordinates {@code xi} in a part. */
    public Vector3 point(int part, Vector3 xi) {
        int dimension = simplex.dimension();
        double central = xi.barycentric(dimension) / parts();
        return simplex.onFacet(part, xi).plus(new Vector3(central, central, dimension > 2 ? central : 0));
    }

    /** The coefficients of the linear function that is 1 at one vertex and 0 at the others. Callers must not change them. */
    public double[] hat(int vertex) {
        return hats[vertex];
    }
}
