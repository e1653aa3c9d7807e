package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.sparse.PanelKernel;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.LagrangeElement;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.linalg.LinearConstraints;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.AlfeldSplit;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import dev.tailbound.worker.simplex.Subsimplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The quadratic stresses of the reference tetrahedron, split in four at its centroid, whose tractions are continuous
 * inside. Any quadratic tractions that balance a linear source have such a stress, the lifting; the stresses with no
 * traction and no source are the bubbles. Fields are laid out as in {@link AlfeldSplit}. Immutable.
 *
 * <p>A cell's load is a vector of forces: entry {@code (6 f + p) c + i} is the integral of component i of the traction
 * on face f times polynomial p, for c components. The source's four moments follow, as if on a fifth face.
 */
final class AlfeldElement {
    /** The polynomials on a face, and those of the source. */
    static final int FACE = 6;

    static final int SOURCE = 4;

    /** Entry (p, n) is the mean, over a part's outer face, of that face's polynomial p times the part's polynomial n. */
    private static final double[][] TRACE = trace();

    private static final Simplex CELL = Simplex.TETRAHEDRON;
    private static final AlfeldSplit SPLIT = AlfeldSplit.of(CELL);
    private static final Map<Kinematics, AlfeldElement> KNOWN = new ConcurrentHashMap<>();

    final Kinematics kinematics;
    final int components;
    final int size;

    /** The numbers of entries of a field, of the faces' forces, of a whole load, and of bubbles. */
    final int length;

    final int forces;
    final int loads;
    final int bubbles;

    /** The fields of the bubbles and then of each entry of the load, end to end. */
    final double[] fields;

    /** The transposes of the bubbles' fields and of the faces' liftings, whose rows are padded to whole panels. */
    final double[] bubbleMoments;

    final double[] liftingMoments;

    /** For each of the bubbles and faces' liftings, each panel of them from its own on, and each pair of stresses, their products. */
    final double[] products;

    /** For each moment of the source, what the lifting adds to it for each entry of a load that does not balance. */
    final double[][] defect;

    /** The dimensions of the fields that have continuous tractions, and of those that also have no divergence. */
    final int[] dimensions = new int[2];

    private AlfeldElement(Kinematics kinematics) {
        this.kinematics = kinematics;
        components = kinematics.components();
        size = kinematics.stresses();
        length = SPLIT.count(2) * size;
        forces = 4 * FACE * components;
        loads = forces + SOURCE * components;
        defect = defect();
        LinearConstraints conditions = new LinearConstraints(length);
        for (int i = 0; i < components; i++) {
            addContinuity(conditions, i);
        }
        dimensions[0] = length - conditions.rank();
        for (int k = 0; k < 4 * components; k++) {
            addDivergence(conditions, k / components, k % components);
        }
        dimensions[1] = length - conditions.rank();
        addTractions(conditions);
        List<double[]> all = new ArrayList<>(Stream.of(conditions.nullSpace()).toList());
        bubbles = all.size();
        IntStream.range(0, loads).mapToObj(conditions::solution).forEach(all::add);
        fields = all.stream().flatMapToDouble(DoubleStream::of).toArray();
        bubbleMoments = transposed(all.subList(0, bubbles));
        liftingMoments = transposed(all.subList(bubbles, bubbles + forces));
        products = products(all.subList(0, bubbles + forces));
    }

    static AlfeldElement of(Kinematics kinematics) {
        return KNOWN.computeIfAbsent(kinematics, AlfeldElement::new);
    }

    /** Writes the forces of a field on face f of a cell, whose outward normal is as long as the face is large. */
    void faceForces(double[] field, int face, Vector3 normal, double[] target, int at) {
        Arrays.fill(target, at, at + FACE * components, 0);
        for (int n = 0; n < TRACE[0].length; n++) {
            int first = (4 * n + face) * size;
            for (int i = 0; i < components; i++) {
                double traction = field[first + kinematics.slot(i, 0)] * normal.x()
                        + field[first + kinematics.slot(i, 1)] * normal.y()
                        + field[first + kinematics.slot(i, 2)] * normal.z();
                for (int p = 0; p < FACE; p++) {
                    target[at + p * components + i] += TRACE[p][n] * traction;
                }
            }
        }
    }

    private static double[][] trace() {
        double[][] trace = new double[FACE][OrthonormalBasis.TETRAHEDRON.count(2)];
        Quadrature rule = Simplex.TRIANGLE.rule(4);
        for (int q = 0; q < rule.size(); q++) {
            double[] onFace = OrthonormalBasis.TRIANGLE.at(2, rule.point(q));
            for (int p = 0; p < FACE; p++) {
                Vectors.addTo(
                        trace[p], rule.weight()[q] * onFace[p], OrthonormalBasis.TETRAHEDRON.at(2, rule.point(q)));
            }
        }
        return trace;
    }

    /** −R (W R)⁻¹ W, where W is a load's work on each rigid-body mode, and R holds the sources that are shaped as those. */
    private double[][] defect() {
        RealMatrix work = MatrixUtils.createRealMatrix(kinematics.modeCount(), loads);
        for (int face = 0; face <= 4; face++) {
            Simplex shape = face < 4 ? Simplex.TRIANGLE : CELL;
            Quadrature rule = shape.quadraticRule();
            for (int q = 0; q < rule.size(); q++) {
                double[] polynomials = shape.basis().at(1, rule.point(q));
                for (int k = 0; k < polynomials.length * components; k++) {
                    double[] modes = kinematics.modes(
                            k % components, face < 4 ? CELL.onFacet(face, rule.point(q)) : rule.point(q));
                    for (int m = 0; m < modes.length; m++) {
                        work.addToEntry(
                                m,
                                face * FACE * components + k,
                                rule.weight()[q] * polynomials[k / components] * modes[m]);
                    }
                }
            }
        }
        RealMatrix ofSource = work.getSubMatrix(0, kinematics.modeCount() - 1, forces, loads - 1);
        return ofSource.transpose()
                .multiply(MatrixUtils.inverse(ofSource.multiply(ofSource.transpose())))
                .multiply(work)
                .scalarMultiply(-1)
                .getData();
    }

