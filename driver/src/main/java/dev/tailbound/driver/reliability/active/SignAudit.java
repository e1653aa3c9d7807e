package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Tries a surrogate's confident signs on the model, at points drawn by their probability.
 *
 * <p>Learning looks along the contour, and the {@link HiddenRegionSearch} looks for failure where none is expected. Neither
 * would notice safety inside the failure domain, which a parallel system hides there. So the domain and a shell around it are
 * audited if probes are safe where the surrogate calls them failed, or if the surrogate has a kink. One wrong sign is learnt
 * from, and the audit starts again, at greater length.
 */
final class SignAudit {
    /** The points in a row that must be right: after a safe probe, with a kink, and once a sign has been wrong. */
    private static final int SHORT = 16;

    private static final int USUAL = 24;
    private static final int LONG = 48;
    private static final int ROUND = 8;

    /** With a kink the audit covers this many times Pf, from the deepest failure outwards, and more after a wrong sign. */
    private static final double COVERED = 1.5;

    private static final double WIDER = 2.5;

    /** Points with this share of Pf on each side of the contour are left to the stopping rule. */
    private static final double BORDER = 0.04;

    /** A sign is confident if the mean is this many deviations from zero. */
    private static final double CONFIDENT = 3;

    /** The share of the probes in the predicted failure domain that may be safe, if none was called failed with confidence. */
    private static final double SAVED = 0.1;

    private static final int BLOCKS = 4;

    private final long key;
    private final int batch;
    private double[] predicted = new double[0];
    private int rounds;
    private int passed;
    private int needed;

    SignAudit(long key, int batch) {
        this.key = key;
        this.batch = batch;
    }

    /** The points to try before the sample is believed; none if it may be. */
    List<double[]> before(FittedSurrogate fitted, SampleEstimate sample, List<Observation> probes) {
        LearntResponses responses = fitted.responses();
        if (responses == null || sample.central().pf() < ActiveLearner.NEGLIGIBLE) {
            return List.of();
        }
        ResponseSurface margin = margin(fitted);
        if (responses.isBranched()) {
            needed = Math.max(needed, USUAL);
        } else if (isDoubted(probes, margin)) {
            needed = Math.max(needed, SHORT);
        }
        if (passed >= needed) {
            return List.of();
        }
        List<double[]> points = draw(margin, sample, Math.min(needed - passed, Math.max(ROUND, batch)));
        predicted = points.isEmpty() ? new double[0] : Points.evaluated(points, margin).mean;
        return points;
    }

    /** Far out a smooth surrogate may miss the odd sign, but a second condition for failure saves a good share of the probes. */
    private static boolean isDoubted(List<Observation> probes, ResponseSurface margin) {
        List<Observation> saved = probes.stream()
                .filter(probe -> isOpposite(probe, -1) && Points.evaluated(List.of(probe.u()), margin).mean[0] <= 0)
                .toList();
        long failed = probes.stream().filter(Observation::fails).count();
        return saved.size() > SAVED * (saved.size() + failed)
                || saved.stream().anyMatch(probe -> contradicts(probe, margin));
    }

    /** Takes the answers to the last points, and returns those whose sign was wrong. A point with no value is not a pass. */
    List<Observation> tell(List<Optional<Observation>> answers) {
        List<Observation> wrong = new ArrayList<>();
        for (int i = 0; i < answers.size(); i++) {
            Observation answer = answers.get(i).orElse(null);
            if (answer != null && isOpposite(answer, predicted[i])) {
                wrong.add(answer);
            } else if (answer != null) {
                passed++;
            }
        }
        if (!wrong.isEmpty()) {
            passed = 0;
            needed = LONG;
        }
        return wrong;
    }

    /** Whether a sign has been wrong, and no audit has been passed since. */
    boolean isRefuted() {
        return needed == LONG && passed < needed;
    }

    /** The limit state of a surrogate of responses, with its variance. */
    static ResponseSurface margin(FittedSurrogate fitted) {
        return fitted.domains().surfaces().get(0);
    }

    /** Whether the surrogate is confident of a sign that a solve has shown to be wrong. */
    static boolean contradicts(Observation observation, ResponseSurface margin) {
        Points at = Points.evaluated(List.of(observation.u()), margin);
        return isOpposite(observation, at.mean[0]) && isConfident(at, 0);
    }

    private static boolean isOpposite(Observation observation, double mean) {
        return mean > 0
                ? observation.bounds().upper() <= 0
                : observation.bounds().lower() > 0;
    }

    private static boolean isConfident(Points points, int i) {
        return Math.abs(points.mean[i]) > CONFIDENT * Math.sqrt(points.variance[i]);
    }

    /** A point of a sample, with its weight and what the surrogate says of it. */
    private record Weighted(double[] u, double weight, double mean, boolean confident) {}

    /** Systematic resampling in the order of the margin, so that the points are spread over the domain's depth. */
    private List<double[]> draw(ResponseSurface margin, SampleEstimate sample, int count) {
        Population population = sample.population();
        Population.Source source = population.source();
        Points block = new Points(population.dimension(), population.blockSize());
        List<Weighted> all = new ArrayList<>();
        for (int b = 0; b < BLOCKS; b++) {
            source.draw((long) BLOCKS * rounds + b, 0, population.blockSize(), block);
            margin.evaluator().evaluate(block);
            for (int i = 0; i < block.size; i++) {
                all.add(new Weighted(block.point(i), block.weight[i], block.mean[i], isConfident(block, i)));
            }
        }
        all.sort(Comparator.comparingDouble(Weighted::mean));
        double failed = all.stream()
                .filter(point -> point.mean <= 0)
                .mapToDouble(Weighted::weight)
                .sum();
        List<Weighted> eligible = new ArrayList<>();
        double covered = needed == LONG ? WIDER : needed == USUAL ? COVERED : 1;
        double deeper = 0;
        for (Weighted point : all) {
            deeper += point.weight;
            if (deeper <= covered * failed && Math.abs(deeper - failed) > BORDER * failed && point.confident) {
                eligible.add(point);
            }
        }
        double spacing = eligible.stream().mapToDouble(Weighted::weight).sum() / count;
        double next = spacing * new SplittableRandom(SplitMix.child(key, rounds++)).nextDouble();
        List<double[]> chosen = new ArrayList<>();
        for (Weighted point : eligible) {
            next -= point.weight;
            if (next < 0) {
                chosen.add(point.u);
                next += spacing;
            }
        }
        return chosen;
    }
}
