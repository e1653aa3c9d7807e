package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.worker.classification.Pass;
import dev.tailbound.worker.lifetime.Anchor;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.PathEvent;
import dev.tailbound.worker.lifetime.PathPass;
import dev.tailbound.worker.lifetime.PathSums;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Refines the grid and grows a sample of paths, until the errors of the time step and of sampling meet their targets. */
final class PathSampler {
    /** From this Pf up, plain paths are as cheap as anchored ones. */
    private static final double COMMON = 0.1;

    /** The points of each stratum on which a grid is judged first, and those of the plain sample that checks the result. */
    private static final int PILOT = 2048;

    /** No fewer in each stratum end a run, so that rare heavy weights have had a chance to show. */
    private static final int LEAST = 4096;

    /** Without {@code max_population}, a sample stops at this many instants, or at the number of paths below if more. */
    private static final double MOST_INSTANTS = 1e11;

    private static final double MOST_PATHS = 2e5;

    private static final long AUXILIARY = 1 << 20;

    /** Smaller probabilities at one instant lie in part beyond the reach of the samplers. */
    private static final double SMALLEST = 1e-14;

    private final long asked;
    private final @Nullable Long maxPopulation;
    private final PassRunner passes;
    private final MethodSpec.@Nullable Sampler sampler;
    private long evaluations;

    PathSampler(MethodSpec method, PassRunner runner) {
        this(
                switch (method.type()) {
                    case MONTE_CARLO -> MethodSpec.Sampler.MONTE_CARLO;
                    case IMPORTANCE_SAMPLING -> MethodSpec.Sampler.IMPORTANCE_SAMPLING;
                    default -> method.sampler();
                },
                method.population() == null ? 0 : method.population(),
                method.maxPopulation(),
                runner);
    }

