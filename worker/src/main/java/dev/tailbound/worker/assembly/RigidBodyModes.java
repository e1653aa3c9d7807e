package dev.tailbound.worker.assembly;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.linalg.LinearConstraints;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * The rigid motions that the supports leave free, orthonormal in ∮ u · v ds over the outline. Loads must do no work on
 * them, and the solution is the one that is orthogonal to them.
 */
public final class RigidBodyModes {
    private final FunctionSpace space;
    private final Kinematics kinematics;
    private final int[] outline;
    private final BoundingBox box;

    /** Each free motion as a combination of {@link Kinematics#modes}. */
    private final double[][] free;

    private final List<double[]> fields = new ArrayList<>();

    RigidBodyModes(FunctionSpace space, List<DirichletConstraints.Hold> holds, double[] film) {
        this.space = space;
        kinematics = space.kinematics();
        Mesh mesh = space.mesh();
        outline = mesh.facetsWhere(mark -> mark.role() == BoundaryMark.Role.OUTLINE);
        box = mesh.box(outline);
        LinearConstraints conditions = new LinearConstraints(kinematics.modeCount());
        for (DirichletConstraints.Hold hold : holds) {
            for (int k = 0; k < mesh.dimension(); k++) {
                conditions.add(all(hold.component(), mesh.position(mesh.facetVertex(hold.facet(), k))));
            }
        }
        if (Vectors.sum(film) > 0) {
            conditions.add(new double[] {1});
        }
        free = conditions.nullSpace();
        for (int m = 0; m < free.length; m++) {
            for (int earlier = 0; earlier < m; earlier++) {
                Vectors.addTo(free[m], -product(m, earlier), free[earlier]);
            }
            free[m] = Vectors.scaled(free[m], 1 / Math.sqrt(product(m, m)));
            double[] field = new double[space.unknowns()];
            for (int k = 0; k < field.length; k++) {
                field[k] = value(m, k % space.components(), space.position(k / space.components()));
            }
            fields.add(field);
        }
    }

    /** The facets of the outline. Callers must not change them. */
    public int[] outline() {
        return outline;
    }

    /** Whether the supports leave any motion free. */
    public boolean isFree() {
        return free.length > 0;
    }

    private double[] all(int component, Vector3 point) {
        Vector3 scaled = point.minus(box.centre()).times(1 / box.diagonal());
        return kinematics.modes(component, scaled);
    }

    private double value(int mode, int component, Vector3 point) {
        return Vectors.dot(free[mode], all(component, point))
                / (component < kinematics.translations() ? 1 : box.diagonal());
    }

    /** The coefficients of a motion's component on a facet's orthonormal basis. */
    private double[] trace(int mode, int facet, int component) {
        Simplex shape = space.mesh().simplex().facet();
        Quadrature rule = shape.rule(4);
        double[] trace = new double[shape.basis().count(space.order())];
        for (int p = 0; p < rule.size(); p++) {
            double value = value(mode, component, space.mapping().facetPoint(facet, rule.point(p)));
            Vectors.addTo(trace, rule.weight()[p] * value, shape.basis().at(space.order(), rule.point(p)));
        }
        return trace;
    }

    private double product(int first, int second) {
        double sum = 0;
        for (int facet : outline) {
            for (int i = 0; i < kinematics.translations(); i++) {
                sum += space.mesh().facetMeasure(facet) * Vectors.dot(trace(first, facet, i), trace(second, facet, i));
            }
        }
        return sum;
    }

    /**
     * Unknowns that stop the free motions and nothing else, by Gaussian elimination with the largest pivots.
     *
     * @param nodes those to choose from, spread over the outline
     * @param block the number of unknowns at a node
     * @param step the distance between its components' unknowns
     */
    public int[] pins(int[] nodes, IntFunction<Vector3> position, int block, int step) {
        int count = kinematics.translations();
        double[][] values = new double[free.length][nodes.length * count];
        int[] pins = new int[free.length];
        for (int m = 0; m < free.length; m++) {
            int mode = m;
            Arrays.setAll(values[m], k -> value(mode, k % count, position.apply(nodes[k / count])));
            for (int earlier = 0; earlier < m; earlier++) {
                Vectors.addTo(values[m], -values[m][pins[earlier]] / values[earlier][pins[earlier]], values[earlier]);
            }
            for (int k = 0; k < values[m].length; k++) {
                pins[m] = Math.abs(values[m][k]) > Math.abs(values[m][pins[m]]) ? k : pins[m];
            }
        }
        return Arrays.stream(pins)
                .map(k -> nodes[k / count] * block + k % count * step)
                .toArray();
    }

