package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.InitialDesign;
import dev.tailbound.driver.reliability.active.LearntResponses;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.response.ResponseKriging;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.LearningFunction;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.PathPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Learns a model over its variables, {@code t} and the processes' values together, so that no path needs a solve. Each new solve
 * is at the weakest instant of a path whose fate is in doubt.
 *
 * <p>It stops once the surrogate's error is within its target, it has predicted the last few solves, and probes
 * along every variable have shown nothing that it had missed.
 */
final class LifetimeLearner {
    private static final int CHECKS = 4;
    private static final int CANDIDATES = 128;
    private static final double ROUGH_SLACK = 2.5;

    /** In a response's usual variation: an error that is no surprise, and one that is too large even at a far probe. */
    private static final double TRIFLING = 1e-3;

    private static final double GROSS = 0.3;

    /** The surrogate of the limit state and of its modes, and the estimate on it. */
    record Learnt(FirstPassage passage, List<InstantLimitState> modes, List<Finding> findings) {}

    private final Study study;
    private final TimeSpec time;
    private final InstantChart chart;
    private final Study charted;
    private final Services services;
    private final PathSampler sampler;
    private final LifetimeTargets targets;
    private final BudgetedSolver solves;
    private final MeshAccuracy mesh;
    private final List<Observation> observations = new ArrayList<>();
    private ResponseKriging kriging;
    private Finding.@Nullable Search search;
    private int steps;
    private int passed;
    private double recentDoubt = 1;

    LifetimeLearner(Study study, TimeSpec time, Services services, PathSampler sampler, LifetimeTargets targets) {
        this.study = study;
        this.time = time;
        this.services = services;
        this.sampler = sampler;
        this.targets = targets;
        chart = InstantChart.of(study.inputs(), time);
        charted = study.over(chart.coordinates());
        solves = new BudgetedSolver(charted, services.solver());
        mesh = new MeshAccuracy(study, targets.bounded());
        kriging = untrained();
    }

    private ResponseKriging untrained() {
        return new ResponseKriging(
                charted, study.method().learnOrDefault(), LearningFunction.DOUBT, targets.bounded() ? mesh : null);
    }

    /** Empty if {@code max_calls} allows too few solves for a surrogate. */
    Optional<Learnt> run() {
        MethodSpec method = study.method();
        int dimension = chart.coordinates().dimension();
        int size = Objects.requireNonNullElse(method.designSize(), kriging.designSize(dimension) + 4);
        observations.addAll(solve(InitialDesign.of(method, size, dimension, SplitMix.child(study.seed(), 20))));
        if (observations.size() < 3) {
            return Optional.empty();
        }
        while (true) {
            FittedSurrogate fitted = kriging.train(observations, recentDoubt <= 1.5 * targets.surrogate());
            FirstPassage rough = sampler.rough(
                    state(fitted), modes(fitted), SplitMix.child(SplitMix.child(study.seed(), 21), steps));
            services.progress()
                    .step(rough.pf(), rough.interval(), rough.sample().size());
            steps++;
            double doubt = FirstPassage.width(rough.surrogate());
            if (doubt < 0.6 && refined(rough, ROUGH_SLACK)) {
                continue;
            }
            // One small sample's doubt is noisy, so each counts for a third.
            recentDoubt = doubt + (Math.min(recentDoubt, 4 * doubt + 2 * targets.surrogate()) - doubt) * 2 / 3;
            List<Candidate> candidates = rough.sample().kept();
            if ((passed >= CHECKS && recentDoubt <= targets.surrogate())
                    || candidates.isEmpty()
                    || solves.left() == 0) {
                if (search == null && solves.left() > 0 && probesSurprise(fitted, rough.pf())) {
                    continue;
                }
                FirstPassage whole = targets.meet(sampler, state(fitted), modes(fitted), services.progress());
                if (whole.reason() != null && refined(whole, 1)) {
                    continue;
                }
                boolean sure = FirstPassage.width(whole.surrogate()) <= targets.surrogate();
                candidates = sure || solves.left() == 0
                        ? List.of()
                        : sampler.again(whole, 4096, PathPass.Keep.DOUBTS).kept();
                if (candidates.isEmpty()) {
                    return Optional.of(concluded(fitted, whole, sure && (passed >= CHECKS || whole.pf() == 0)));
                }
                recentDoubt = 2 * FirstPassage.width(whole.surrogate());
            }
            enrich(fitted, candidates.subList(0, Math.min(CANDIDATES, candidates.size())));
        }
    }

