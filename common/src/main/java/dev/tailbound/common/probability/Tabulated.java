package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * A distribution that is known by its values x at some standard normal ranks u, with Hermite's cubics between them. Beyond
 * the table the last slope goes on, as far as the support allows.
 *
 * @param slopes dx/du at each rank
 */
public record Tabulated(String family, double[] ranks, double[] values, double[] slopes, Interval support)
        implements Distribution {
    /** Limits the slopes so that every cubic rises (Fritsch and Carlson 1980). Both lists must rise strictly. */
    public static Tabulated of(String family, double[] ranks, double[] values, double[] slopes, Interval support) {
        double[] limited = slopes.clone();
        for (int i = 1; i < ranks.length; i++) {
            double most = 2.9 * (values[i] - values[i - 1]) / (ranks[i] - ranks[i - 1]);
            limited[i - 1] = Math.min(limited[i - 1], most);
            limited[i] = Math.min(limited[i], most);
        }
        return new Tabulated(family, ranks, values, limited, support);
    }

    @Override
    public double mean() {
        return expectation(x -> x);
    }

    @Override
    public double std() {
        double mean = mean();
        return Math.sqrt(expectation(x -> (x - mean) * (x - mean)));
    }

    @Override
    public double logDensity(double x) {
        double u = toStandard(x);
        return support.contains(x) ? StandardNormal.logDensity(u) - FastMath.log(slope(u)) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return StandardNormal.cdf(toStandard(x));
    }

    @Override
    public double survival(double x) {
        return StandardNormal.cdf(-toStandard(x));
    }

    @Override
    public double quantile(double p) {
        return fromStandard(StandardNormal.quantile(p));
    }

    @Override
    public double upperQuantile(double q) {
        return fromStandard(-StandardNormal.quantile(q));
    }

    @Override
    public double fromStandard(double u) {
        double inside = Parameters.clamp(u, ranks[0], ranks[ranks.length - 1]);
        int i = cell(ranks, inside);
        double width = ranks[i + 1] - ranks[i];
        double t = (inside - ranks[i]) / width;
        double rise = values[i + 1] - values[i];
        double x = values[i]
                + t * (rise + (1 - t) * ((1 - t) * (width * slopes[i] - rise) - t * (width * slopes[i + 1] - rise)));
        return Parameters.clamp(x + (u - inside) * slopes[u < inside ? i : i + 1], support.lower(), support.upper());
    }

    @Override
    public void fromStandard(double[] u, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = fromStandard(u[i]);
        }
    }

    @Override
    public double slope(double u) {
        double inside = Parameters.clamp(u, ranks[0], ranks[ranks.length - 1]);
        int i = cell(ranks, inside);
        double width = ranks[i + 1] - ranks[i];
        double t = (inside - ranks[i]) / width;
        return 6 * t * (1 - t) * (values[i + 1] - values[i]) / width
                + (1 - t) * (1 - 3 * t) * slopes[i]
                + t * (3 * t - 2) * slopes[i + 1];
    }

    @Override
    public double toStandard(double x) {
        int last = values.length - 1;
        if (x <= values[0] || x >= values[last]) {
            int end = x <= values[0] ? 0 : last;
            return ranks[end] + (x - values[end]) / slopes[end];
        }
        int i = cell(values, x);
        double u = 0.5 * (ranks[i] + ranks[i + 1]);
        for (double step = 0.25 * (ranks[i + 1] - ranks[i]); step > 1e-14; step /= 2) {
            u += fromStandard(u) < x ? step : -step;
        }
        return u;
    }

    private static int cell(double[] rising, double value) {
        int found = Arrays.binarySearch(rising, value);
        return Math.max(0, Math.min(rising.length - 2, found >= 0 ? found : -found - 2));
    }
}
