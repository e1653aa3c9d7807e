package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.SurfaceSlope;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.active.LearningRule;
import dev.tailbound.driver.reliability.kriging.KrigingRule;
import dev.tailbound.driver.reliability.kriging.UncertaintyReduction;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.Contour;
import dev.tailbound.worker.classification.LearningFunction;
import dev.tailbound.worker.limitstate.ComposedLimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks points by what kriging knows of each response. A candidate's doubt is shared among the responses by their parts
 * of its variance, and a solve, which gives them all, is worth the doubt that it removes from each.
 *
 * <p>A solve shows a branch only where that branch governs, and on its own contour it may be so on one side alone: the
 * failing side in a series system, and the safe side in a parallel one. So a pick for a branch is moved a little to that side.
 *
 * @param regressions one for each output of {@code composed}
 * @param branched those that are one of several branches of a response
 * @param parallel those of them that govern where they are the safest
 */
record ResponseRule(
        ComposedLimitState composed,
        List<Regression> regressions,
        BitSet branched,
        BitSet parallel,
        FailureDomains domains,
        LearningFunction learningFunction)
        implements LearningRule {
    private static final double LONGEST_MOVE = 0.6;

    /** One response's share of each candidate's variance, and its errors there. */
    private record Part(int output, double[] shares, UncertaintyReduction reduction) {}

    @Override
    public List<double[]> pick(int contour, List<Candidate> candidates, int count) {
        return pick(contour, candidates, count, List.of());
    }

    @Override
    public List<double[]> pick(int contour, List<Candidate> candidates, int count, List<double[]> pending) {
        List<double[]> points = candidates.stream().map(Candidate::point).toList();
        int size = points.size() + pending.size();
        List<Part> parts = parts(
                Stream.concat(points.stream(), pending.stream()).toList(),
                Arrays.copyOf(UncertaintyReduction.weights(candidates), size));
        IntStream.range(points.size(), size)
                .forEach(point -> shown(parts, point).forEach(part -> part.reduction.observe(point)));
        Contour target = domains.contours().get(contour);
        Points values = Points.evaluated(points, domains.surfaces().get(target.surface()));
        return KrigingRule.spread(values, target, learningFunction, count, new KrigingRule.Knowledge() {
                    @Override
                    public double removedBy(int point) {
                        return shown(parts, point)
                                .mapToDouble(part -> part.reduction.removedBy(point))
                                .sum();
                    }

                    @Override
                    public double varianceLeft(int point) {
                        return parts.stream()
                                .mapToDouble(part -> part.shares[point] * part.reduction.varianceLeft(point))
                                .sum();
                    }

                    @Override
                    public void observe(int point) {
                        shown(parts, point).forEach(part -> part.reduction.observe(point));
                    }
                })
                .stream()
                .map(i -> showing(leading(parts, i).output, points.get(i)))
                .toList();
    }

    private List<Part> parts(List<double[]> points, double[] weights) {
        int[] read = composed.read(composed.system().whole());
        double[][] variances = new double[read.length][];
        double[] totals = new double[points.size()];
        for (int j = 0; j < read.length; j++) {
            variances[j] = Arrays.stream(
                            Points.evaluated(points, composed.doubtingOnly(read[j])).variance, 0, totals.length)
                    .map(variance -> variance + 1e-200)
                    .toArray();
            Vectors.addTo(totals, 1, variances[j]);
        }
        List<Part> parts = new ArrayList<>();
        for (int j = 0; j < read.length; j++) {
            double[] shares = variances[j];
            Arrays.setAll(shares, i -> shares[i] / totals[i]);
            if (Arrays.stream(shares).anyMatch(share -> share >= 0.5 / read.length)) {
                Regression regression = regressions.get(read[j]);
                double[] own = IntStream.range(0, totals.length)
                        .mapToDouble(i -> weights[i] * shares[i])
                        .toArray();
                parts.add(new Part(
                        read[j],
                        shares,
                        new UncertaintyReduction(regression.covariance().apply(points), own, regression.noise())));
            }
        }
        return parts;
    }

    private static Part leading(List<Part> parts, int point) {
        return parts.stream()
                .max(Comparator.comparingDouble(part -> part.shares[point]))
                .orElseThrow();
    }

    /** The responses that a solve at a candidate would show. */
    private Stream<Part> shown(List<Part> parts, int point) {
        int leading = leading(parts, point).output;
        return parts.stream().filter(part -> part.output == leading || !branched.get(part.output));
    }

    private double[] showing(int output, double[] point) {
        if (!branched.get(output)) {
            return point;
        }
        int side = parallel.get(output) ? -1 : 1;
        Points here = Points.evaluated(List.of(point), composed);
        double[] gradient = SurfaceSlope.at(composed, point);
        double slope = Vectors.norm(gradient);
        double[] moved = point.clone();
        if (slope > 0) {
            double length = (side * here.mean[0] + 2 * Math.sqrt(here.variance[0])) / slope + 0.02;
            Vectors.addTo(moved, -side * Math.max(0, Math.min(LONGEST_MOVE, length)) / slope, gradient);
        }
        return moved;
    }
}
