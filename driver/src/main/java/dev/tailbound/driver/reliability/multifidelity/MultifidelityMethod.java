package dev.tailbound.driver.reliability.multifidelity;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.study.method.Multifidelity;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.reliability.form.Derivatives;
import dev.tailbound.driver.reliability.form.Form;
import dev.tailbound.driver.reliability.simulation.DirectSampling;
import dev.tailbound.driver.service.Services;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs FORM, SORM or Monte Carlo on an imitation of the finest model, and estimates what the imitation costs in Pf.
 *
 * <p>The error of g is taken as twice the larger of its held-out root mean square error and its error at the most likely
 * failure point, where the fine model is solved once more. Over |∇g| there, that is a shift of β.
 */
public final class MultifidelityMethod {

    private static final double WIDE = 1.5;

    private final Study study;
    private final ModelSpec model;
    private final Multifidelity spec;
    private final Services services;
    private final TrainingDesign design;
    private final FineModelCrashes crashes;
    private final long spent;
    private final MultifidelitySurrogate imitation;

    private MultifidelityMethod(Study study, Multifidelity spec, Services services) {
        this.study = study;
        this.spec = spec;
        this.services = services;
        model = Objects.requireNonNull(study.model());
        TrainingDesign whole = TrainingDesign.solve(study, model, spec, services.solver());
        design = whole.sound();
        crashes = FineModelCrashes.trace(study, whole, services.solver());
        spent = whole.calls() + crashes.calls();
        imitation = new MultifidelitySurrogate(study, spec, design, null);
    }

    /** Refuses a study that has not the models, or the calls, that {@code spec} needs. */
    public static void check(Study study, Multifidelity spec) {
        boolean corrects = spec.correction() != Multifidelity.Correction.NONE;
        Location where = study.method().where();
        if (study.model() == null || (corrects && study.model().fidelities().size() < 2)) {
            throw new InvalidInputException(
                    where,
                    "'multifidelity' needs a model"
                            + (corrects ? " with two fidelities: list a coarse and a fine one under 'mesh'" : ""));
        }
        long needed = (corrects ? 2L : 1L) * spec.design() + 2;
        if (study.method().maxCallsOr(needed) < needed) {
            throw new InvalidInputException(where, "this 'multifidelity' design needs max_calls of at least " + needed);
        }
    }

    public static Estimate run(Study study, Multifidelity spec, Services services) {
        return new MultifidelityMethod(study, spec, services).estimate();
    }

    private Estimate estimate() {
        boolean direct = spec.solvesCoarse();
        boolean exact = !direct || model.differentiable();
        Estimate estimate;
        if (study.method().type() != MethodSpec.Type.MONTE_CARLO) {
            estimate = Form.run(
                    study, new Form.Subject(this::imitate, exact, !direct, direct ? spent + 1 : 0, crashes.failing()));
        } else {
            Services imitated = new Services(this::imitateWithCrashes, services.passes(), services.progress());
            estimate = new DirectSampling(
                            study,
                            imitated,
                            direct
                                    ? null
                                    : formula -> formula.equals(study.limitState())
                                            ? crashes.overriding(imitation.surface(formula))
                                            : imitation.surface(formula))
                    .run(MethodSpec.Sampler.MONTE_CARLO);
        }
        Finding.CrossValidation validation = CrossValidation.of(study, spec, design, imitation);
        double[] x = estimate.finding(Finding.Sensitivity.class)
                .map(Finding.Sensitivity::point)
                .orElse(study.inputs().means());
        return widened(
                        estimate,
                        shift(new Derivatives(study.inputs(), this::imitate, model.finest(), exact), x, validation))
                .with(crashes.warnings(), List.of(validation));
    }

    /** The error in β. Where a solver crashes at the most likely failure point, the median takes its place. */
    private double shift(Derivatives derivatives, double[] x, Finding.CrossValidation validation) {
        JointDistribution inputs = study.inputs();
        for (double[] at : List.of(x, inputs.toPhysical(new double[inputs.dimension()]))) {
            Evaluation truth = services.solver()
                    .evaluate(List.of(new Request(at, model.finest(), false)))
                    .get(0);
            Jet there = truth.crashed() ? null : jet(derivatives, inputs.toStandard(at));
            if (there != null) {
                double error = 2
                        * Math.max(
                                validation.limitStateRmse(), Math.abs(truth.g().raw() - there.value()));
                return error == 0 ? 0 : error / Vectors.norm(there.gradient());
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static @Nullable Jet jet(Derivatives derivatives, double[] u) {
        try {
            return derivatives.jet(
                    Arrays.stream(u)
                            .map(c -> Math.max(-Points.REACH, Math.min(Points.REACH, c)))
                            .toArray(),
                    false);
        } catch (NoValueException none) {
            return null;
        }
    }

    private List<Evaluation> imitateWithCrashes(List<Request> batch) {
        List<Evaluation> imitated = imitate(batch);
        Evaluation standIn = new Evaluation(LimitState.NO_MODEL, new Quantity(crashes.standIn(), null), true);
        return crashes.regions().isEmpty()
                ? imitated
                : IntStream.range(0, batch.size())
                        .mapToObj(i -> crashes.holds(
                                        study.inputs().toStandard(batch.get(i).variables()))
                                ? standIn
                                : imitated.get(i))
                        .toList();
    }

    private List<Evaluation> imitate(List<Request> batch) {
        if (!spec.solvesCoarse()) {
            return batch.stream()
                    .map(request -> imitation.evaluate(request, null))
                    .toList();
        }
        List<Evaluation> coarse = services.solver()
                .evaluate(batch.stream()
                        .map(request -> new Request(
                                request.variables(), model.fidelities().get(0), false, request.derivatives()))
                        .toList());
        return IntStream.range(0, batch.size())
                .mapToObj(
                        i -> coarse.get(i).crashed() ? coarse.get(i) : imitation.evaluate(batch.get(i), coarse.get(i)))
                .toList();
    }

    private static Estimate widened(Estimate estimate, double shift) {
        Interval surrogate = shifted(Interval.point(estimate.pf()), shift);
        List<String> warnings = surrogate.upper() > WIDE * surrogate.lower()
                ? List.of(String.format(
                        Locale.ROOT,
                        "The imitation of the fine model alone leaves Pf between %.3e and %.3e. Enlarge 'design'.",
                        surrogate.lower(),
                        surrogate.upper()))
                : List.of();
        return new Estimate(
                        estimate.pf(),
                        estimate.cov(),
                        estimate.interval() == null ? null : shifted(estimate.interval(), shift),
                        new Errors(estimate.errors().sampling(), surrogate, null),
                        estimate.meshError(),
                        estimate.population(),
                        0,
                        estimate.reason(),
                        estimate.warnings(),
                        estimate.findings())
                .with(warnings, List.of());
    }

    private static Interval shifted(Interval pf, double shift) {
        return Double.isFinite(shift)
                ? pf.hull(new Interval(
                        StandardNormal.cdf(StandardNormal.quantile(pf.lower()) - shift),
                        StandardNormal.cdf(StandardNormal.quantile(pf.upper()) + shift)))
                : new Interval(0, 1);
    }
}
