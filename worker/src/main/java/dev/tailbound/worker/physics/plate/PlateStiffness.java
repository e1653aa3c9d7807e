package dev.tailbound.worker.physics.plate;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.Arrays;
import java.util.List;

/**
 * The element matrices of a Mindlin plate, whose displacement at the height z is (ux + z ry, uy − z rx, uz). The shear
 * strain is that of {@link ShearTying}, and the shear stiffness is held below D / (α h²) (Lyly, Stenberg and Vihinen,
 * 1993), so there is no locking at any thickness on any mesh. Not thread-safe.
 */
public final class PlateStiffness implements ElementMatrices {
    /** α by order. Its own error in the deflection is about 20 α (h / span)². */
    private static final double[] SOFTENING = {0.03, 0.002};

    private static final int UNKNOWNS = 5;

    private final FunctionSpace space;
    private final List<Layup> layups;
    private final ElementValues element;
    private final ShearTying tying;
    private final Quadrature shearRule = Quadrature.triangle(3);
    private final double[][][] fields = new double[shearRule.size()][][];
    private final int size;
    private final double[][] strains;
    private final double[][] ties;
    private final double[][] shearMatrix;
    private final double[] weighted;

    /** There is a layup for each zone of the mesh. */
    public PlateStiffness(FunctionSpace space, List<Layup> layups) {
        this.space = space;
        this.layups = layups;
        element = space.values();
        tying = ShearTying.of(space.order());
        Arrays.setAll(fields, p -> tying.fields(shearRule.xi()[p], shearRule.eta()[p]));
        size = space.connectivity().elementSize();
        strains = new double[6][size];
        ties = new double[tying.ties.size()][size];
        shearMatrix = new double[ties.length][ties.length];
        weighted = new double[size];
    }

    /** The in-plane strain of a solution at the height z, where an element's cursor stands. */
    public static double[] strain(ElementValues element, double[] solution, double z) {
        return new double[] {
            element.interpolate(element.dx, solution, 0) + z * element.interpolate(element.dx, solution, 4),
            element.interpolate(element.dy, solution, 1) - z * element.interpolate(element.dy, solution, 3),
            element.interpolate(element.dy, solution, 0)
                    + element.interpolate(element.dx, solution, 1)
                    + z * (element.interpolate(element.dy, solution, 4) - element.interpolate(element.dx, solution, 3))
        };
    }

    @Override
    public void fill(int triangle, double[] matrix) {
        Arrays.fill(matrix, 0);
        Layup layup = layups.get(space.mesh().zone(triangle));
        Quadrature rule = space.stiffnessRule(triangle);
        for (int p = 0; p < rule.size(); p++) {
            element.at(triangle, rule, p);
            for (int a = 0, at = 0; at < size; a++, at += UNKNOWNS) {
                strains[0][at] = element.dx[a];
                strains[1][at + 1] = element.dy[a];
                strains[2][at] = element.dy[a];
                strains[2][at + 1] = element.dx[a];
                strains[3][at + 4] = element.dx[a];
                strains[4][at + 3] = -element.dy[a];
                strains[5][at + 4] = element.dy[a];
                strains[5][at + 3] = -element.dx[a];
            }
            add(rule.weight()[p] * element.measure(), strains, layup.stiffness, matrix);
        }
        tie(triangle);
        integrateShear(triangle, layup);
        add(1, ties, shearMatrix, matrix);
    }

    /** Adds {@code factor} Bᵀ C B. */
    private void add(double factor, double[][] b, double[][] c, double[] matrix) {
        for (int s = 0; s < b.length; s++) {
            Arrays.fill(weighted, 0);
            for (int t = 0; t < b.length; t++) {
                Vectors.addTo(weighted, factor * c[s][t], b[t]);
            }
            for (int i = 0; i < size; i++) {
                double entry = b[s][i];
                for (int j = 0; entry != 0 && j < size; j++) {
                    matrix[i * size + j] += entry * weighted[j];
                }
            }
        }
    }

    private void tie(int triangle) {
        for (int d = 0; d < ties.length; d++) {
            Arrays.fill(ties[d], 0);
            for (ShearTying.Term term : tying.ties.get(d)) {
                double[] j = element.at(triangle, new Vector3(term.xi(), term.eta(), 0)).jacobian;
                double x = j[0] * term.a() + j[1] * term.b();
                double y = j[2] * term.a() + j[3] * term.b();
                for (int a = 0, at = 0; at < size; a++, at += UNKNOWNS) {
                    ties[d][at + 2] += x * element.dx[a] + y * element.dy[a];
                    ties[d][at + 3] -= y * element.shape[a];
                    ties[d][at + 4] += x * element.shape[a];
                }
            }
        }
    }

    private void integrateShear(int triangle, Layup layup) {
        double longest = space.mesh().diameter(triangle);
        double[] s = layup.softenedShear(SOFTENING[space.order() - 1] * longest * longest);
        for (double[] row : shearMatrix) {
            Arrays.fill(row, 0);
        }
        for (int p = 0; p < fields.length; p++) {
            double[] j = element.at(triangle, shearRule, p).jacobian;
            double weight = shearRule.weight()[p] / (4 * element.measure());
            for (int d = 0; d < ties.length; d++) {
                double x = j[3] * fields[p][0][d] - j[2] * fields[p][1][d];
                double y = j[0] * fields[p][1][d] - j[1] * fields[p][0][d];
                double forceX = weight * (s[0] * x + s[2] * y);
                double forceY = weight * (s[2] * x + s[1] * y);
                Vectors.addTo(shearMatrix[d], j[3] * forceX - j[1] * forceY, fields[p][0]);
                Vectors.addTo(shearMatrix[d], j[0] * forceY - j[2] * forceX, fields[p][1]);
            }
        }
    }
}
