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

    /** The field that is a scalar field times one stress. */
    public static double[] times(double[] scalar, double[] stress) {
        double[] field = new double[scalar.length * stress.length];
        for (int k = 0; k < field.length; k++) {
            field[k] = scalar[k / stress.length] * stress[k % stress.length];
        }
        return field;
    }

    /** The point of the whole simplex that has the coordinates {@code xi} in a part. */
    public Vector3 point(int part, Vector3 xi) {
        int dimension = simplex.dimension();
        double central = xi.barycentric(dimension) / parts();
        return simplex.onFacet(part, xi).plus(new Vector3(central, central, dimension > 2 ? central : 0));
    }

    /** The {@code size} components of a field at a point of the whole simplex. */
    public double[] value(double[] field, int size, Vector3 xi) {
        int least = 0;
        for (int vertex = 1; vertex < parts(); vertex++) {
            least = xi.barycentric(vertex) < xi.barycentric(least) ? vertex : least;
        }
        int part = simplex == Simplex.TRIANGLE ? (least + 1) % 3 : 3 - least;
        double[] local = new double[3];
        for (int k = 1; k < simplex.dimension(); k++) {
            local[k - 1] = xi.barycentric(simplex.facetVertex(part, k)) - xi.barycentric(least);
        }
        local[simplex.dimension() - 1] = parts() * xi.barycentric(least);
        int degree = 0;
        while (count(degree) * size < field.length) {
            degree++;
        }
        double[] basis = simplex.basis().at(degree, new Vector3(local[0], local[1], local[2]));
        double[] value = new double[size];
        for (int k = 0; k < basis.length * size; k++) {
            value[k % size] += basis[k / size] * field[(k / size * parts() + part) * size + k % size];
        }
        return value;
    }

    /** The coefficients of the linear function that is 1 at one vertex and 0 at the others. Callers must not change them. */
    public double[] hat(int vertex) {
        return hats[vertex];
    }
}
