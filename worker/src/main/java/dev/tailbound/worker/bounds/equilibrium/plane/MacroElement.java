package dev.tailbound.worker.bounds.equilibrium.plane;

import static dev.tailbound.worker.simplex.OrthonormalBasis.LINE;
import static dev.tailbound.worker.simplex.OrthonormalBasis.TRIANGLE;

import dev.tailbound.common.kernel.Rows;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.linalg.LinearConstraints;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.AlfeldSplit;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The equilibrated stresses of the reference triangle, split at its centroid (Watwood and Hartz, 1968; Moitinho de Almeida
 * and Maunder, 2017). The split removes spurious kinematic modes. Fields are laid out as in {@link AlfeldSplit}, and have
 * continuous tractions inside and tractions of the element's degree outside.
 */
final class MacroElement {
    private record Key(Kinematics kinematics, int degree, int sourceDegree) {}

    private static final Map<Key, MacroElement> KNOWN = new ConcurrentHashMap<>();

    final Kinematics kinematics;
    final int components;
    final int degree;

    /** The degree of the fields that balance a source. */
    final int fieldDegree;

    /** The number of {@link #particulars}. */
    final int sources;

    /** The fields without divergence. */
    final ForceBasis basis;

    /** At {@code n * components + i}: a field whose divergence is minus polynomial n in component i. */
    final Rows particulars;

    /** For each of those, the integrals of its tractions against each multiplier. */
    final Rows particularWork;

    private final int size;

    private MacroElement(Key key) {
        kinematics = key.kinematics();
        components = kinematics.components();
        degree = key.degree();
        size = kinematics.stresses();
        fieldDegree = Math.max(degree, key.sourceDegree() + 1);
        // Conduction has no spurious modes to remove, and fluxes that are continuous inside are enough for it.
        double[][] modes = conditions(degree, -1, kinematics.isThermal()).nullSpace();
        basis = new ForceBasis(modes, work(modes, degree), size);
        LinearConstraints loaded = conditions(fieldDegree, key.sourceDegree(), false);
        sources = components * TRIANGLE.count(key.sourceDegree());
        double[][] balancing = new double[sources][];
        Arrays.setAll(balancing, loaded::solution);
        particulars = new Rows(balancing);
        particularWork = new Rows(work(balancing, fieldDegree));
    }

    /** The element with stresses of {@code degree}, that balances sources up to a degree. */
    static MacroElement of(Kinematics kinematics, int degree, int sourceDegree) {
        return KNOWN.computeIfAbsent(new Key(kinematics, degree, sourceDegree), MacroElement::new);
    }

    /** The number of multipliers: number {@code (side * components + i) * (degree + 1) + k} is Legendre's k-th. */
    int multipliers() {
        return 3 * components * (degree + 1);
    }

    /** The length of a field of {@link #fieldDegree}. */
    int fieldLength() {
        return AlfeldSplit.TRIANGLE.count(fieldDegree) * size;
    }

    /** The length of a field of {@link #degree}. */
    int modeLength() {
        return AlfeldSplit.TRIANGLE.count(degree) * size;
    }

    private LinearConstraints conditions(int order, int sourceDegree, boolean whollyContinuous) {
        int unknowns = AlfeldSplit.TRIANGLE.count(order) * size;
        int width = unknowns + components * TRIANGLE.count(sourceDegree);
        LinearConstraints conditions = new LinearConstraints(unknowns);
        Quadrature line = LINE.rule(order);
        for (int third = 0; third < 3; third++) {
            for (int i = 0; i < components; i++) {
                addDivergence(conditions, order, sourceDegree, third, i);
                for (double t : line.xi()) {
                    for (int direction = 0; direction < (whollyContinuous ? 2 : 1); direction++) {
                        double[] normal = normal(third, 1, 0, 0, 1);
                        normal = direction == 0 ? normal : new double[] {-normal[1], normal[0]};
                        double[] row = new double[width];
                        addTraction(row, third, i, TRIANGLE.at(order, 1 - t, t), normal, 1);
                        addTraction(row, (third + 1) % 3, i, TRIANGLE.at(order, 0, t), normal, -1);
                        conditions.add(row);
                    }
                }
                for (int k = degree + 1; k <= order; k++) {
                    conditions.add(Arrays.copyOf(outerMoment(order, third, i, k), width));
                }
            }
        }
        return conditions;
    }

