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
    /** How far the surrogate is in doubt. */
    private enum Suspicion {
        NONE(0, 1),
        /** A probe is safe where the surrogate calls it failed. */
        SAFE_PROBE(16, 1),
        KINK(24, 1.5),
        WRONG_SIGN(48, 2.5);

        /** The points in a row that must be right. */
        final int points;

        /** The audit covers this many times Pf, from the deepest failure outwards. */
        final double covered;

        Suspicion(int points, double covered) {
            this.points = points;
            this.covered = covered;
        }

        Suspicion atLeast(Suspicion other) {
            return other.points > points ? other : this;
        }
    }

    private static final int ROUND = 8;

    /** The share of its solves that a surrogate with kinks may put on the wrong side, as many lie on the contour itself. */
    private static final double STRAY = 0.03;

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
    private Suspicion suspicion = Suspicion.NONE;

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
            suspicion = suspicion.atLeast(Suspicion.KINK);
        } else if (isDoubted(probes, margin)) {
            suspicion = suspicion.atLeast(Suspicion.SAFE_PROBE);
        }
        if (passed >= suspicion.points) {
            return List.of();
        }
        List<double[]> points = draw(margin, sample, Math.min(suspicion.points - passed, Math.max(ROUND, batch)));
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
            suspicion = Suspicion.WRONG_SIGN;
        }
        return wrong;
    }

    /** Whether no audit has been passed since a sign was wrong, or a surrogate with kinks contradicts its own solves. */
    boolean isContradicted(FittedSurrogate fitted, List<Observation> observations) {
        if (suspicion == Suspicion.WRONG_SIGN && passed < suspicion.points) {
            return true;
        }
        LearntResponses responses = fitted.responses();
        return responses != null
                && responses.isBranched()
                && observations.stream()
                                .filter(o -> contradicts(o, margin(fitted)))
                                .count()
                        > STRAY * observations.size();
    }

    /** The limit state of a surrogate of responses, with its variance. */
    private static ResponseSurface margin(FittedSurrogate fitted) {
        return fitted.domains().surfaces().get(0);
    }

    /** Whether the surrogate is confident of a sign that a solve has shown to be wrong. */
    private static boolean contradicts(Observation observation, ResponseSurface margin) {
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
        double deeper = 0;
        for (Weighted point : all) {
            deeper += point.weight;
            if (deeper <= suspicion.covered * failed
                    && Math.abs(deeper - failed) > BORDER * failed
                    && point.confident) {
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
