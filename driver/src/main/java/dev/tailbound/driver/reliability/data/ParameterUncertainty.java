package dev.tailbound.driver.reliability.data;

import dev.tailbound.common.fit.Posterior;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.Conditional;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.ConstantSurface;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.worker.limitstate.FormulaSurface;
import dev.tailbound.worker.limitstate.OverriddenSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The credible range of the true Pf, given the measurements behind the fits. With parameters θ in place of the distribution f
 * that the method used, Pf is the method's times the mean of f(x | θ) / f(x) over the failures. So one sample of failures, on
 * the limit state's formula or its surrogate, serves every member of the posterior, and nothing is solved.
 */
public final class ParameterUncertainty {
    private static final int FAILURES = 8000;
    private static final int MOST_BLOCKS = 200;

    /** With one fitted variable, the failures are merged by its value into this many. */
    private static final int MERGED = 400;

    /** FORM gives no interval. A range within this share of its Pf is not worth a warning. */
    private static final double FORM_WIDTH = 0.1;

    /** Nor is one within this share, however narrow the interval. */
    private static final double TRIFLING = 0.03;

    /** A point of the failure domain, with a weight in proportion to the probability that it stands for. */
    public record Failure(double[] x, double weight) {}

    private ParameterUncertainty() {}

    /** {@code surrogate} is the method's own, of the limit state, if it has one. */
    public static Estimate addTo(Estimate estimate, Study study, @Nullable ResponseSurface surrogate) {
        // A lifetime's failures are paths, which its own sampler has supplied.
        if (study.time() != null) {
            return estimate;
        }
        Estimate ranged = addTo(estimate, study, () -> {
            ResponseSurface surface = study.model() == null
                    ? new FormulaSurface(study.inputs(), study.limitState())
                    : surrogate != null ? surrogate : planes(estimate, study.inputs());
            return surface == null ? List.of() : failures(study, surface);
        });
        return ranged.finding(Finding.CredibleRange.class).isPresent() && study.model() != null && surrogate == null
                ? ranged.with(
                        List.of(
                                "pf_range rests on the limit state's tangent planes, since this method has no surrogate of it."),
                        List.of())
                : ranged;
    }

