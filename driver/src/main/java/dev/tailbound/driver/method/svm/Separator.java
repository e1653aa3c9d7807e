package dev.tailbound.driver.method.svm;

import dev.tailbound.common.surface.Constant;
import dev.tailbound.common.surface.Surface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.method.learning.Observation;
import dev.tailbound.worker.pass.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * One contour that is learnt from signs, with a band around it that is claimed to hold the true one.
 *
 * <p>While the machine's margin holds too much probability, the band is the margin, and points are picked near the
 * contour and far from other solves (Pan and Dias 2017). The margin's share is smoothed by an exponential fit. But one
 * close pair of points makes the margin thin everywhere, so a thin margin proves nothing. The band then stays at its
 * allowed width, and points are picked on its two edges, until enough in a row have had the predicted sign.
 */
final class Separator {
    private static final int SMOOTHED_STEPS = 12;

    private final Predicate<Observation> safe;
    private final int audits;
    private final WidthChoice trainer = new WidthChoice();
    private final List<Double> margins = new ArrayList<>();
    private List<Machine.Example> examples = List.of();
    private @Nullable Machine machine;

    /** The slope of the machine across the contour, where its probability lies. */
    private double slope = 1;

    /** The half-width that the band may have, in standard normal space. */
    private double distance = 0.01;

    private double allowed;
    private int passed;

    Separator(Predicate<Observation> safe, int dimension) {
        this.safe = safe;
        audits = Math.min(6 + dimension, 20);
    }

    /** Judges the last machine by solves that it has not seen. */
    void judge(List<Observation> fresh) {
        for (Observation observation : fresh) {
            double depth = machine == null ? 0 : machine.value(observation.u()) / band();
            if (depth > 0 != safe.test(observation)) {
                passed = Math.abs(depth) > 0.7 ? 0 : passed;
            } else if (Math.abs(depth) > 0.3 && Math.abs(depth) < 1.4 && isThin()) {
                passed++;
            }
        }
    }

    Surface train(List<Observation> observations) {
        List<Machine.Example> labelled = observations.stream()
                .map(o -> new Machine.Example(o.u(), safe.test(o)))
                .toList();
        if (!labelled.equals(examples)) {
            examples = labelled;
            machine = trainer.train(examples);
        }
        Machine trained = machine;
        if (trained == null) {
            return new Constant(examples.get(0).safe() ? 1 : -1);
        }
        double sum = 0;
        double total = 0;
        for (double[] centre : trained.centres()) {
            double[] u = trained.moved(centre, 0);
            double density = FastMath.exp(-0.25 * Vectors.dot(u, u));
            sum += density * Vectors.norm(trained.gradient(u));
            total += density;
        }
        slope = sum / total;
        return trained.surface(band() / 2);
    }

    private double band() {
        return Math.max(1, distance * slope);
    }

    /** Hears the share of Pf that the band holds on each side, and the share that it may hold. */
    void measured(double share, double limit, boolean newStep) {
        if (share > 0 && machine != null) {
            if (newStep) {
                margins.add(share / band());
            }
            double wanted = Math.min(0.5, 0.85 * limit / share * band() / slope);
            // What was passed with a wider band says nothing of a much narrower one.
            passed = limit < 0.6 * allowed ? 0 : passed;
            distance = wanted;
        }
        allowed = passed == 0 ? limit : allowed;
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
        return machine == null || (isThin() && passed >= audits);
    }

    /** Well-spread points: the least distance to the contour over the distance to the nearest solve, or else audits. */
    List<double[]> pick(List<Candidate> candidates, int count) {
        Machine trained = machine;
        if (trained == null) {
            return List.of();
        }
        List<double[]> known =
                new ArrayList<>(examples.stream().map(Machine.Example::point).toList());
        List<double[]> open =
                new ArrayList<>(candidates.stream().map(Candidate::point).toList());
        boolean audit = isThin();
        while (!open.isEmpty() && known.size() < examples.size() + count) {
            double[] best = Collections.min(
                    open,
                    Comparator.comparingDouble(u -> (audit ? 1 : 0.5 + Math.abs(trained.value(u)))
                            / known.stream()
                                    .mapToDouble(other -> Vectors.distance(u, other))
                                    .min()
                                    .orElseThrow()
                            / FastMath.exp(-0.125 * Vectors.dot(u, u))));
            open.remove(best);
            known.add(audit ? trained.moved(best, known.size() % 2 == 0 ? band() : -band()) : best);
        }
        return known.subList(examples.size(), known.size());
    }
}