    private void enrich(FittedSurrogate fitted, List<Candidate> candidates) {
        for (Observation fresh :
                solve(fitted.rule().pick(0, candidates, study.method().batchOrDefault()))) {
            passed = wasPredicted(fitted, fresh) ? passed + 1 : 0;
            observations.add(fresh);
        }
    }

    private static boolean wasPredicted(FittedSurrogate fitted, Observation fresh) {
        LearntResponses responses = Objects.requireNonNull(fitted.responses());
        return responses.surprise(fresh) == 0 || responses.error(fresh) < TRIFLING;
    }

    /** If the solves' bounds are too wide for the tolerance, solves their points again on finer meshes, and says so. */
    private boolean refined(FirstPassage found, double slack) {
        if (solves.left() < 2L * observations.size() || !mesh.tighten(found, targets.mesh(), slack)) {
            return false;
        }
        List<double[]> points = observations.stream().map(Observation::u).toList();
        observations.clear();
        observations.addAll(solve(points));
        kriging = untrained();
        passed = 0;
        return true;
    }

    private List<Observation> solve(List<double[]> points) {
        List<Observation> made =
                solves.at(points.stream().map(chart::clamped).toList(), mesh.fidelity(), targets.bounded());
        for (Observation observation : made) {
            if (!Double.isFinite(observation.value() + observation.bounds().halfWidth())) {
                throw new RunFailedException("the limit state or its bounds are infinite at "
                        + study.inputs().describe(chart.coordinates().toPhysical(observation.u()))
                        + ", and no surrogate can be fitted to that");
            }
        }
        return made;
    }

    /** Those that the surrogate gets wrong towards failure are learnt from, and the probes are then made again later. */
    private boolean probesSurprise(FittedSurrogate fitted, double pf) {
        double reach = Math.min(6, -StandardNormal.quantile(Math.max(1e-12, Math.min(0.5, pf)) / 20));
        List<double[]> probes = chart.probes(Objects.requireNonNull(study.model()), reach);
        if (probes.size() > solves.left()) {
            return false;
        }
        List<double[]> wrong = solves.attempt(probes, mesh.rough()).get().stream()
                .flatMap(Optional::stream)
                .filter(probe -> Double.isFinite(probe.value()) && isMissed(fitted, probe))
                .map(Observation::u)
                .toList();
        search = wrong.isEmpty() ? new Finding.Search(probes.size(), reach, reach) : null;
        observations.addAll(solve(wrong));
        passed = wrong.isEmpty() ? passed : 0;
        return !wrong.isEmpty();
    }

    private boolean isMissed(FittedSurrogate fitted, Observation probe) {
        if (observations.stream().anyMatch(known -> Arrays.equals(known.u(), probe.u()))) {
            return false;
        }
        Points predicted = Points.evaluated(List.of(probe.u()), surface(fitted));
        return (probe.fails() && predicted.mean[0] > 0 && !wasPredicted(fitted, probe))
                || Objects.requireNonNull(fitted.responses()).surprise(probe) > GROSS;
    }

    private Learnt concluded(FittedSurrogate fitted, FirstPassage whole, boolean settled) {
        List<Finding> findings =
                List.of(new Finding.Learning(steps), Objects.requireNonNullElse(search, new Finding.Search(0, 0, 0)));
        FirstPassage judged = whole;
        if (!settled) {
            judged = whole.stoppedBy(String.format(
                    Locale.ROOT,
                    "max_calls stopped the learning at %d solves, before the surrogate had passed its checks. Its error"
                            + " is %.3g %% of Pf, and the target is %.3g %%",
                    solves.limit() - solves.left(),
                    100 * FirstPassage.width(whole.surrogate()),
                    100 * targets.surrogate()));
        } else if (search == null) {
            judged = whole.stoppedBy("max_calls left too few solves for the search for hidden failure regions");
        }
        return new Learnt(judged, modes(fitted), findings);
    }

    private static ResponseSurface surface(FittedSurrogate fitted) {
        return fitted.domains().surfaces().get(0);
    }

    private InstantLimitState state(FittedSurrogate fitted) {
        return new InstantLimitState(
                study.inputs(),
                time,
                new InstantLimitState.Kriged(surface(fitted), chart.coordinates(), targets.bounded()));
    }

    private List<InstantLimitState> modes(FittedSurrogate fitted) {
        return Objects.requireNonNull(fitted.responses()).modes().stream()
                .map(this::state)
                .toList();
    }
}