    /** The same with a given sample of failures, which is drawn only if a variable was fitted. */
    public static Estimate addTo(Estimate estimate, Study study, Supplier<List<Failure>> sample) {
        List<String> uncertain = fitted(study, true);
        List<String> plain = fitted(study, false);
        if (uncertain.isEmpty() && plain.isEmpty()) {
            return estimate;
        }
        List<Failure> failures = estimate.pf() == 0 ? List.of() : sample.get();
        if (failures.isEmpty()) {
            return estimate.with(
                    List.of("No failure was found, so the effect of the fitted parameters' uncertainty is not known."),
                    List.of());
        }
        List<String> warnings = new ArrayList<>();
        if (!plain.isEmpty()) {
            Interval range = range(study, plain, failures, estimate.pf());
            Interval own = Objects.requireNonNullElse(
                    estimate.interval(), Interval.around(estimate.pf(), FORM_WIDTH * estimate.pf()));
            if (range.halfWidth() > Math.max(own.halfWidth(), TRIFLING * estimate.pf())) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The sample behind %s is small enough to move Pf from about %.2e to %.2e, which the result"
                                + " leaves out. Add 'uncertain: true' to 'fit'.",
                        plain.stream().collect(Collectors.joining("', '", "'", "'")),
                        range.lower(),
                        range.upper()));
            }
        }
        return estimate.with(
                warnings,
                uncertain.isEmpty()
                        ? List.of()
                        : List.of(new Finding.CredibleRange(range(study, uncertain, failures, estimate.pf()))));
    }

    private static List<String> fitted(Study study, boolean uncertain) {
        return study.fits().entrySet().stream()
                .filter(entry -> entry.getValue().uncertain() == uncertain
                        && !entry.getValue().posterior().members().isEmpty())
                .map(Map.Entry::getKey)
                .filter(name -> !study.isProcess(name))
                .toList();
    }

    /** The union of the half-spaces beyond the design points, or its complement if the origin fails; null if there is none. */
    private static @Nullable ResponseSurface planes(Estimate estimate, JointDistribution inputs) {
        List<Map<String, Double>> points = estimate.finding(Finding.DesignPoints.class)
                .map(found -> found.points().stream()
                        .map(Finding.LocalDesignPoint::point)
                        .toList())
                .orElse(estimate.finding(Finding.Sensitivity.class).map(Finding.Sensitivity::designPoint).stream()
                        .toList());
        List<double[]> nearest = points.stream()
                .map(point -> inputs.toStandard(
                        point.values().stream().mapToDouble(Double::doubleValue).toArray()))
                .toList();
        double side = estimate.pf() > 0.5 ? -1 : 1;
        return nearest.isEmpty() ? null : new OverriddenSurface(new ConstantSurface(side), nearest, -side);
    }

    private static List<Failure> failures(Study study, ResponseSurface surface) {
        int dimension = study.inputs().dimension();
        long key = SplitMix.child(study.seed(), 12);
        ImportanceSampling density = surface instanceof OverriddenSurface planes && planes.value() < 0
                ? new ImportanceSampling(
                        key,
                        planes.regions().stream()
                                .map(u -> new ImportanceSampling.Component(
                                        u, 1, 1.0 / planes.regions().size()))
                                .toList())
                : CrossEntropySearch.of(surface, dimension, Population.BLOCK, 16, key)
                        .mixture();
        Population.Source source = density.source();
        ResponseSurface.Evaluator evaluator = surface.evaluator(0);
        Points points = new Points(dimension, Population.BLOCK);
        List<Failure> failures = new ArrayList<>();
        for (int block = 0; block < MOST_BLOCKS && failures.size() < FAILURES; block++) {
            source.draw(block, 0, Population.BLOCK, points);
            evaluator.evaluate(points);
            points.keepUpTo(0);
            for (int i = 0; i < points.size; i++) {
                if (points.within(i, 6.5)
                        || study.inputs().marginals().stream().noneMatch(Conditional.class::isInstance)) {
                    failures.add(new Failure(study.inputs().toPhysical(points.point(i)), points.weight[i]));
                }
            }
        }
        return failures;
    }

    private static Interval range(Study study, List<String> names, List<Failure> all, double pf) {
        int[] positions =
                names.stream().mapToInt(study.inputs().names()::indexOf).toArray();
        List<Posterior> posteriors = names.stream()
                .map(name -> Objects.requireNonNull(study.fits().get(name)).posterior())
                .toList();
        List<Failure> failures = positions.length == 1 ? merged(all, positions[0]) : all;
        double total = failures.stream().mapToDouble(Failure::weight).sum();
        double[] used = failures.stream()
                .mapToDouble(failure -> IntStream.range(0, positions.length)
                        .mapToDouble(k -> Objects.requireNonNull(study.fits().get(names.get(k)))
                                .distribution()
                                .logDensity(failure.x()[positions[k]]))
                        .sum())
                .toArray();
        int draws = posteriors.stream()
                .mapToInt(posterior -> posterior.members().size())
                .max()
                .orElseThrow();
        List<int[]> choices = IntStream.range(0, positions.length)
                .mapToObj(k -> positions.length == 1
                        ? IntStream.range(0, draws).toArray()
                        : choices(posteriors.get(k), draws, k))
                .toList();
        List<double[]> weighted = new ArrayList<>();
        for (int draw = 0; draw < draws; draw++) {
            double sum = 0;
            for (int i = 0; i < used.length; i++) {
                double log = -used[i];
                for (int k = 0; k < positions.length; k++) {
                    log += posteriors
                            .get(k)
                            .members()
                            .get(choices.get(k)[draw])
                            .logDensity(failures.get(i).x()[positions[k]]);
                }
                sum += Double.isFinite(log) ? failures.get(i).weight() * FastMath.exp(log) : 0;
            }
            weighted.add(new double[] {
                Math.min(1, pf * sum / total),
                positions.length == 1 ? posteriors.get(0).weights()[draw] : 1.0 / draws
            });
        }
        weighted.sort(Comparator.comparingDouble(pair -> pair[0]));
        return new Interval(quantile(weighted, 0.025), quantile(weighted, 0.975));
    }

    /** With several variables, each one's members are resampled by their weights, in an order of its own. */
    private static int[] choices(Posterior posterior, int draws, int variable) {
        double[] cumulative = posterior.weights().clone();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        return IntStream.range(0, draws)
                .boxed()
                .sorted(Comparator.comparingDouble(draw -> SplitMix.uniform(SplitMix.child(1, variable), draw)))
                .mapToInt(draw -> Math.min(
                        cumulative.length - 1, Math.abs(Arrays.binarySearch(cumulative, (draw + 0.5) / draws) + 1)))
                .toArray();
    }

    private static List<Failure> merged(List<Failure> failures, int position) {
        List<Failure> sorted = failures.stream()
                .sorted(Comparator.comparingDouble(failure -> failure.x()[position]))
                .toList();
        int group = Math.max(1, sorted.size() / MERGED);
        List<Failure> merged = new ArrayList<>();
        for (int from = 0; from < sorted.size(); from += group) {
            List<Failure> part = sorted.subList(from, Math.min(sorted.size(), from + group));
            merged.add(new Failure(
                    part.get(part.size() / 2).x(),
                    part.stream().mapToDouble(Failure::weight).sum()));
        }
        return merged;
    }

    private static double quantile(List<double[]> weighted, double level) {
        double sum = 0;
        for (double[] pair : weighted) {
            sum += pair[1];
            if (sum >= level) {
                return pair[0];
            }
        }
        return weighted.get(weighted.size() - 1)[0];
    }
}
