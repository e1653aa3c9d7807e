package dev.tailbound.worker.fem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Conditions;
import dev.tailbound.worker.basis.Orthonormal;
import dev.tailbound.worker.basis.Quadrature;
import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Mark;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * The rigid motions that the supports leave free, orthonormal in ∮ u · v ds over the outline. Loads must do no work on
 * them, and the solution is the one that is orthogonal to them.
 */
public final class RigidModes {
    private final Space space;
    private final Kinematics kinematics;
    private final int[] outline;
    private final Box box;

    /** Each free motion as a combination of {@link Kinematics#modes}. */
    private final double[][] free;

    private final List<double[]> fields = new ArrayList<>();

    RigidModes(Space space, Kinematics kinematics, List<Supports.Hold> holds, double[] film) {
        this.space = space;
        this.kinematics = kinematics;
        Mesh mesh = space.mesh();
        outline = mesh.edgesWhere(mark -> mark.role() == Mark.Role.OUTLINE);
        box = Box.around(
                Arrays.stream(outline).mapToObj(edge -> mesh.along(edge, 0)).toList());
        Conditions conditions = new Conditions(kinematics.modeCount());
        for (Supports.Hold hold : holds) {
            conditions.add(all(hold.component(), mesh.along(hold.edge(), 0)));
            conditions.add(all(hold.component(), mesh.along(hold.edge(), 1)));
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

    private double[] all(int component, Point point) {
        Point scaled = point.minus(box.centre()).times(1 / box.diagonal());
        return kinematics.modes(component, scaled.x(), scaled.y());
    }

    private double value(int mode, int component, Point point) {
        return Vectors.dot(free[mode], all(component, point))
                / (component < kinematics.translations() ? 1 : box.diagonal());
    }

    /** The Legendre coefficients of a motion's component along an edge. */
    private double[] trace(int mode, int edge, int component) {
        Quadrature rule = Quadrature.line(3);
        double[] trace = new double[space.order() + 1];
        for (int p = 0; p < rule.size(); p++) {
            double value = value(mode, component, space.along(edge, rule.xi()[p]));
            Vectors.addTo(trace, rule.weight()[p] * value, Orthonormal.LINE.at(space.order(), rule.xi()[p], 0));
        }
        return trace;
    }

    private double product(int first, int second) {
        double sum = 0;
        for (int edge : outline) {
            for (int i = 0; i < kinematics.translations(); i++) {
                sum += space.mesh().length(edge) * Vectors.dot(trace(first, edge, i), trace(second, edge, i));
            }
        }
        return sum;
    }

    /**
     * Unknowns that stop the free motions and nothing else, by Gaussian elimination with the largest pivots.
     *
     * @param nodeOfEdge a node on each edge of the outline
     * @param block the number of unknowns at a node
     * @param step the distance between its components' unknowns
     */
    public int[] pins(IntUnaryOperator nodeOfEdge, IntFunction<Point> position, int block, int step) {
        int count = kinematics.translations();
        double[][] values = new double[free.length][outline.length * count];
        int[] pins = new int[free.length];
        for (int m = 0; m < free.length; m++) {
            int mode = m;
            Arrays.setAll(
                    values[m], k -> value(mode, k % count, position.apply(nodeOfEdge.applyAsInt(outline[k / count]))));
            for (int earlier = 0; earlier < m; earlier++) {
                Vectors.addTo(values[m], -values[m][pins[earlier]] / values[earlier][pins[earlier]], values[earlier]);
            }
            for (int k = 0; k < values[m].length; k++) {
                pins[m] = Math.abs(values[m][k]) > Math.abs(values[m][pins[m]]) ? k : pins[m];
            }
        }
        return Arrays.stream(pins)
                .map(k -> nodeOfEdge.applyAsInt(outline[k / count]) * block + k % count * step)
                .toArray();
    }

    /**
     * Adds the rigid-motion tractions on the outline that balance a load, and returns its vector. For an output, this
     * makes it that of the solution without its mean motion.
     */
    public double[] balance(Load load) {
        double[] vector = load.vector();
        for (int m = 0; m < free.length; m++) {
            double work = Vectors.dot(vector, fields.get(m));
            for (int edge : outline) {
                for (int i = 0; i < kinematics.translations(); i++) {
                    load.addTraction(edge, i, -work, trace(m, edge, i));
                }
            }
        }
        return free.length == 0 ? vector : load.vector();
    }

    /** Refuses a load whose work on a free motion is above {@code tolerance} times what all its parts could do. */
    void requireBalanced(Problem problem, Load load, double tolerance) {
        if (free.length == 0) {
            return;
        }
        double[] vector = load.vector();
        double total = Arrays.stream(vector).map(Math::abs).sum();
        for (int m = 0; m < free.length; m++) {
            double reach = Arrays.stream(fields.get(m)).map(Math::abs).max().orElseThrow();
            double share = Math.abs(Vectors.dot(vector, fields.get(m))) / (total * reach);
            if (share > tolerance) {
                throw new InvalidInputException(problem.where(), imbalance(vector, m));
            }
        }
    }

    private String imbalance(double[] vector, int mode) {
        double[] net = new double[kinematics.modeCount()];
        for (int k = 0; k < vector.length; k++) {
            Vectors.addTo(net, vector[k], all(k % space.components(), space.position(k / space.components())));
        }
        if (kinematics == Kinematics.SCALAR) {
            return String.format(
                    Locale.ROOT,
                    "no edge has a temperature or convection, and the heat does not balance: the net inflow is %.4g",
                    net[0]);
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
                        box.centre());
        return "the loads do not balance, and no support stops the body from moving: they have " + loads
                + "; balance them or add a support";
    }

    /** Takes the mean rigid motion over the outline out of a field. */
    public void remove(double[] field) {
        for (int m = 0; m < free.length; m++) {
            double share = 0;
            for (int edge : outline) {
                for (int i = 0; i < kinematics.translations(); i++) {
                    share += space.mesh().length(edge) * Vectors.dot(trace(m, edge, i), space.trace(field, edge, i));
                }
            }
            Vectors.addTo(field, -share, fields.get(m));
        }
    }
}
