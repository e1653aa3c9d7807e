package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.formula.Branches;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Operation;
import dev.tailbound.common.formula.PiecewiseFormula;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Side;
import dev.tailbound.common.surrogate.kriging.Prediction;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.worker.classification.Contour;
import dev.tailbound.worker.classification.LearningFunction;
import dev.tailbound.worker.limitstate.ComposedLimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fitted responses, from which a surrogate of the limit state or of any of its modes is composed. */
final class ResponseSystem {
    /** A value this many deviations from every branch is not one of theirs. */
    private static final double UNEXPLAINED = 4;

    private final Responses responses;
    private final List<ResponseFit> fits;
    private final Formula rescaled;
    private final Map<List<Step>, Double> scales;

    /** Each response's first branch, in the responses' order, and then the other branches. */
    private final List<Regression> regressions = new ArrayList<>();

    private final List<ComposedLimitState.Output> outputs = new ArrayList<>();
    private final List<Formula> extremes = new ArrayList<>();
    private final BitSet branched = new BitSet();
    private final BitSet parallel = new BitSet();
    private final List<double[]> predictedSlots = new ArrayList<>();

    /** {@code rescaled} is the limit state over the responses, and {@code solved} are the points of the solves. */
    ResponseSystem(
            Responses responses,
            List<ResponseFit> fits,
            List<MeshBand.Fit> bands,
            Formula rescaled,
            List<double[]> solved,
            Map<List<Step>, Double> scales) {
        this.responses = responses;
        this.fits = fits;
        this.rescaled = rescaled;
        this.scales = scales;
        for (int k = 0; k < fits.size(); k++) {
            extremes.add(add(fits.get(k), 0, bands.get(k)));
        }
        for (int k = 0; k < fits.size(); k++) {
            ResponseFit fit = fits.get(k);
            for (int b = 1; b < fit.branches().size(); b++) {
                extremes.set(
                        k,
                        Branches.join(
                                fit.sign() > 0 ? Operation.MIN : Operation.MAX,
                                extremes.get(k),
                                add(fit, b, bands.get(k))));
            }
        }
        solved.forEach(u -> predictedSlots.add(
                Arrays.copyOf(responses.inputs().toPhysical(u), responses.first() + outputs.size())));
        for (int k = 0; k < regressions.size(); k++) {
            List<Prediction> predictions = regressions.get(k).at(solved);
            for (int i = 0; i < solved.size(); i++) {
                predictedSlots.get(i)[responses.first() + k] =
                        regressions.get(k).warp().invert(predictions.get(i).mean());
            }
        }
        for (int k = 0; k < fits.size(); k++) {
            if (branched.get(k) && isParallel(k)) {
                extremes.get(k).slots().stream().forEach(slot -> parallel.set(slot - responses.first()));
            }
        }
    }

    /** Whether all of a response's branches must fail together, as its extreme is on the safe side at most solves. */
    private boolean isParallel(int response) {
        int failing = predictedSlots.stream()
                .mapToInt(slots -> failingSide(response, slots.clone()))
                .sum();
        return fits.get(response).sign() * failing < 0;
    }

    private Formula add(ResponseFit fit, int branch, MeshBand.Fit band) {
        Regression regression = fit.branches().get(branch);
        branched.set(outputs.size(), fit.branches().size() > 1);
        regressions.add(regression);
        outputs.add(new ComposedLimitState.Output(regression.surface(), regression.warp(), band.halfWidth()));
        return Branches.slot(responses.first() + outputs.size() - 1, rescaled);
    }

    Responses responses() {
        return responses;
    }

    private ComposedLimitState compose(Formula formula) {
        int first = responses.first();
        Formula whole = branched.isEmpty()
                ? formula
                : Branches.substitute(
                        formula, slot -> slot < first ? Branches.slot(slot, formula) : extremes.get(slot - first));
        return new ComposedLimitState(
                responses.inputs(),
                outputs,
                PiecewiseFormula.of(whole, predictedSlots, branched.isEmpty() ? scales : new HashMap<>()));
    }

    /** The surrogate of a formula of the responses. With {@code mesh} it has the contours of its bounds, and the gauge's. */
    FittedSurrogate fitted(Formula formula, LearningFunction learningFunction, @Nullable MeshTarget mesh) {
        ComposedLimitState composed = compose(formula);
        // One warped surface has the same zero, and is far cheaper to classify on.
        boolean direct = responses.isWhole() && outputs.size() == 1;
        FailureDomains domains = mesh == null
                ? FailureDomains.of(List.of(direct ? regressions.get(0).surface() : composed))
                : new FailureDomains(
                        List.of(composed),
                        List.of(
                                new Contour(0, 0),
                                new Contour(0, 0, Side.UPPER),
                                new Contour(0, 0, Side.LOWER),
                                new Contour(0, mesh.gauge())));
        return new FittedSurrogate(
                domains, new ResponseRule(composed, regressions, branched, parallel, domains, learningFunction));
    }