    /**
     * Adds the rigid-motion tractions on the outline that balance a load, and returns its vector. For an output, this
     * makes it that of the solution without its mean motion.
     */
    public double[] balance(LinearForm load) {
        double[] vector = load.vector();
        for (int m = 0; m < free.length; m++) {
            double work = Vectors.dot(vector, fields.get(m));
            for (int facet : outline) {
                for (int i = 0; i < kinematics.translations(); i++) {
                    load.addTraction(facet, i, -work, trace(m, facet, i));
                }
            }
        }
        return free.length == 0 ? vector : load.vector();
    }

    /**
     * Refuses a load whose work on a free motion is above {@code tolerance} times what all its parts could do.
     *
     * @return a bound on the total magnitude of the tractions that {@link #balance} adds to it; 0 if they are round-off
     */
    double requireBalanced(BoundaryValueProblem problem, LinearForm load, double tolerance) {
        if (free.length == 0) {
            return 0;
        }
        double added = 0;
        double[] vector = load.vector();
        double total = Arrays.stream(vector).map(Math::abs).sum();
        for (int m = 0; m < free.length; m++) {
            double reach = Arrays.stream(fields.get(m)).map(Math::abs).max().orElseThrow();
            double share = Math.abs(Vectors.dot(vector, fields.get(m))) / (total * reach);
            if (share > tolerance) {
                throw new InvalidInputException(problem.where(), imbalance(vector, m));
            }
            added += share > 1e-12 ? Math.abs(Vectors.dot(vector, fields.get(m))) : 0;
        }
        return added
                * Math.sqrt(Arrays.stream(outline)
                        .mapToDouble(space.mesh()::facetMeasure)
                        .sum());
    }

    private String imbalance(double[] vector, int mode) {
        double[] net = new double[kinematics.modeCount()];
        for (int k = 0; k < vector.length; k++) {
            Vectors.addTo(net, vector[k], all(k % space.components(), space.position(k / space.components())));
        }
        if (kinematics.isThermal()) {
            return String.format(
                    Locale.ROOT,
                    "no " + (kinematics.dimension() == 2 ? "edge" : "face")
                            + " has a temperature or convection, and the heat does not balance: the net inflow is %.4g",
                    net[0]);
        }
        if (kinematics == Kinematics.SOLID_ELASTICITY) {
            return "the loads do not balance, and no support stops the body from moving: they have a net force of "
                    + new Vector3(net[0], net[1], net[3]).describe(3) + " and a moment of "
                    + new Vector3(net[4], net[5], net[2]).times(box.diagonal()).describe(3) + " about "
                    + box.centre().describe(3) + "; balance them or add a support";
        }
        boolean bending = kinematics == Kinematics.PLATE
                && Math.abs(free[mode][3]) + Math.abs(free[mode][4]) + Math.abs(free[mode][5]) > 1e-6;
        String loads = bending
                ? String.format(Locale.ROOT, "a net force of %.4g along z", net[3])
                : String.format(
                        Locale.ROOT,
                        "a net force of (%.4g, %.4g) and a moment of %.4g about %s",
                        net[0],
                        net[1],
                        net[2] * box.diagonal(),
                        box.centre().describe(2));
        return "the loads do not balance, and no support stops the body from moving: they have " + loads
                + "; balance them or add a support";
    }

    /** Takes the mean rigid motion over the outline out of a field. */
    public void remove(double[] field) {
        for (int m = 0; m < free.length; m++) {
            double share = 0;
            for (int facet : outline) {
                for (int i = 0; i < kinematics.translations(); i++) {
                    share += space.mesh().facetMeasure(facet)
                            * Vectors.dot(trace(m, facet, i), space.trace(field, facet, i));
                }
            }
            Vectors.addTo(field, -share, fields.get(m));
        }
    }
}
