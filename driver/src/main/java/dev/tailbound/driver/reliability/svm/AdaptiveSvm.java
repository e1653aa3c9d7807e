package dev.tailbound.driver.reliability.svm;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.kriging.UncertaintyReduction;
import dev.tailbound.worker.classification.Candidate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * One contour that is learnt from signs, with a band around it that is claimed to hold the true one.
 *
 * <p>While the machine's margin holds too much probability, the band is the margin, and points are picked near the
 * contour and far from other solves. The margin's share is smoothed by an exponential fit. But one close pair of points
 * makes the margin thin everywhere, so a thin margin proves nothing. The band then stays at its allowed width, and is
 * audited: points are picked on either side of the contour, until all but one of the latest have had the predicted sign.
 */
final class AdaptiveSvm {
    private static final int SMOOTHED_STEPS = 8;

    /** Audits lie this far out in the band. On its very edges, a run of luck passes too poor a contour. */
    private static final double AUDITED = 0.6;

    private final Predicate<Observation> safe;
    private final int required;
    private final KernelWidthSelection trainer = new KernelWidthSelection();
    private final List<Double> margins = new ArrayList<>();

    private final Deque<Boolean> audits = new ArrayDeque<>();
    private List<SvmClassifier.Example> examples = List.of();
    private @Nullable SvmClassifier classifier;

    /** The half-width that the band may have, in standard normal space. */
    private double distance = 0.01;

    private double allowed;
    private double auditedAt;
    private double share;

    /** It is settled after {@code required} audits. */
    AdaptiveSvm(Predicate<Observation> safe, int required) {
        this.safe = safe;
        this.required = required;
    }

    /** Judges the last machine by solves that it has not seen. */
    void judge(List<Observation> fresh) {
        for (Observation observation : fresh) {
            double depth = classifier == null
                    ? 0
                    : classifier.value(observation.u()) / classifier.band(observation.u(), distance);
            boolean right = (depth > 0) == safe.test(observation);
            if (isThin() && Math.abs(depth) > 0.7 * AUDITED && (!right || Math.abs(depth) < 1.4 * AUDITED)) {
                audits.addLast(right);
            }
            if (audits.size() > required) {
                audits.removeFirst();
            }
        }
    }

    /** Null until both signs have been seen. */
    @Nullable
    ResponseSurface train(List<Observation> observations) {
        List<SvmClassifier.Example> labelled = observations.stream()
                .map(o -> new SvmClassifier.Example(o.u(), safe.test(o)))
                .toList();
        if (!labelled.equals(examples)) {
            examples = labelled;
            classifier = trainer.train(examples);
        }
        return classifier == null ? null : classifier.surface(distance);
    }

    /** Hears the share of Pf that the band holds on each side, and the share that it may hold. */
    void measured(double held, double limit, List<Candidate> candidates, boolean newStep) {
        SvmClassifier trained = classifier;
        share = held;
        allowed = limit;
        if (audits.isEmpty() || limit < 0.6 * auditedAt) {
            // What was passed with a wider band says nothing of a much narrower one.
            audits.clear();
            auditedAt = limit;
        }
        if (trained == null || held == 0 || candidates.isEmpty()) {
            return;
        }
        if (newStep) {

            margins.add(held * mean(candidates, u -> 1 / trained.band(u, distance)));
        }
        double own = held * mean(candidates, u -> Math.min(1, distance * Vectors.norm(trained.gradient(u))));
        distance = Math.min(0.5, distance * Math.sqrt(0.9 * limit / own));
    }

    private static double mean(List<Candidate> candidates, ToDoubleFunction<double[]> function) {
        double[] weights = UncertaintyReduction.weights(candidates);
        double[] values =
                candidates.stream().map(Candidate::point).mapToDouble(function).toArray();
        return Vectors.dot(weights, values) / Arrays.stream(weights).sum();
    }

    /** Whether the margin's share is within the limit, both as it is and as an exponential fit of its last values. */
    private boolean isThin() {
        int steps = margins.size();
        if (steps < 3) {
            return false;
        }
        SimpleRegression fit = new SimpleRegression();
        for (int k = Math.max(0, steps - SMOOTHED_STEPS); k < steps; k++) {
            fit.addData(k, StrictMath.log(margins.get(k)));
        }
        double smoothed = StrictMath.exp(fit.predict(steps - 1));
        return margins.get(steps - 1) <= allowed
                && smoothed <= allowed
                && Math.abs(fit.getSlope()) * smoothed <= 0.1 * allowed;
    }

    boolean isSettled() {
        return isThin()
                && share <= 1.5 * allowed
                && audits.size() == required
                && Collections.frequency(audits, false) <= 1;
    }

    /** Well-spread points. Distances to the nearest solve count for more where failure is likelier. */
    List<double[]> pick(List<Candidate> candidates, int count) {
        SvmClassifier trained = classifier;
        if (trained == null) {
            return List.of();
        }
        List<double[]> known = new ArrayList<>(
                examples.stream().map(SvmClassifier.Example::point).toList());
        List<double[]> open = new ArrayList<>(
                candidates.stream().map(c -> trained.moved(c.point(), 0)).toList());
        boolean audit = isThin();
        while (!open.isEmpty() && known.size() < examples.size() + count) {
            double[] best = Collections.min(
                    open,
                    Comparator.comparingDouble(u -> (0.05 + Math.abs(trained.value(u)) / trained.band(u, distance))
                            / known.stream()
                                    .mapToDouble(other -> Vectors.distance(u, other))
                                    .min()
                                    .orElseThrow()
                            / FastMath.exp(-Vectors.dot(u, u) / Math.max(3, u.length))));
            open.remove(best);
            double side = SplitMix.uniform(Double.doubleToRawLongBits(best[0]), 1) < 0.5 ? -1 : 1;
            known.add(audit ? trained.moved(best, side * AUDITED * trained.band(best, distance)) : best);
        }
        return known.subList(examples.size(), known.size());
    }
}