    /** Two parts meet on the triangle between an edge and the centroid. */
    private void addContinuity(LinearConstraints conditions, int i) {
        LagrangeElement triangle = LagrangeElement.of(Simplex.TRIANGLE, 2);
        for (int edge = 0; edge < CELL.edges(); edge++) {
            int a = CELL.edgeVertex(edge, 0);
            int b = CELL.edgeVertex(edge, 1);
            int[] parts = IntStream.range(0, 4)
                    .filter(k -> k != a && k != b)
                    .map(TetrahedronMesh::opposite)
                    .toArray();
            Subsimplex shared = new Subsimplex(new Vector3[] {CELL.centroid(), CELL.vertex(a), CELL.vertex(b)}, 1);
            Vector3 normal =
                    CELL.vertex(a).minus(CELL.centroid()).cross(CELL.vertex(b).minus(CELL.centroid()));
            for (int node = 0; node < triangle.nodes(); node++) {
                double[] row = new double[length + loads];
                addTraction(row, parts[0], i, shared.point(triangle.node(node)), normal);
                addTraction(row, parts[1], i, shared.point(triangle.node(node)), normal.times(-1));
                conditions.add(row);
            }
        }
    }

    /** div σ + f vanishes at four points of a part. Central differences are exact for quadratics. */
    private void addDivergence(LinearConstraints conditions, int part, int i) {
        double step = 0.1;
        for (int q = 0; q < 4; q++) {
            Vector3 point = SPLIT.point(part, CELL.quadraticRule().point(q));
            double[] row = new double[length + loads];
            for (int axis = 1; axis <= 3; axis++) {
                addTraction(row, part, i, point.plus(CELL.vertex(axis).times(step)), CELL.vertex(axis));
                addTraction(
                        row,
                        part,
                        i,
                        point.minus(CELL.vertex(axis).times(step)),
                        CELL.vertex(axis).times(-1));
            }
            double[] polynomials = CELL.basis().at(1, point);
            for (int p = 0; p < SOURCE; p++) {
                double factor = -2 * step * 6 * polynomials[p];
                row[length + forces + p * components + i] += factor;
                for (int k = 0; k < loads; k++) {
                    row[length + k] += factor * defect[p * components + i][k];
                }
            }
            conditions.add(row);
        }
    }

    private void addTractions(LinearConstraints conditions) {
        double[][] rows = new double[forces][length + loads];
        double[] exerted = new double[forces];
        for (int k = 0; k < length; k++) {
            double[] unit = new double[length];
            unit[k] = 1;
            for (int face = 0; face < 4; face++) {
                Vector3 normal = face == 3
                        ? new Vector3(0.5, 0.5, 0.5)
                        : CELL.vertex(TetrahedronMesh.opposite(face)).times(-0.5);
                faceForces(unit, face, normal, exerted, face * FACE * components);
            }
            for (int j = 0; j < forces; j++) {
                rows[j][k] = exerted[j];
            }
        }
        for (int j = 0; j < forces; j++) {
            rows[j][length + j] = 1;
            conditions.add(rows[j]);
        }
    }

    private void addTraction(double[] row, int part, int i, Vector3 point, Vector3 normal) {
        Vector3 origin = SPLIT.point(part, Vector3.ZERO);
        Vector3[] spokes = IntStream.rangeClosed(1, 3)
                .mapToObj(k -> SPLIT.point(part, CELL.vertex(k)).minus(origin))
                .toArray(Vector3[]::new);
        double[] values = CELL.basis().at(2, point.minus(origin).inBasis(spokes[0], spokes[1], spokes[2]));
        for (int n = 0; n < values.length; n++) {
            for (int j = 0; j < 3; j++) {
                row[(4 * n + part) * size + kinematics.slot(i, j)] += values[n] * normal.get(j);
            }
        }
    }

    private double[] transposed(List<double[]> rows) {
        int width = PanelKernel.padded(rows.size());
        double[] columns = new double[length * width];
        Arrays.setAll(columns, k -> k % width < rows.size() ? rows.get(k % width)[k / width] : 0);
        return columns;
    }

    private double[] products(List<double[]> rows) {
        int width = PanelKernel.padded(rows.size());
        DoubleStream.Builder all = DoubleStream.builder();
        for (int j = 0; j < rows.size(); j++) {
            for (int top = j - j % PanelKernel.WIDTH; top < width; top += PanelKernel.WIDTH) {
                for (int pair = 0; pair < size * size; pair++) {
                    for (int i = top; pair / size <= pair % size && i < top + PanelKernel.WIDTH; i++) {
                        all.add(i < rows.size() ? product(rows.get(i), rows.get(j), pair / size, pair % size) : 0);
                    }
                }
            }
        }
        return all.build().toArray();
    }

    /** The product of two fields in the stresses a and b, both ways round if those differ. */
    private double product(double[] one, double[] other, int a, int b) {
        double sum = 0;
        for (int k = 0; k < length; k += size) {
            sum += one[k + a] * other[k + b] + (a == b ? 0 : one[k + b] * other[k + a]);
        }
        return sum;
    }
}
