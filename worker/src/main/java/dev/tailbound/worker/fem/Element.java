package dev.tailbound.worker.fem;

import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;

/**
 * A cursor that evaluates the shape functions of a space at one point of one triangle. Local nodes are the three corners
 * and then the middles of the three sides. Not thread-safe.
 */
public final class Element {
    /** The shape functions, and their derivatives by x and by y. */
    public final double[] shape;

    public final double[] dx;
    public final double[] dy;

    /** ∂x/∂ξ, ∂x/∂η, ∂y/∂ξ and ∂y/∂η. */
    public final double[] jacobian = new double[4];

    private final Space space;
    private final int count;
    private final int components;
    private final int[] nodes;

    /** The nodes' positions from the first, so that a body far from the origin loses no digits. */
    private final double[] x = new double[6];

    private final double[] y = new double[6];
    private int triangle = Mesh.NONE;
    private boolean bent;

    public Element(Space space) {
        this.space = space;
        count = space.connectivity().perElement();
        components = space.components();
        nodes = space.connectivity().nodes();
        shape = new double[count];
        dx = new double[count];
        dy = new double[count];
    }

    /** The reference ξ of a local node. */
    public static double nodeXi(int node) {
        return node == 1 ? 1 : node == 3 || node == 4 ? 0.5 : 0;
    }

    /** The reference η of a local node. */
    public static double nodeEta(int node) {
        return node == 2 ? 1 : node > 3 ? 0.5 : 0;
    }

    /** Writes the three or six shape functions at a point. */
    public static void shapes(double xi, double eta, double[] shape) {
        double rest = 1 - xi - eta;
        boolean linear = shape.length == 3;
        shape[0] = linear ? rest : rest * (2 * rest - 1);
        shape[1] = linear ? xi : xi * (2 * xi - 1);
        shape[2] = linear ? eta : eta * (2 * eta - 1);
        if (!linear) {
            shape[3] = 4 * rest * xi;
            shape[4] = 4 * xi * eta;
            shape[5] = 4 * eta * rest;
        }
    }

    /** Moves to the point (ξ, η) of a triangle. */
    public Element at(int t, double xi, double eta) {
        if (t != triangle) {
            enter(t);
        }
        shapes(xi, eta, shape);
        referenceSlopes(xi, eta);
        if (bent) {
            jacobian[0] = combine(x, dx);
            jacobian[1] = combine(x, dy);
            jacobian[2] = combine(y, dx);
            jacobian[3] = combine(y, dy);
        }
        double inverse = 0.5 / area();
        for (int a = 0; a < count; a++) {
            double byXi = dx[a] * inverse;
            double byEta = dy[a] * inverse;
            dx[a] = jacobian[3] * byXi - jacobian[2] * byEta;
            dy[a] = jacobian[0] * byEta - jacobian[1] * byXi;
        }
        return this;
    }

    public int triangle() {
        return triangle;
    }

    /** Half the Jacobian's determinant: the area of a straight triangle, and the weight of a mean-value rule. */
    public double area() {
        return 0.5 * (jacobian[0] * jacobian[3] - jacobian[1] * jacobian[2]);
    }

    public Point position() {
        return space.mesh().point(nodes[triangle * count]).plus(new Point(combine(x, shape), combine(y, shape)));
    }

    /** One component of a field weighted by {@link #shape}, {@link #dx} or {@link #dy}. */
    public double interpolate(double[] weights, double[] field, int component) {
        double sum = 0;
        for (int a = 0; a < count; a++) {
            sum += weights[a] * field[nodes[triangle * count + a] * components + component];
        }
        return sum;
    }

    /** Writes the strain of a field of one or two components, as {@link Law} orders it. */
    public void strain(double[] field, double[] strain) {
        strain[0] = interpolate(dx, field, 0);
        strain[1] = interpolate(dy, field, components == 1 ? 0 : 1);
        if (components > 1) {
            strain[2] = interpolate(dy, field, 0) + interpolate(dx, field, 1);
        }
    }

    private double combine(double[] values, double[] weights) {
        double sum = 0;
        for (int a = 1; a < count; a++) {
            sum += values[a] * weights[a];
        }
        return sum;
    }

    private void enter(int t) {
        triangle = t;
        bent = space.isBent(t);
        Mesh mesh = space.mesh();
        int first = nodes[t * count];
        for (int a = 1; a < 3; a++) {
            x[a] = mesh.x(nodes[t * count + a]) - mesh.x(first);
            y[a] = mesh.y(nodes[t * count + a]) - mesh.y(first);
            jacobian[a - 1] = x[a];
            jacobian[a + 1] = y[a];
        }
        for (int a = 3; a < count; a++) {
            if (bent) {
                Point middle = space.position(nodes[t * count + a]).minus(mesh.point(first));
                x[a] = middle.x();
                y[a] = middle.y();
            } else {
                x[a] = 0.5 * (x[a - 3] + x[(a - 2) % 3]);
                y[a] = 0.5 * (y[a - 3] + y[(a - 2) % 3]);
            }
        }
    }

    private void referenceSlopes(double xi, double eta) {
        double rest = 1 - xi - eta;
        boolean linear = count == 3;
        dx[0] = linear ? -1 : 1 - 4 * rest;
        dy[0] = dx[0];
        dx[1] = linear ? 1 : 4 * xi - 1;
        dy[1] = 0;
        dx[2] = 0;
        dy[2] = linear ? 1 : 4 * eta - 1;
        if (!linear) {
            dx[3] = 4 * (rest - xi);
            dy[3] = -4 * xi;
            dx[4] = 4 * eta;
            dy[4] = 4 * xi;
            dx[5] = -4 * eta;
            dy[5] = 4 * (rest - eta);
        }
    }
}
