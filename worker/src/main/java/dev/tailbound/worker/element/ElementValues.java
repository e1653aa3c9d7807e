package dev.tailbound.worker.element;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;

/**
 * A cursor that evaluates the shape functions of a space at one point of one cell. A subclass supplies the reference
 * derivatives and the inverse of the Jacobian for its shape of cell. Not thread-safe.
 */
public abstract class ElementValues {
    /** The shape functions, and their derivatives by x, y and z. In the plane the last are 0. */
    public final double[] shape;

    public final double[] dx;
    public final double[] dy;
    public final double[] dz;

    /** The same derivatives, by axis. */
    public final double[][] gradient;

    /** The derivatives of the position by the reference coordinates, row by row: ∂x/∂ξ, ∂x/∂η and so on. */
    public final double[] jacobian;

    private final FunctionSpace space;
    private final Kinematics kinematics;
    private final int dimension;
    private final int count;
    private final int components;
    private final int[] nodes;

    /** By axis, the nodes' positions from the first, so that a body far from the origin loses no digits. */
    private final double[][] offsets;

    private int cell = Mesh.NONE;
    private boolean curved;

    ElementValues(FunctionSpace space) {
        this.space = space;
        kinematics = space.kinematics();
        dimension = space.mesh().dimension();
        count = space.connectivity().perElement();
        components = space.components();
        nodes = space.connectivity().nodes();
        shape = new double[count];
        gradient = new double[3][count];
        dx = gradient[0];
        dy = gradient[1];
        dz = gradient[2];
        jacobian = new double[dimension * dimension];
        offsets = new double[3][count];
    }

    /** Writes the shape functions, and into {@link #gradient} their derivatives by the reference coordinates. */
    abstract void evaluate(double xi, double eta, double zeta);

    /** Turns the derivatives by the reference coordinates into those by x, y and z. */
    abstract void mapGradient();

    /** The inverse of the Jacobian times a vector. */
    abstract Vector3 toReference(Vector3 vector);

    /** The weight of a mean-value rule at this point, which in a straight cell is its area or volume. */
    public abstract double measure();

    /** Moves to the point of a cell that has the reference coordinates {@code xi}. */
    public final ElementValues at(int target, Vector3 xi) {
        return at(target, xi.x(), xi.y(), xi.z());
    }

    /** Moves to point p of a rule. */
    public final ElementValues at(int target, Quadrature rule, int p) {
        return at(target, rule.xi()[p], rule.eta()[p], rule.zeta()[p]);
    }

    private ElementValues at(int target, double xi, double eta, double zeta) {
        if (target != cell) {
            enter(target);
        }
        evaluate(xi, eta, zeta);
        for (int k = 0; curved && k < jacobian.length; k++) {
            jacobian[k] = combine(offsets[k / dimension], gradient[k % dimension]);
        }
        mapGradient();
        return this;
    }

    public final int cell() {
        return cell;
    }

    public final Vector3 position() {
        return space.mesh()
                .position(nodes[cell * count])
                .plus(new Vector3(combine(offsets[0], shape), combine(offsets[1], shape), combine(offsets[2], shape)));
    }

    /** One component of a field weighted by {@link #shape} or by one of its derivatives. */
    public final double interpolate(double[] weights, double[] field, int component) {
        double sum = 0;
        for (int a = 0; a < count; a++) {
            sum += weights[a] * field[nodes[cell * count + a] * components + component];
        }
        return sum;
    }

    /** Writes the strain of an elastic or a conducting body, in the order of {@link Kinematics}. */
    public final void strain(double[] field, double[] strain) {
        Arrays.fill(strain, 0);
        for (int i = 0; i < components; i++) {
            for (int j = 0; j < dimension; j++) {
                strain[kinematics.slot(i, j)] += interpolate(gradient[j], field, i);
            }
        }
    }

    private double combine(double[] values, double[] weights) {
        double sum = 0;
        for (int a = 1; a < count; a++) {
            sum += values[a] * weights[a];
        }
        return sum;
    }

    private void enter(int target) {
        cell = target;
        curved = space.isCurved(cell);
        Mesh mesh = space.mesh();
        Simplex simplex = mesh.simplex();
        int first = nodes[cell * count];
        for (int axis = 0; axis < dimension; axis++) {
            double[] offset = offsets[axis];
            for (int a = 1; a <= dimension; a++) {
                offset[a] = mesh.coordinate(nodes[cell * count + a], axis) - mesh.coordinate(first, axis);
                jacobian[axis * dimension + a - 1] = offset[a];
            }
            for (int a = dimension + 1, edge = 0; a < count; a++, edge++) {
                offset[a] = curved
                        ? space.position(nodes[cell * count + a]).get(axis) - mesh.coordinate(first, axis)
                        : 0.5 * (offset[simplex.edgeVertex(edge, 0)] + offset[simplex.edgeVertex(edge, 1)]);
            }
        }
    }
}