    /** The mean of (div σ + f) times each polynomial of lower degree vanishes on a third, which has the area 1/6. */
    private void addDivergence(LinearConstraints conditions, int order, int sourceDegree, int third, int i) {
        int unknowns = AlfeldSplit.TRIANGLE.count(order) * size;
        double[][] rows = new double[TRIANGLE.count(order - 1)][unknowns + components * TRIANGLE.count(sourceDegree)];
        // Integrated by parts, a polynomial of higher degree than the test function leaves only the boundary term. Any
        // other has a gradient that is orthogonal to the test function.
        double[][] corners = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};
        Quadrature line = LINE.rule(order);
        for (int side = 0; side < 3; side++) {
            double[] from = corners[side];
            double[] to = corners[side + 1];
            double[] normal = normal(third, from[0], from[1], to[0], to[1]);
            for (int p = 0; p < line.size(); p++) {
                double t = line.xi()[p];
                double[] values = TRIANGLE.at(order, from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1]));
                double[] higher = values.clone();
                for (int d = 0; d < order; d++) {
                    Arrays.fill(higher, 0, TRIANGLE.count(d), 0);
                    for (int test = TRIANGLE.count(d - 1); test < TRIANGLE.count(d); test++) {
                        addTraction(rows[test], third, i, higher, normal, 6 * line.weight()[p] * values[test]);
                    }
                }
            }
        }
        Quadrature rule = TRIANGLE.rule(order);
        for (int p = 0; p < rule.size(); p++) {
            double a = rule.xi()[p];
            double b = rule.eta()[p];
            double[] tests = TRIANGLE.at(order - 1, a, b);
            double[] sources = TRIANGLE.at(sourceDegree, point(third, a, b));
            for (int test = 0; test < tests.length; test++) {
                for (int n = 0; n < sources.length; n++) {
                    rows[test][unknowns + n * components + i] -= rule.weight()[p] * tests[test] * sources[n];
                }
            }
        }
        Arrays.stream(rows).forEach(conditions::add);
    }

    private static Vector3 point(int third, double xi, double eta) {
        return AlfeldSplit.TRIANGLE.point(third, new Vector3(xi, eta, 0));
    }

    /** The normal to the right of a line between two points of a third, as long as the line. */
    private static double[] normal(int third, double a0, double b0, double a1, double b1) {
        return new double[] {
            point(third, a1, b1).y() - point(third, a0, b0).y(),
            point(third, a0, b0).x() - point(third, a1, b1).x()
        };
    }

    private void addTraction(double[] row, int third, int i, double[] values, double[] normal, double factor) {
        for (int n = 0; n < values.length; n++) {
            for (int j = 0; j < 2; j++) {
                row[(3 * n + third) * size + kinematics.slot(i, j)] += factor * values[n] * normal[j];
            }
        }
    }

    private double[] outerMoment(int order, int side, int i, int k) {
        double[] row = new double[AlfeldSplit.TRIANGLE.count(order) * size];
        Quadrature line = LINE.rule(order);
        for (int p = 0; p < line.size(); p++) {
            double t = line.xi()[p];
            addTraction(
                    row,
                    side,
                    i,
                    TRIANGLE.at(order, t, 0),
                    normal(side, 0, 0, 1, 0),
                    line.weight()[p] * LINE.at(k, t, 0)[k]);
        }
        return row;
    }

    private double[][] work(double[][] fields, int order) {
        double[][] work = new double[fields.length][multipliers()];
        for (int m = 0; m < multipliers(); m++) {
            int group = m / (degree + 1);
            double[] row = outerMoment(order, group / components, group % components, m % (degree + 1));
            for (int f = 0; f < fields.length; f++) {
                work[f][m] = Vectors.dot(row, fields[f]);
            }
        }
        return work;
    }
}