    /** Each smooth piece of the limit state, if it has several. */
    List<ResponseSurface> pieces() {
        PiecewiseFormula system = compose(responses.limitState()).system();
        return system.pieces().size() == 1
                ? List.of()
                : IntStream.range(0, system.pieces().size())
                        .<ResponseSurface>mapToObj(
                                k -> new ComposedLimitState(responses.inputs(), outputs, system.piece(k)))
                        .toList();
    }

    /** By how many deviations a new solve's limit state lies above the prediction. */
    double score(Observation observation) {
        double change = 0;
        double variance = 0;
        double worst = 0;
        for (int k = 0; k < fits.size(); k++) {
            ResponseFit.Residual residual = residual(k, observation);
            double score = fits.get(k).worstScore(residual);
            double effect = effect(k, observation, residual);
            change += effect;
            variance += score == 0 ? 0 : effect * effect / (score * score);
            worst = Math.max(worst, Math.abs(score));
        }
        return variance > 0 && Double.isFinite(variance) ? change / Math.sqrt(variance) : worst;
    }

    /**
     * The largest error towards failure among the responses that no branch explains, over the response's usual variation; 0 if
     * there is none. It counts ten times over if it is twice as many deviations as any branch could explain.
     */
    double surprise(Observation observation) {
        double largest = 0;
        for (int k = 0; k < fits.size() && responses.areKnownAt(observation); k++) {
            ResponseFit.Residual residual = residual(k, observation);
            double score = Math.abs(residual.score());
            if (score > UNEXPLAINED && effect(k, observation, residual) < 0) {
                largest = Math.max(
                        largest,
                        Math.abs(relativeError(k, observation, residual)) * (score > 2 * UNEXPLAINED ? 10 : 1));
            }
        }
        return largest;
    }

    /** The largest error of a response at a solve, over that response's usual variation. */
    double error(Observation observation) {
        return !responses.areKnownAt(observation)
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, fits.size())
                        .filter(k -> failingSide(k, observation) != 0)
                        .mapToDouble(k -> Math.abs(relativeError(k, observation, residual(k, observation))))
                        .max()
                        .orElse(0);
    }

    private double relativeError(int response, Observation observation, ResponseFit.Residual residual) {
        Regression branch = governing(fits.get(response), observation.u());
        return (responses.value(response, observation) - residual.predicted())
                / (branch.spread() + Math.abs(residual.predicted() - branch.centre()) + Double.MIN_NORMAL);
    }

    /** 1 if a solve suggests that a response is the least of some branches, -1 if their greatest, and 0 if it does not govern. */
    int kinkSide(int response, Observation observation) {
        ResponseFit.Residual residual = residual(response, observation);
        double score = fits.get(response).worstScore(residual);
        return Math.abs(score) > UNEXPLAINED && effect(response, observation, residual) != 0
                ? (score < 0 ? 1 : -1)
                : failingSide(response, observation);
    }

    /** At a solve, 1 if a lower response would be worse, -1 if a higher one would, and 0 if it does not govern. */
    private int failingSide(int response, Observation observation) {
        return failingSide(response, responses.slots(observation));
    }

    private int failingSide(int response, double[] slots) {
        double actual = rescaled.value(slots);
        slots[responses.first() + response] +=
                1e-3 * fits.get(response).branches().get(0).spread();
        return (int) Math.signum(rescaled.value(slots) - actual);
    }

    List<double[]> orphans() {
        return fits.stream().flatMap(fit -> fit.orphans().stream()).toList();
    }

    boolean isBranched() {
        return !branched.isEmpty();
    }

    int branches() {
        return outputs.size();
    }

    /** The branch that gives the prediction at a point. */
    private static Regression governing(ResponseFit fit, double[] u) {
        return fit.branches().stream()
                .min(Comparator.comparingDouble(
                        branch -> fit.sign() * branch.warp().invert(branch.at(u).mean())))
                .orElseThrow();
    }

    private ResponseFit.Residual residual(int response, Observation observation) {
        return fits.get(response)
                .residual(new TrainingPoint(
                        observation.u(),
                        responses.value(response, observation),
                        responses.halfWidth(response, observation),
                        0));
    }

    /** How much higher the limit state is than it would be if one response were as predicted. */
    private double effect(int response, Observation observation, ResponseFit.Residual residual) {
        double[] slots = responses.slots(observation);
        double actual = rescaled.value(slots);
        slots[responses.first() + response] = residual.predicted();
        return actual - rescaled.value(slots);
    }
}
