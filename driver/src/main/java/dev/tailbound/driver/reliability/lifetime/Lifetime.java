package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.data.ParameterUncertainty;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.PathPass;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The probability of failing at any time in a study's span, with its curve and its modes. */
public final class Lifetime {
    private static final Progress SILENT = (pf, interval, population) -> {};
    private static final double MODE_COV = 0.03;

    private final Study study;
    private final TimeSpec time;
    private final PathSampler sampler;
    private final LifetimeTargets targets;

    private Lifetime(Study study, TimeSpec time, MethodSpec.Type type, Services services) {
        this.study = study;
        this.time = time;
        sampler = new PathSampler(study.method(), services.passes());
        targets = new LifetimeTargets(study, type == MethodSpec.Type.ENCLOSE);
    }

    /**
     * Refuses the methods and the options that have no meaning over time.
     *
     * @throws InvalidInputException naming those that have
     */
    public static void check(Study study) {
        MethodSpec method = study.method();
        List<MethodSpec.Type> able = study.model() == null
                ? List.of(MethodSpec.Type.AUTO, MethodSpec.Type.MONTE_CARLO, MethodSpec.Type.IMPORTANCE_SAMPLING)
                : List.of(MethodSpec.Type.AUTO, MethodSpec.Type.AK_MCS, MethodSpec.Type.ENCLOSE);
        if (!able.contains(method.type())) {
            throw new InvalidInputException(
                    method.where(),
                    "the method '" + Keyword.of(method.type()) + "' cannot take 'time' in a study "
                            + (study.model() == null ? "without" : "with") + " a model. These can: "
                            + able.stream().map(Keyword::of).collect(Collectors.joining(", ")));
        }
        for (String key : method.given()) {
            if (List.of("multifidelity", "reduced_basis", "learning", "stop", "monotone")
                            .contains(key)
                    || (key.equals("max_calls") && study.model() == null)
                    || (key.equals("sampler") && method.sampler() == MethodSpec.Sampler.SUBSET)) {
                throw new InvalidInputException(
                        method.where(),
                        "with 'time', "
                                + switch (key) {
                                    case "sampler" -> "the sampler is monte-carlo or importance-sampling";
                                    case "max_calls" ->
                                        "a formula's sample is limited by 'max_population', not 'max_calls'";
                                    default -> "the option '" + key + "' is not used";
                                });
            }
        }
    }

    /** {@code type} is the study's method, or what {@code auto} chose for its model. */
    public static Estimate run(Study study, TimeSpec time, MethodSpec.Type type, Services services) {
        Lifetime lifetime = new Lifetime(study, time, type, services);
        if (study.model() == null) {
            List<InstantLimitState> modes = study.modes().all().stream()
                    .map(FailureModes.Mode::limitState)
                    .map(lifetime::exact)
                    .toList();
            FirstPassage whole = lifetime.targets.meet(
                    lifetime.sampler, lifetime.exact(study.limitState()), modes, services.progress());
            return lifetime.estimate(whole, modes);
        }
        return new LifetimeLearner(study, time, services, lifetime.sampler, lifetime.targets)
                .run()
                .map(learnt ->
                        lifetime.estimate(learnt.passage(), learnt.modes()).with(List.of(), learnt.findings()))
                .orElse(Estimate.unknown(study.plainMeshError(), 0, "max_calls allows too few solves for a surrogate"));
    }

    private InstantLimitState exact(Formula formula) {
        return new InstantLimitState(study.inputs(), time, new InstantLimitState.Exact(formula));
    }

    private Estimate estimate(FirstPassage whole, List<InstantLimitState> modes) {
        List<Finding> findings = new ArrayList<>();
        findings.add(new Finding.Sampling(Keyword.of(
                whole.sample().isPlain() ? MethodSpec.Sampler.MONTE_CARLO : MethodSpec.Sampler.IMPORTANCE_SAMPLING)));
        findings.add(LifetimeCurve.of(whole, targets.cov(), (times, cov) -> {
            double end = times[times.length - 1];
            return sampler.auxiliary()
                    .estimate(
                            whole.state().until(end),
                            modes.stream().map(mode -> mode.until(end)).toList(),
                            times,
                            cov,
                            SplitMix.child(SplitMix.child(study.seed(), 23), times.length),
                            SILENT);
        }));
        if (!modes.isEmpty()) {
            findings.add(modes(modes));
        }
        Estimate estimate = new Estimate(
                whole.pf(),
                whole.cov(),
                whole.interval(),
                whole.errors(),
                targets.bounded() ? MeshError.BOUNDED : study.plainMeshError(),
                whole.sample().size(),
                study.model() == null ? sampler.evaluations() : 0,
                whole.reason(),
                List.of(),
                findings);
        return ParameterUncertainty.addTo(
                estimate,
                study,
                () -> sampler.again(whole, 16_384, PathPass.Keep.FAILURES).kept().stream()
                        .map(failure -> new ParameterUncertainty.Failure(
                                study.inputs().toPhysical(failure.point()), failure.doubt()))
                        .toList());
    }

    private Finding.Modes modes(List<InstantLimitState> modes) {
        List<Finding.ModeEstimate> estimates = new ArrayList<>();
        for (InstantLimitState mode : modes) {
            int k = estimates.size();
            FirstPassage own = sampler.auxiliary()
                    .estimate(
                            mode,
                            List.of(),
                            new double[] {time.span()},
                            Math.max(MODE_COV, targets.cov()),
                            SplitMix.child(SplitMix.child(study.seed(), 24), k),
                            SILENT);
            estimates.add(new Finding.ModeEstimate(
                    study.modes().all().get(k).name(),
                    own.pf() > 0 ? own.pf() : null,
                    own.interval(),
                    null,
                    null,
                    null));
        }
        return new Finding.Modes(estimates);
    }
}
