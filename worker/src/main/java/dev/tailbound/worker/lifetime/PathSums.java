package dev.tailbound.worker.lifetime;

import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.ExactSums;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a pass over paths found.
 *
 * @param size how many points were drawn
 * @param evaluations how many instants the limit state was evaluated at
 * @param sums of the weights of each event, of their products, of the logarithms of the importance weights, and of those of the first passages in each period with their
 *     squares
 * @param kept the points that the pass was asked for, the best first
 */
public record PathSums(long size, long evaluations, ExactSums sums, List<Candidate> kept) {
    static final int LOG_WEIGHT = product(PathEvent.COUNT, 0);

    static int product(int first, int second) {
        return (first + 1) * PathEvent.COUNT + second;
    }

    static int passage(int period, int power) {
        return LOG_WEIGHT + 2 * period + power;
    }

    public double probability(PathEvent event) {
        return sums.get(event.index()) / (double) size;
    }

    /** The geometric mean of the importance weights, by what each path added to the probability; 0 if none added any. */
    public double typicalWeight() {
        double total = sums.get(PathEvent.MAY_FAIL.index());
        return total > 0 ? StrictMath.exp(sums.get(LOG_WEIGHT) / total) : 0;
    }

    /** The covariance of two estimated probabilities. */
    public double covariance(PathEvent first, PathEvent second) {
        double products = sums.get(product(first.index(), second.index())) / (double) size;
        return (products - probability(first) * probability(second)) / (double) size;
    }

    /** The mean of the first or second power of the weights of the first passages up to the end of a period. */
    public double passagesBy(int period, int power) {
        double total = 0;
        for (int p = 0; p <= period; p++) {
            total += sums.get(passage(p, power));
        }
        return total / (double) size;
    }

    PathSums plus(PathSums other, int most) {
        return new PathSums(
                size + other.size,
                evaluations + other.evaluations,
                sums.plus(other.sums),
                Stream.concat(kept.stream(), other.kept.stream())
                        .sorted()
                        .limit(most)
                        .toList());
    }
}