    private PathSampler(
            MethodSpec.@Nullable Sampler sampler, long asked, @Nullable Long maxPopulation, PassRunner runner) {
        this.sampler = sampler;
        this.asked = asked;
        this.maxPopulation = maxPopulation;
        passes = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                T summary = runner.run(pass);
                evaluations += summary instanceof PathSums sums ? sums.evaluations() : 0;
                return summary;
            }
        };
    }

    /** For the early part of the curve and for the modes, which may be far too rare for the study's own sampler. */
    PathSampler auxiliary() {
        return new PathSampler(null, 0, Math.min(AUXILIARY, maxPopulation == null ? AUXILIARY : maxPopulation), passes);
    }

    /** The instants of all the paths so far. */
    long evaluations() {
        return evaluations;
    }

    /** A small sample on a coarse grid, with the points at which a surrogate is in doubt. */
    FirstPassage rough(InstantLimitState state, List<InstantLimitState> modes, long key) {
        int steps = TimeStep.firstSteps(state.time()) / 4;
        List<PathSample.Stratum> strata = AnchorSearch.rough(passes).strata(state, modes, steps, key);
        return first(state, strata, steps, times(state), PILOT / 2, PathPass.Keep.DOUBTS);
    }

    /** More paths like those of an estimate, which keep some of their points. */
    PathSample again(FirstPassage known, int size, PathPass.Keep keep) {
        return first(known.state(), known.strata(), known.sample().steps(), times(known.state()), size, keep)
                .sample();
    }

    private static double[] times(InstantLimitState state) {
        return new double[] {state.time().span()};
    }

    /**
     * The estimate over the state's span.
     *
     * @param modes guide the search
     * @param times the ends of the periods in which first passages are counted
     * @param cov the target of sampling, and of the relative width that the time step leaves
     */
    FirstPassage estimate(
            InstantLimitState state,
            List<InstantLimitState> modes,
            double[] times,
            double cov,
            long key,
            Progress progress) {
        int steps = TimeStep.firstSteps(state.time());
        List<PathSample.Stratum> anchored = AnchorSearch.thorough(passes).strata(state, modes, steps, key);
        FirstPassage pilot = first(state, anchored, steps, times, PILOT, PathPass.Keep.NOTHING);
        while (pilot.step().refined(steps, 0.8 * cov) > steps) {
            steps = pilot.step().refined(steps, 0.8 * cov);
            pilot = first(state, anchored, steps, times, PILOT, PathPass.Keep.NOTHING);
        }
        List<PathSample.Stratum> unanchored = List.of(new PathSample.Stratum(
                Anchor.NONE,
                new CrudeMonteCarlo(state.inputs().dimension(), SplitMix.child(key, -1)),
                SplitMix.child(key, -2)));
        FirstPassage plain = first(state, unanchored, steps, times, PILOT, PathPass.Keep.NOTHING);
        if (sampler == MethodSpec.Sampler.MONTE_CARLO
                || (sampler == null && pilot.pf() > COMMON)
                || pilot.sample().probability(PathEvent.MAY_FAIL) == 0) {
            boolean hopeless = sampler != MethodSpec.Sampler.MONTE_CARLO && plain.pf() == 0;
            return grown(plain, times, cov, hopeless ? 8L * PILOT : most(steps), progress);
        }
        FirstPassage found = grown(pilot, times, cov, most(steps), progress);
        // Plain paths see only what is common, but rest on no search.
        boolean missed = plain.sampling().lower() > 10 * found.interval().upper()
                || plain.pf() - found.interval().upper() > 4 * plain.step().standardError();
        return missed && plain.pf() * PILOT > 2 ? grown(plain, times, cov, most(steps), progress) : found;
    }

    private long most(int steps) {
        return maxPopulation != null
                ? maxPopulation
                : (long) Math.max(Math.max(MOST_PATHS, MOST_INSTANTS / steps), (double) asked);
    }

    private FirstPassage first(
            InstantLimitState state,
            List<PathSample.Stratum> strata,
            int steps,
            double[] times,
            long size,
            PathPass.Keep keep) {
        long allowed = Math.min(size, most(steps) / strata.size());
        return FirstPassage.of(state, strata, PathSample.of(state, strata, steps, times, allowed, keep, passes));
    }

    private FirstPassage grown(FirstPassage start, double[] times, double cov, long most, Progress progress) {
        FirstPassage now = start;
        long least = Math.min(most, Math.max(asked, (long) LEAST * now.strata().size()));
        while (true) {
            PathSample sample = now.sample();
            progress.step(now.pf(), now.interval(), sample.size());
            int steps = now.cov() < Math.max(cov, 0.1) ? now.step().refined(sample.steps(), 1.3 * cov) : 0;
            if (steps > sample.steps()) {
                now = first(now.state(), now.strata(), steps, times, PILOT, PathPass.Keep.NOTHING);
                continue;
            }
            if (now.cov() <= cov && sample.size() >= least) {
                return judged(now, cov);
            }
            double shrink = now.pf() > 0 ? Math.min(now.cov() <= cov ? 1e3 : 0.98, cov / now.cov()) : 0.1;
            PathSample more = sample.grown(shrink, least, most, passes);
            if (more.size() == sample.size()) {
                return judged(now, cov);
            }
            now = FirstPassage.of(now.state(), now.strata(), more);
        }
    }

    private static FirstPassage judged(FirstPassage found, double cov) {
        PathSample sample = found.sample();
        if (found.pf() == 0) {
            return found.stoppedBy(
                    "no failure was found among " + sample.size() + " paths, so only an upper bound on Pf is known");
        }
        if (found.pf() < SMALLEST * sample.steps()) {
            return found.stoppedBy("Pf is too small to resolve over so long a span");
        }
        if (found.cov() > cov) {
            return found.stoppedBy(String.format(
                    Locale.ROOT,
                    "max_population stopped the sample at %d paths, where the coefficient of variation is %.3g and"
                            + " the target %.3g",
                    sample.size(),
                    found.cov(),
                    cov));
        }
        return found.step().meets(1.3 * cov)
                ? found
                : found.stoppedBy("the limit of " + TimeStep.MOST_STEPS + " time steps does not resolve the failures");
    }
}
