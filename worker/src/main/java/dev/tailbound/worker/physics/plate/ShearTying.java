package dev.tailbound.worker.physics.plate;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The assumed shear strain of the MITC triangles (Brezzi, Bathe and Fortin, 1989): the interpolant in Nédélec's edge
 * space, tied to the tangential strain at Gauss points of the sides and, for order 2, to the mean strain. It takes the
 * gradient of the deflection to itself, so a thin plate can bend without shear.
 */
final class ShearTying {
    /** One term of a tie: the strain at (ξ, η) along the reference vector (a, b). */
    record Term(double xi, double eta, double a, double b) {}

    private static final List<ShearTying> BY_ORDER = List.of(new ShearTying(1), new ShearTying(2));

    final List<List<Term>> ties = new ArrayList<>();

    /** Column d holds the monomials' coefficients in the field that is 1 in tie d and 0 in the others. */
    private final DMatrixRMaj dual;

    private ShearTying(int order) {
        for (int from = 0; from < 3; from++) {
            Vector3 start = Simplex.TRIANGLE.vertex(from);
            double a = Simplex.TRIANGLE.vertex((from + 1) % 3).x() - start.x();
            double b = Simplex.TRIANGLE.vertex((from + 1) % 3).y() - start.y();
            for (double t : Quadrature.line(order).xi()) {
                ties.add(List.of(new Term(start.x() + t * a, start.y() + t * b, a, b)));
            }
        }
        Quadrature mean = Quadrature.QUADRATIC;
        for (int axis = 0; order == 2 && axis < 2; axis++) {
            int b = axis;
            ties.add(IntStream.range(0, 3)
                    .mapToObj(p -> new Term(mean.xi()[p], mean.eta()[p], 1 - b, b))
                    .toList());
        }
        dual = new DMatrixRMaj(ties.size(), ties.size());
        for (int d = 0; d < ties.size(); d++) {
            for (Term term : ties.get(d)) {
                double[][] monomials = monomials(term.xi(), term.eta());
                for (int m = 0; m < ties.size(); m++) {
                    dual.add(d, m, term.a() * monomials[0][m] + term.b() * monomials[1][m]);
                }
            }
        }
        CommonOps_DDRM.invert(dual);
    }

    static ShearTying of(int order) {
        return BY_ORDER.get(order - 1);
    }

    private static double[][] monomials(double xi, double eta) {
        return new double[][] {
            {1, 0, -eta, xi, eta, 0, -xi * eta, -eta * eta}, {0, 1, xi, 0, xi, eta, xi * xi, xi * eta}
        };
    }

    /** The two covariant components of each tie's field at a point. */
    double[][] fields(double xi, double eta) {
        double[][] monomials = monomials(xi, eta);
        double[][] fields = new double[2][ties.size()];
        for (int d = 0; d < ties.size(); d++) {
            for (int m = 0; m < ties.size(); m++) {
                fields[0][d] += monomials[0][m] * dual.get(m, d);
                fields[1][d] += monomials[1][m] * dual.get(m, d);
            }
        }
        return fields;
    }
}
