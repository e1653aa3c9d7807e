package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.GaussianMixtureFit;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.ImportanceSampling.Component;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.lifetime.Anchor;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.InstantSurface;
import dev.tailbound.worker.lifetime.PathPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds an importance density for each kind of anchor.
 *
 * <p>The failures of one instant are searched for as they are, and again with the processes at their extremes, for the system
 * and for each mode. Rounds of the cross-entropy method then follow the paths' own weights, which favour brief failures. The
 * searches' densities keep a share throughout.
 *
 * @param size the points on each level of a search
 */
record AnchorSearch(PassRunner passes, int size, int rounds) {
    private static final double SEARCHED_SHARE = 0.35;

    /** With fewer failures than this, a round has nothing to fit. */
    private static final int FEWEST = 8;

    static AnchorSearch thorough(PassRunner passes) {
        return new AnchorSearch(passes, 2048, 2);
    }

    /** For a sample that only steers. */
    static AnchorSearch rough(PassRunner passes) {
        return new AnchorSearch(passes, 512, 1);
    }

    List<PathSample.Stratum> strata(InstantLimitState system, List<InstantLimitState> modes, int steps, long key) {
        List<InstantLimitState> states =
                Stream.concat(Stream.of(system), modes.stream()).toList();
        List<Component> anywhere = searched(states, Anchor.GRID, SplitMix.child(key, -1));
        double[] cuts = BriefMoments.cuts(system, anywhere, size * size / (128 * 128));
        List<Anchor> anchors = new ArrayList<>(List.of(Anchor.START, Anchor.END));
        for (int k = 1; k < cuts.length; k++) {
            anchors.add(Anchor.grid(cuts[k - 1], cuts[k]));
        }
        List<TimeSpec.RandomProcess> processes = system.time().processes();
        for (int j = 0; j < processes.size(); j++) {
            if (processes.get(j).correlation() == null) {
                anchors.add(Anchor.pulse(j));
            }
        }
        List<PathSample.Stratum> strata = new ArrayList<>();
        for (Anchor anchor : anchors) {
            long own = SplitMix.child(key, strata.size());
            List<Component> found = anchor.equals(Anchor.GRID) ? anywhere : searched(states, anchor, own);
            strata.add(adapted(system, anchor, found, steps, own));
        }
        return strata;
    }

    private List<Component> searched(List<InstantLimitState> states, Anchor anchor, long key) {
        int dimension = states.get(0).inputs().dimension();
        double[] extremes = extremes(states.get(0), anchor);
        List<List<Component>> found = new ArrayList<>();
        List<Component> wide = List.of();
        for (InstantLimitState state : states) {
            for (double[] moves : Vectors.norm(extremes) > 0
                    ? List.of(new double[dimension], extremes)
                    : List.<double[]>of(extremes)) {
                InstantSurface surface = new InstantSurface(state, anchor, moves);
                CrossEntropySearch search = CrossEntropySearch.of(
                        surface, dimension, size, size / 128, SplitMix.child(key, -1 - found.size()));
                List<Component> parts = search.mixture().components().stream()
                        .map(part -> new Component(surface.moved(part.centre()), part.spread(), part.share()))
                        .toList();
                if (search.found()) {
                    found.add(parts);
                } else {
                    wide = parts;
                }
            }
        }
        return found.isEmpty()
                ? wide
                : found.stream()
                        .flatMap(parts -> scaled(parts, 1.0 / found.size()))
                        .toList();
    }

    /** For each coordinate, about the greatest normal score that its process shows at such anchors in the span. */
    private static double[] extremes(InstantLimitState state, Anchor anchor) {
        double[] extremes = new double[state.inputs().dimension()];
        TimeSpec time = state.time();
        double chances = switch (anchor.kind()) {
            case GRID -> Double.POSITIVE_INFINITY;
            case PULSE -> time.processes().get(anchor.process()).values(time.span());
            default -> 0;
        };
        for (int j = 0; j < time.processes().size(); j++) {
            TimeSpec.RandomProcess process = time.processes().get(j);
            int coordinate = state.coordinate(process.slot());
            if (coordinate >= 0 && (process.correlation() != null || j == anchor.process())) {
                extremes[coordinate] = typicalExtreme(Math.min(chances, process.values(time.span())));
            }
        }
        return extremes;
    }

    /** The normal score that one of so many values exceeds, on average; never negative. */
    static double typicalExtreme(double values) {
        return values > 2 ? -StandardNormal.quantile(1 / values) : 0;
    }

    private PathSample.Stratum adapted(
            InstantLimitState state, Anchor anchor, List<Component> searched, int steps, long key) {
        List<Component> mixture = searched;
        boolean inner = anchor.kind() == Anchor.Kind.GRID || anchor.kind() == Anchor.Kind.PULSE;
        for (int round = 0; round < (inner ? rounds : 1); round++) {
            PathSample sample = PathSample.of(
                    state,
                    List.of(stratum(anchor, mixture, SplitMix.child(key, round + 1))),
                    inner ? steps : 1,
                    new double[] {state.time().span()},
                    Math.min(8L * size, size * (1 + searched.size() / 16L)),
                    PathPass.Keep.FAILURES,
                    passes);
            List<Candidate> failures = sample.kept();
            if (failures.size() >= FEWEST) {
                mixture = Stream.concat(scaled(fitted(failures), 1 - SEARCHED_SHARE), scaled(searched, SEARCHED_SHARE))
                        .toList();
            }
        }
        return stratum(anchor, mixture, SplitMix.child(key, 0));
    }

    private static List<Component> fitted(List<Candidate> failures) {
        Points points = new Points(failures.get(0).point().length, failures.size());
        for (Candidate failure : failures) {
            points.weight[points.size] = failure.doubt();
            points.add(failure.point());
        }
        double total = Arrays.stream(points.weight).sum();
        double[] mean = new double[points.dimension()];
        Arrays.setAll(mean, k -> Vectors.dot(points.weight, points.u[k]) / total);
        double radius = -StandardNormal.quantile(Math.max(1e-16, Math.min(0.2, total)));
        return GaussianMixtureFit.fit(points, Math.max(radius, Vectors.norm(mean)));
    }

    private static PathSample.Stratum stratum(Anchor anchor, List<Component> mixture, long key) {
        return new PathSample.Stratum(
                anchor, new ImportanceSampling(SplitMix.child(key, 0), mixture), SplitMix.child(key, 1));
    }

    private static Stream<Component> scaled(List<Component> parts, double share) {
        return parts.stream().map(part -> new Component(part.centre(), part.spread(), share * part.share()));
    }
}
