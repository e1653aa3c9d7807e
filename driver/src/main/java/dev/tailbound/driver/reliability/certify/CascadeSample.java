package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.surface.Side;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.cascade.Cascade;
import dev.tailbound.worker.cascade.CascadePass;
import dev.tailbound.worker.cascade.CascadeSums;
import dev.tailbound.worker.cascade.PointState;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An importance sample whose points the cascade has settled. Its least Pf counts the points that surely fail, and its greatest those
 * that may, so the estimate that exact solves would give lies between them. A full solve can settle an open point afterwards.
 */
final class CascadeSample {
    private final PassRunner passes;
    private final Cascade cascade;
    private final ImportanceSampling population;
    private final int kept;
    private final boolean typical;
    private CascadeSums sums;

    /** The open points that were solved in full, with their states after it. */
    private final Map<CascadeSums.Drawn, List<PointState>> solved = new LinkedHashMap<>();

    /** Draws at least {@code size} points. The last two arguments are those of {@link CascadePass}. */
    CascadeSample(
            PassRunner passes, Cascade cascade, ImportanceSampling population, long size, int kept, boolean typical) {
        this.passes = passes;
        this.cascade = cascade;
        this.population = population;
        this.kept = kept;
        this.typical = typical;
        sums = passes.run(pass(0, size));
    }

    private CascadePass pass(long from, long to) {
        int block = cascade.blockSize();
        return new CascadePass(cascade, population, from / block, (to - from + block - 1) / block, kept, typical);
    }

    void growTo(long size) {
        sums = sums.plus(passes.run(pass(size(), size)), kept);
    }

    long size() {
        return sums.size();
    }

    double[] point(CascadeSums.Drawn drawn) {
        return pass(0, size()).point(drawn);
    }

    /** Those of the listed open points that have no full solve. */
    List<CascadeSums.Drawn> open() {
        return sums.open().stream().filter(drawn -> !solved.containsKey(drawn)).toList();
    }

    /** Records a full solve, and says whether it settled the point. */
    boolean settle(CascadeSums.Drawn drawn, List<PointState> states) {
        solved.put(
                drawn,
                IntStream.range(0, states.size())
                        .mapToObj(k -> drawn.states().get(k).isOpen()
                                ? states.get(k)
                                : drawn.states().get(k))
                        .toList());
        return !states.get(0).isOpen();
    }

    private double mean(int limitState, Side side, boolean squared) {
        double sum = sums.sum(limitState, side, squared);
        for (Map.Entry<CascadeSums.Drawn, List<PointState>> entry : solved.entrySet()) {
            double weight = entry.getKey().weight();
            int change = (entry.getValue().get(limitState).fails(side) ? 1 : 0)
                    - (entry.getKey().states().get(limitState).fails(side) ? 1 : 0);
            sum += change * (squared ? weight * weight : weight);
        }
        return Math.max(0, sum) / (double) size();
    }

    double pf(int limitState, Side side) {
        return Math.min(1, mean(limitState, side, false));
    }

    /** The coefficient of variation of the middle Pf, or if that is 0 of the greatest; NaN if both are. */
    double cov() {
        Side side = pf(0, Side.MIDDLE) > 0 ? Side.MIDDLE : Side.UPPER;
        return standardError(0, side) / mean(0, side, false);
    }

    private double standardError(int limitState, Side side) {
        double mean = mean(limitState, side, false);
        return Math.sqrt(Math.max(0, mean(limitState, side, true) - mean * mean) / (double) size());
    }

    /** The 95 % interval of one side. If no point fails, the standard component's points alone bound it, by the rule of three. */
    Interval confidence(int limitState, Side side) {
        double mean = mean(limitState, side, false);
        double plain = (double) size() * population.components().get(0).share();
        return mean > 0
                ? population.confidence(mean, standardError(limitState, side), size())
                : new Interval(0, Math.min(1, 3 / plain));
    }

    Interval interval(int limitState) {
        return confidence(limitState, Side.LOWER).hull(confidence(limitState, Side.UPPER));
    }

    /** The half-width of the whole interval over its middle. */
    double width() {
        return interval(0).halfWidth() / interval(0).middle();
    }

    /** The same for the range that the bounds alone leave. */
    double gap() {
        double upper = pf(0, Side.UPPER);
        return upper > 0 ? (upper - pf(0, Side.LOWER)) / (upper + pf(0, Side.LOWER)) : 0;
    }

    /** A point that carries so much of the variance that the density must have neglected its region. */
    Optional<double[]> outlier() {
        return sums.heaviest().stream()
                .filter(drawn -> drawn.weight() * drawn.weight() > 0.25 * sums.sum(0, Side.UPPER, true))
                .findFirst()
                .map(this::point);
    }

    /** The share of the greatest Pf that comes from points without a value. */
    double undefinedShare() {
        double weight = sums.undefinedWeight(cascade.limitStates().size());
        return weight > 0 ? weight / sums.sum(0, Side.UPPER, false) : 0;
    }

    double[] undefinedPoint() {
        return point(sums.undefined().get(0));
    }

    /** The share of the points that no stage settled. */
    double openShare() {
        return (double) (size() - Arrays.stream(sums.settled()).sum()) / (double) size();
    }

    /** How the points were settled, stage by stage. */
    Finding.Certificate certificate(boolean strict, int snapshots, int elements) {
        long bySolves = solved.values().stream()
                .filter(states -> !states.get(0).isOpen())
                .count();
        return new Finding.Certificate(
                strict,
                IntStream.range(0, cascade.stages())
                        .mapToObj(stage -> new Finding.Stage(cascade.bounds().stages()[stage], sums.settled()[stage]))
                        .toList(),
                bySolves,
                size() - Arrays.stream(sums.settled()).sum() - bySolves,
                snapshots,
                elements);
    }
}
