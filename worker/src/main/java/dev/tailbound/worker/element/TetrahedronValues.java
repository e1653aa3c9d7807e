package dev.tailbound.worker.element;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.linalg.Matrix3;
import dev.tailbound.worker.simplex.Simplex;

/** The values of the tetrahedra with four and ten nodes, in either orientation. */
final class TetrahedronValues extends ElementValues {
    /** For each axis, the slopes of the four barycentric coordinates. */
    private static final double[][] SLOPES = {{-1, 1, 0, 0}, {-1, 0, 1, 0}, {-1, 0, 0, 1}};

    private final double[] shares = new double[4];
    private final double[] inverse = new double[9];
    private double determinant;

    TetrahedronValues(FunctionSpace space) {
        super(space);
    }

    @Override
    void evaluate(double xi, double eta, double zeta) {
        shares[0] = 1 - xi - eta - zeta;
        shares[1] = xi;
        shares[2] = eta;
        shares[3] = zeta;
        boolean linear = shape.length == 4;
        for (int a = 0; a < 4; a++) {
            shape[a] = linear ? shares[a] : shares[a] * (2 * shares[a] - 1);
            for (int axis = 0; axis < 3; axis++) {
                gradient[axis][a] = SLOPES[axis][a] * (linear ? 1 : 4 * shares[a] - 1);
            }
        }
        for (int node = 4; node < shape.length; node++) {
            int a = Simplex.TETRAHEDRON.edgeVertex(node - 4, 0);
            int b = Simplex.TETRAHEDRON.edgeVertex(node - 4, 1);
            shape[node] = 4 * shares[a] * shares[b];
            for (int axis = 0; axis < 3; axis++) {
                gradient[axis][node] = 4 * (SLOPES[axis][a] * shares[b] + SLOPES[axis][b] * shares[a]);
            }
        }
    }

    @Override
    void mapGradient() {
        determinant = Matrix3.invert(jacobian, inverse);
        for (int a = 0; a < dx.length; a++) {
            double byXi = dx[a];
            double byEta = dy[a];
            double byZeta = dz[a];
            dx[a] = inverse[0] * byXi + inverse[3] * byEta + inverse[6] * byZeta;
            dy[a] = inverse[1] * byXi + inverse[4] * byEta + inverse[7] * byZeta;
            dz[a] = inverse[2] * byXi + inverse[5] * byEta + inverse[8] * byZeta;
        }
    }

    @Override
    Vector3 toReference(Vector3 vector) {
        double[] entries = {vector.x(), vector.y(), vector.z()};
        Matrix3.apply(inverse, entries, 0, 3);
        return new Vector3(entries[0], entries[1], entries[2]);
    }

    @Override
    public double measure() {
        return Math.abs(determinant) / 6;
    }
}
