package dev.tailbound.worker.element;

import dev.tailbound.worker.geometry.Vector3;

/** The values of the triangles with three and six nodes. */
final class TriangleValues extends ElementValues {
    TriangleValues(FunctionSpace space) {
        super(space);
    }

    @Override
    void evaluate(double xi, double eta, double zeta) {
        double rest = 1 - xi - eta;
        boolean linear = shape.length == 3;
        shape[0] = linear ? rest : rest * (2 * rest - 1);
        shape[1] = linear ? xi : xi * (2 * xi - 1);
        shape[2] = linear ? eta : eta * (2 * eta - 1);
        dx[0] = linear ? -1 : 1 - 4 * rest;
        dy[0] = dx[0];
        dx[1] = linear ? 1 : 4 * xi - 1;
        dy[1] = 0;
        dx[2] = 0;
        dy[2] = linear ? 1 : 4 * eta - 1;
        if (!linear) {
            shape[3] = 4 * rest * xi;
            shape[4] = 4 * xi * eta;
            shape[5] = 4 * eta * rest;
            dx[3] = 4 * (rest - xi);
            dy[3] = -4 * xi;
            dx[4] = 4 * eta;
            dy[4] = 4 * xi;
            dx[5] = -4 * eta;
            dy[5] = 4 * (rest - eta);
        }
    }

    @Override
    void mapGradient() {
        double inverse = 0.5 / measure();
        for (int a = 0; a < dx.length; a++) {
            double byXi = dx[a] * inverse;
            double byEta = dy[a] * inverse;
            dx[a] = jacobian[3] * byXi - jacobian[2] * byEta;
            dy[a] = jacobian[0] * byEta - jacobian[1] * byXi;
        }
    }

    @Override
    Vector3 toReference(Vector3 vector) {
        double[] j = jacobian;
        return new Vector3(j[3] * vector.x() - j[1] * vector.y(), j[0] * vector.y() - j[2] * vector.x(), 0)
                .times(0.5 / measure());
    }

    @Override
    public double measure() {
        return 0.5 * (jacobian[0] * jacobian[3] - jacobian[1] * jacobian[2]);
    }
}
