package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surrogate.Correlation;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The continuous parameters of a kriging model, as the vector that the optimiser moves. The covariance is
 *
 * <pre>σ² [ R(u, u') B(t, t') + δ (η + ν t²) ],   B = (1 + a t)(1 + a t') + (λ + a²) t t'</pre>
 *
 * where t is a sample's level. With one level this is plain kriging with the nugget η. With more, the
 * discretisation error is t times a field that is in part (a) proportional to the exact response, in part (λ)
 * independent of it, and in part (ν) the noise of remeshing. On two levels that is autoregressive co-kriging.
 * The term in a² keeps a coupling, which a few fine samples would overfit, as uncertain as it is large.
 *
 * @param values the logarithms of the length scales, of η and of σ², then a and the logarithms of λ and ν
 */
record Hyperparameters(double[] values) {
    static final int NUGGET = 0;
    static final int VARIANCE = 1;
    static final int COUPLING = 2;
    static final int DISCREPANCY = 3;
    static final int ROUGHNESS = 4;

    static Hyperparameters start(int dimension, double lengthScale) {
        return of(dimension, lengthScale, 1e-7, 1, 0, 1e-2, 1e-5);
    }

    /** The least nugget keeps the matrix positive definite when points coincide. */
    static Hyperparameters least(int dimension) {
        return of(dimension, 0.05, 1e-11, 1e-12, -0.9, 1e-9, 1e-14);
    }

    static Hyperparameters most(int dimension) {
        return of(dimension, 300, 0.1, 1e10, 2, 4, 0.1);
    }

    private static Hyperparameters of(
            int dimension, double scale, double nugget, double variance, double a, double lambda, double nu) {
        double[] values = new double[dimension + 5];
        Arrays.fill(values, FastMath.log(scale));
        values[dimension + NUGGET] = FastMath.log(nugget);
        values[dimension + VARIANCE] = FastMath.log(variance);
        values[dimension + COUPLING] = a;
        values[dimension + DISCREPANCY] = FastMath.log(lambda);
        values[dimension + ROUGHNESS] = FastMath.log(nu);
        return new Hyperparameters(values);
    }

    int dimension() {
        return values.length - 5;
    }

    double get(int which) {
        double value = values[dimension() + which];
        return which == COUPLING ? value : FastMath.exp(value);
    }

    double[] rates(Correlation correlation) {
        double[] rates = new double[dimension()];
        Arrays.setAll(rates, k -> correlation.rate(FastMath.exp(values[k])));
        return rates;
    }

    Levels levels() {
        return new Levels(get(COUPLING), get(DISCREPANCY));
    }

    /** The factor B. */
    record Levels(double coupling, double discrepancy) {
        double covariance(double t, double other) {
            return (1 + coupling * t) * (1 + coupling * other) + (discrepancy + coupling * coupling) * t * other;
        }
    }
}
