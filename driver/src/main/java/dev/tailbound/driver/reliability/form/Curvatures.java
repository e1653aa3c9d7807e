package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The principal curvatures at a design point, positive where the limit state bends away from the origin, and the
 * second-order probabilities of the side that does not hold the origin. Each is NaN where its formula is not valid.
 *
 * @param beta the distance from the origin
 * @param kappa rising, with one more, of zero, for the normal itself
 * @param directions of each, projected on the tangent plane
 */
record Curvatures(double beta, double[] kappa, List<double[]> directions) {
    /** The eigenvalues of P H P / |∇g|, where P projects on the tangent plane. Empty if the Hessian is not finite. */
    static Optional<Curvatures> of(DesignPoint point, Jet second) {
        int n = point.u().length;
        double[] alpha = point.alpha();
        double[] column = new double[n];
        Arrays.setAll(column, i -> Vectors.dot(Arrays.copyOfRange(second.hessian(), i * n, i * n + n), alpha));
        double corner = Vectors.dot(column, alpha);
        double scale = Math.copySign(1, point.beta()) / point.slope();
        DMatrixRMaj matrix = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double removed = alpha[i] * column[j] + column[i] * alpha[j] - corner * alpha[i] * alpha[j];
                matrix.set(i, j, scale * (second.hessian(i, j) - removed));
            }
        }
        return of(Math.abs(point.beta()), matrix, List.of(alpha));
    }

    /**
     * Of an intersection of limit states (Hohenbichler and others, 1987): the eigenvalues of P W P / β.
     *
     * @param weighted W, the sum of the active limit states' Hessians, each times its Lagrange multiplier
     * @param normals an orthonormal basis of their gradients, which P projects out
     */
    static Optional<Curvatures> ofIntersection(double beta, DMatrixRMaj weighted, List<double[]> normals) {
        int n = weighted.numRows;
        DMatrixRMaj projection = CommonOps_DDRM.identity(n);
        for (double[] normal : normals) {
            DMatrixRMaj column = DMatrixRMaj.wrap(n, 1, normal);
            CommonOps_DDRM.multAddTransB(-1, column, column, projection);
        }
        DMatrixRMaj half = CommonOps_DDRM.mult(1 / beta, projection, weighted, new DMatrixRMaj(n, n));
        return of(beta, CommonOps_DDRM.mult(half, projection, new DMatrixRMaj(n, n)), normals);
    }

    /** Whether moving the limit state by {@code shift} changes Pf by more than 30 %: the factor is about exp((β + 1) shift). */
    static boolean matters(double beta, double shift) {
        return (beta + 1) * shift > Math.log(1.3);
    }

    private static Optional<Curvatures> of(double beta, DMatrixRMaj matrix, List<double[]> normals) {
        int n = matrix.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!Arrays.stream(matrix.getData()).allMatch(Double::isFinite) || !eigen.decompose(matrix)) {
            return Optional.empty();
        }
        List<Integer> rising = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .toList();
        List<double[]> directions = rising.stream()
                .map(i -> Objects.requireNonNull(eigen.getEigenVector(i))
                        .getData()
                        .clone())
                .toList();
        normals.forEach(normal ->
                directions.forEach(direction -> Vectors.addTo(direction, -Vectors.dot(direction, normal), normal)));
        return Optional.of(new Curvatures(
                beta,
                rising.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
                directions));
    }

    /**
     * The furthest that the limit state lies from the paraboloid, one unit to each side along each direction. It sees
     * what curvatures cannot, such as a quartic. The two sides are averaged, since an odd term hardly changes Pf.
     */
    double misfit(DesignPoint point, BudgetedLimitState g) {
        List<double[]> beside = new ArrayList<>();
        for (int k = 0; k < 2 * kappa.length; k++) {
            beside.add(point.u().clone());
            Vectors.addTo(beside.get(k), k % 2 == 0 ? 1 : -1, directions.get(k / 2));
        }
        double[] values = g.values(beside);
        double scale = Math.copySign(1, point.beta()) / point.slope();
        return IntStream.range(0, kappa.length)
                .mapToDouble(i -> Math.abs(scale * (values[2 * i] + values[2 * i + 1]) - kappa[i]) / 2)
                .filter(gap -> !Double.isNaN(gap))
                .max()
                .orElse(0);
    }

    /** The least 1 + βκ. It is negative at a saddle of the distance, and zero where the distance does not change. */
    double stability() {
        return 1 + beta * kappa[0];
    }

    /** Breitung (1984): Φ(−β) Π (1 + βκ)^−½. */
    double breitung() {
        return probability(tail() * product(beta));
    }

    /** Hohenbichler and Rackwitz (1988): the same with φ(β) / Φ(−β) for β in the product. */
    double hohenbichler() {
        return probability(tail() * product(StandardNormal.density(beta) / tail()));
    }

    /** Tvedt's three terms (1983). */
    double tvedt() {
        Complex complex = Complex.ONE;
        for (double k : kappa) {
            complex = complex.divide(new Complex(1 + beta * k, k).sqrt());
        }
        double first = product(beta);
        double rest = first - product(beta + 1) + (beta + 1) * (first - complex.getReal());
        return probability(tail() * first + (beta * tail() - StandardNormal.density(beta)) * rest);
    }

    private double tail() {
        return StandardNormal.cdf(-beta);
    }

    /** Near a factor of zero the paraboloid follows the sphere, and every expansion blows up. */
    private double product(double rate) {
        return Arrays.stream(kappa)
                .map(k -> 1 + rate * k > 0.01 ? 1 / Math.sqrt(1 + rate * k) : Double.NaN)
                .reduce(1, (a, b) -> a * b);
    }

    private static double probability(double value) {
        return value >= 0 && value <= 1 ? value : Double.NaN;
    }
}
