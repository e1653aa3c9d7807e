package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.lifetime.Anchor;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.PathEvent;
import dev.tailbound.worker.lifetime.PathPass;
import dev.tailbound.worker.lifetime.PathSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Paths on one grid, in a stratum for each kind of anchor. The strata's probabilities add up. */
record PathSample(List<Part> parts) {
    /** One kind of anchor, and the density that its instants are drawn from. */
    record Stratum(Anchor anchor, Population population, long key) {}

    /** What has been counted in one stratum; {@code pass} is the last over it. */
    record Part(PathPass pass, PathSums sums) {}

    /** No stratum grows by more than this in one round, since a small sample's variance is uncertain. */
    private static final double MOST_GROWTH = 8;

    /** The first {@code size} points of each stratum, in whole blocks. */
    static PathSample of(
            InstantLimitState state,
            List<Stratum> strata,
            int steps,
            double[] periods,
            long size,
            PathPass.Keep keep,
            PassRunner passes) {
        long blocks = Math.max(1, size / PathPass.BLOCK);
        return new PathSample(strata.stream()
                .map(s -> new PathPass(state, s.anchor, s.population, s.key, steps, periods, keep, 0, 0, blocks))
                .map(pass -> new Part(pass, passes.run(pass)))
                .toList());
    }

    /**
     * More points, shared by Neyman's rule, towards a standard error that is {@code shrink} times the present one and to at
     * least {@code least} points. It is this sample itself if {@code most} allows no more.
     */
    PathSample grown(double shrink, long least, long most, PassRunner passes) {
        double deviations = sum(part -> deviation(part.sums));
        double variance = shrink * shrink * sum(part -> part.sums.covariance(PathEvent.MAY_FAIL, PathEvent.MAY_FAIL));
        double[] more = parts.stream()
                .mapToDouble(part -> {
                    double size = (double) part.sums.size();
                    double wanted =
                            deviations > 0 ? 1.05 * deviation(part.sums) * deviations / variance : size / shrink;
                    double share = (double) least / parts.size();
                    return Math.max(0, Math.max(share, Math.min(MOST_GROWTH * size, wanted)) - size);
                })
                .toArray();
        double room = (double) (most - size()) / PathPass.BLOCK;
        double asked = Arrays.stream(more)
                .map(points -> Math.ceil(points / PathPass.BLOCK))
                .sum();
        List<Part> grown = new ArrayList<>();
        for (int s = 0; s < more.length; s++) {
            long blocks = (long) (Math.ceil(more[s] / PathPass.BLOCK) * Math.min(1, room / asked));
            grown.add(blocks > 0 ? extended(parts.get(s), blocks, passes) : parts.get(s));
        }
        return new PathSample(List.copyOf(grown));
    }

    private static double deviation(PathSums sums) {
        return Math.sqrt(Math.max(0, sums.covariance(PathEvent.MAY_FAIL, PathEvent.MAY_FAIL) * (double) sums.size()));
    }

    /** Anchors far lighter than the typical one add little but cost a whole path, so most of them are passed over from here on. */
    private static Part extended(Part part, long blocks, PassRunner passes) {
        PathPass last = part.pass;
        PathPass next = new PathPass(
                last.state(),
                last.anchor(),
                last.population(),
                last.key(),
                last.steps(),
                last.periods(),
                last.keep(),
                part.sums.typicalWeight(),
                last.end(),
                last.end() + blocks);
        return new Part(next, next.merge(part.sums, passes.run(next)));
    }

    double sum(ToDoubleFunction<Part> term) {
        return parts.stream().mapToDouble(term).sum();
    }

    int steps() {
        return parts.get(0).pass.steps();
    }

    boolean isPlain() {
        return parts.get(0).pass.anchor().equals(Anchor.NONE);
    }

    long size() {
        return parts.stream().mapToLong(part -> part.sums.size()).sum();
    }

    double probability(PathEvent event) {
        return Math.min(1, sum(part -> part.sums.probability(event)));
    }

    /** Of a sum of the events' probabilities, each times a coefficient. */
    double standardError(Map<PathEvent, Double> coefficients) {
        double variance = 0;
        for (PathEvent a : PathEvent.values()) {
            for (PathEvent b : PathEvent.values()) {
                double factor = coefficients.getOrDefault(a, 0.0) * coefficients.getOrDefault(b, 0.0);
                variance += factor == 0 ? 0 : factor * sum(part -> part.sums.covariance(a, b));
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }

    /** The 95 % interval of an estimate from this sample. */
    Interval confidence(double estimate, double standardError) {
        return parts.get(0).pass.population().confidence(estimate, standardError, size());
    }

    /** The points that the passes kept, the best first, with their weights as probabilities. */
    List<Candidate> kept() {
        return parts.stream()
                .flatMap(part -> part.sums.kept().stream()
                        .map(kept -> new Candidate(
                                kept.point(),
                                kept.priority() / (double) part.sums.size(),
                                kept.doubt() / (double) part.sums.size())))
                .sorted()
                .toList();
    }
}
