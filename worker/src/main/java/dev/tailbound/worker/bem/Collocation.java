package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Point;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The equations R(z, p) = 0 for the unknowns z at the variables p, solved with derivatives of each order in turn. R is
 * linear in z with the matrix A, so A z⁽ᵏ⁾ is minus the k-th derivative of R taken with z⁽ᵏ⁾ = 0: one factorisation
 * serves all. Each free motion adds an equation, and an unknown that takes up the round-off in the loads' balance.
 */
final class Collocation {
    private final BoundaryMesh boundary;
    private final BoundaryUnknowns unknowns;
    private final FreeMotions motions;
    private final Jet kappa;
    private final int size;

    Collocation(BoundaryMesh boundary, BoundaryUnknowns unknowns, FreeMotions motions, Jet kappa) {
        this.boundary = boundary;
        this.unknowns = unknowns;
        this.motions = motions;
        this.kappa = kappa;
        size = unknowns.count + motions.count();
    }

    /** The data at the nodes, with the derivatives that κ has room for. */
    Jet[] solve() {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        DMatrixRMaj residual = new DMatrixRMaj(size, 1);
        assemble(matrix, residual);
        LinearSolverDense<DMatrixRMaj> factors = LinearSolverFactory_DDRM.lu(size);
        if (!factors.setA(matrix)) {
            throw new RunFailedException("the boundary element matrix is singular");
        }
        double[] values = solve(factors, residual.data);
        Jet[] solution = new Jet[size];
        Arrays.setAll(solution, k -> kappa.constant(-values[k]));
        for (int order = 1; order <= 2 && part(kappa, order).length > 0; order++) {
            int width = part(kappa, order).length;
            double[] slopes = solve(factors, residualDerivatives(solution, order));
            for (int k = 0; k < size; k++) {
                double[] own = Vectors.scaled(Arrays.copyOfRange(slopes, k * width, (k + 1) * width), -1);
                solution[k] = new Jet(
                        solution[k].value(),
                        order == 1 ? own : solution[k].gradient(),
                        order == 1 ? solution[k].hessian() : own);
            }
        }
        return unknowns.data(solution);
    }

    /** The right sides are the columns of a matrix that is given row after row. */
    private double[] solve(LinearSolverDense<DMatrixRMaj> factors, double[] sides) {
        DMatrixRMaj solutions = new DMatrixRMaj(size, sides.length / size);
        factors.solve(DMatrixRMaj.wrap(size, solutions.numCols, sides), solutions);
        return solutions.data;
    }

    private static double[] part(Jet jet, int order) {
        return order == 1 ? jet.gradient() : jet.hessian();
    }

    private void assemble(DMatrixRMaj matrix, DMatrixRMaj residual) {
        double[] factors =
                Arrays.stream(unknowns.factors).mapToDouble(Jet::value).toArray();
        Somigliana integrals = new Somigliana(boundary, kappa, unknowns.factors, 0);
        unknowns.rows.forEach((source, rows) -> {
            double[][] coefficients = integrals.coefficients(source);
            for (int i = 0; i < 2; i++) {
                if (rows[i] >= 0) {
                    scatter(coefficients[i], factors, rows[i], matrix, residual);
                    for (int m = 0; m < motions.count(); m++) {
                        matrix.set(
                                rows[i],
                                unknowns.count + m,
                                motion(m, source).component(i).value());
                    }
                }
            }
        });
        for (int m = 0; m < motions.count(); m++) {
            double[] coefficients = new double[factors.length];
            for (int node = 0; node < boundary.nodes.length; node++) {
                Point weight = motions.weight(m, node).value();
                coefficients[4 * node] = weight.x();
                coefficients[4 * node + 1] = weight.y();
            }
            scatter(coefficients, factors, unknowns.count + m, matrix, residual);
        }
    }

    private void scatter(double[] coefficients, double[] factors, int row, DMatrixRMaj matrix, DMatrixRMaj residual) {
        for (int k = 0; k < factors.length; k++) {
            if (unknowns.columns[k] < 0) {
                residual.data[row] += coefficients[k] * factors[k];
            } else {
                matrix.data[row * size + unknowns.columns[k]] += coefficients[k] * factors[k];
            }
        }
    }

    /** A free motion at the start of a source's element, which is near enough to keep the matrix regular. */
    private ComplexJet motion(int m, Somigliana.Source source) {
        return motions.at(m, boundary.nodes[3 * source.element()]);
    }

    private double[] residualDerivatives(Jet[] solution, int order) {
        int width = part(kappa, order).length;
        double[] derivatives = new double[size * width];
        Jet[] data = unknowns.data(solution);
        Somigliana integrals = new Somigliana(boundary, kappa, data, order);
        unknowns.rows.forEach((source, rows) -> {
            double[][] parts = integrals.derivatives(source);
            for (int i = 0; i < 2; i++) {
                for (int m = 0; m < motions.count(); m++) {
                    Vectors.addTo(
                            parts[i],
                            1,
                            part(motion(m, source).component(i).times(solution[unknowns.count + m]), order));
                }
                if (rows[i] >= 0) {
                    System.arraycopy(parts[i], 0, derivatives, rows[i] * width, width);
                }
            }
        });
        for (int m = 0; m < motions.count(); m++) {
            Jet mean = kappa.constant(0);
            for (int node = 0; node < boundary.nodes.length; node++) {
                mean = mean.plus(motions.weight(m, node).dot(new ComplexJet(data[4 * node], data[4 * node + 1])));
            }
            System.arraycopy(part(mean, order), 0, derivatives, (unknowns.count + m) * width, width);
        }
        return derivatives;
    }
}
