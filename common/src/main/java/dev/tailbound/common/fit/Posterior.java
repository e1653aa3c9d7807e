package dev.tailbound.common.fit;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Gamma;
import dev.tailbound.common.probability.QuasiRandom;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.probability.Tabulated;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The uncertainty of a fit, as members of its family with weights that add up to one. They are quasi-random draws from a
 * multivariate Student law around the likeliest member, reweighted to the posterior under a flat prior.
 */
public record Posterior(List<Distribution> members, double[] weights) {
    public static final Posterior NONE = new Posterior(List.of(), new double[0]);

    private static final double FREEDOM = 4;
    private static final double WIDENING = 1.2;
    private static final double RANK_STEP = 0.1;
    private static final double RANK_REACH = 8.3;

    /** {@link #NONE} if the likelihood has no rounded peak at {@code best}, or the draws do not cover it. */
    static Posterior around(
            double[] best,
            Parametrisation family,
            LogLikelihood likelihood,
            UnaryOperator<Distribution> truncation,
            int draws) {
        int count = best.length;
        double top = family.logLikelihood(best, likelihood);
        DMatrixRMaj spread = spread(
                best,
                p -> likelihood.size() * (family.logLikelihood(p, likelihood) - top),
                0.02 / Math.sqrt(likelihood.size()));
        if (spread == null) {
            return NONE;
        }
        QuasiRandom sequence = new QuasiRandom(count + 1);
        Distribution chiSquared = new Gamma(FREEDOM / 2, 2);
        List<Distribution> members = new ArrayList<>();
        DoubleStream.Builder ratios = DoubleStream.builder();
        for (int draw = 0; draw < draws; draw++) {
            double[] uniform = sequence.next();
            double stretch = Math.sqrt(FREEDOM / chiSquared.quantile(uniform[count]));
            double[] t = IntStream.range(0, count)
                    .mapToDouble(k -> stretch * StandardNormal.quantile(uniform[k]))
                    .toArray();
            double[] p = IntStream.range(0, count)
                    .mapToDouble(i -> best[i]
                            + WIDENING
                                    * IntStream.rangeClosed(0, i)
                                            .mapToDouble(j -> spread.get(i, j) * t[j])
                                            .sum())
                    .toArray();
            double logProposal = -0.5
                    * (FREEDOM + count)
                    * StrictMath.log1p(Arrays.stream(t).map(v -> v * v).sum() / FREEDOM);
            double ratio =
                    StrictMath.exp(likelihood.size() * (family.logLikelihood(p, likelihood) - top) - logProposal);
            if (ratio > 1e-16) {
                members.add(truncation.apply(family.members().apply(p)));
                ratios.add(ratio);
            }
        }
        double[] raw = ratios.build().toArray();
        double total = Arrays.stream(raw).sum();
        double[] weights = Arrays.stream(raw).map(ratio -> ratio / total).toArray();
        double effective =
                1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
        return members.isEmpty() || effective < 0.02 * draws ? NONE : new Posterior(List.copyOf(members), weights);
    }

    /** The distribution of one more measurement: the members' mixture, tabulated out to where any sampler reaches. */
    Distribution predictive(Distribution likeliest) {
        Interval support = members.stream()
                .map(Distribution::support)
                .reduce(Interval::hull)
                .orElseThrow();
        double[] middle = node(likeliest.quantile(0.5));
        List<double[]> nodes = new ArrayList<>(List.of(middle));
        for (int way = -1; way <= 1; way += 2) {
            double[] last = middle;
            for (double step = RANK_STEP;
                    way * last[0] < RANK_REACH && step > 1e-6 && nodes.size() < 1000 * (2 + way); ) {
                double[] next = node(last[1] + way * step * last[2]);
                double advance = way * (next[0] - last[0]);
                if (advance > 0 && advance < 2 * RANK_STEP && next[2] > 0 && Double.isFinite(next[2])) {
                    last = next;
                    nodes.add(next);
                    step = Math.min(2 * step, RANK_STEP * Math.max(1, step / advance));
                } else {
                    step /= 2;
                }
            }
        }
        nodes.sort(Comparator.comparingDouble(node -> node[0]));
        IntFunction<double[]> column =
                k -> nodes.stream().mapToDouble(node -> node[k]).toArray();
        return Tabulated.of(
                "predictive " + likeliest.family(), column.apply(0), column.apply(1), column.apply(2), support);
    }

    /** The mixture's rank u at x, then x, and then dx/du. */
    private double[] node(double x) {
        double below = mean(member -> member.cdf(x));
        double u = below < 0.5
                ? StandardNormal.quantile(below)
                : -StandardNormal.quantile(Math.min(1, mean(member -> member.survival(x))));
        return new double[] {u, x, StandardNormal.density(u) / mean(member -> FastMath.exp(member.logDensity(x)))};
    }

    private double mean(ToDoubleFunction<Distribution> value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(members.get(i));
        }
        return sum;
    }

    /** The lower Cholesky factor of the inverse of minus the Hessian, by central differences. */
    private static @Nullable DMatrixRMaj spread(double[] best, ToDoubleFunction<double[]> log, double step) {
        int count = best.length;
        DMatrixRMaj information = new DMatrixRMaj(count, count);
        for (int entry = 0; entry < count * count; entry++) {
            for (int corner = 0; corner < 4; corner++) {
                double[] p = best.clone();
                p[entry / count] += corner < 2 ? step : -step;
                p[entry % count] += corner % 2 == 0 ? step : -step;
                information.plus(entry, (corner % 3 == 0 ? -1 : 1) * log.applyAsDouble(p) / (4 * step * step));
            }
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        boolean peaked = count > 0
                && Arrays.stream(information.getData()).allMatch(Double::isFinite)
                && CommonOps_DDRM.invert(information)
                && cholesky.decompose(information);
        return peaked ? cholesky.getT() : null;
    }
}
