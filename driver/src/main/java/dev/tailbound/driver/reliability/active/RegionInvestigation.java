package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.search.TangentPlane;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows up the solves that fail in a way that the surrogate does not explain.
 *
 * <p>A far probe is no place to learn, and may only show that the surrogate extrapolates badly. So its tangent plane is
 * measured, and the model is solved where that plane says the region comes nearest. If that solve is unexplained too, the
 * region is real, and a stencil of solves around it starts a new branch of the surrogate.
 */
final class RegionInvestigation {
    /** What the last proposal was for. */
    private enum Step {
        NONE,
        GRADIENT,
        NEAR_POINT,
        SHALLOW_POINT,
        MIDPOINT,
        STENCIL
    }

    /** The least {@link LearntResponses#surprise} that counts: at a far probe, at a pick, and where a tangent plane led. */
    private static final double FAR = 2;

    private static final double PICKED = 0.4;
    private static final double LED = 0.02;

    /** A probe whose responses were predicted to within this is explained. */
    private static final double ACCURATE = 0.1;

    /** A probe this far along the way to the centre of a known region belongs to it. */
    private static final double WITHIN = 0.8;

    /** Learning has stalled if the surrogate still expects to misclassify this share of Pf after many solves. */
    private static final double STALLED = 0.2;

    /** After this many stencils that led to no branch, a stall is taken to have another cause than a kink. */
    private static final int MOST_FUTILE = 2;

    /** A first solve whose limit state is this many times the median size is kept from the first fit. */
    private static final double OUTLYING = 8;

    private static final double STEP = 0.4;
    private static final double DEPTH = 0.7;
    private static final int MOST = 12;

    private final int dimension;
    private final HiddenRegionSearch search;
    private final List<Observation> training;
    private final Deque<Observation> held = new ArrayDeque<>();
    private final Set<Observation> examined = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<TangentPlane> planes = new ArrayList<>();
    private final List<double[]> regions = new ArrayList<>();
    private Step step = Step.NONE;
    private Proposal next = Proposal.NONE;
    private @Nullable Observation subject;

    /** The solve at the middle of the stencil under way, which is held back until the stencil is solved. */
    private @Nullable Observation centre;

    private double distance;
    private int investigations;
    private boolean stalled;
    private int stalledTimes;
    private int surroundedAt;
    private int firstBranches;
    private @Nullable Observation unexplained;

    /** Solves that the surrogate is to learn from are added to {@code training}. */
    RegionInvestigation(int dimension, HiddenRegionSearch search, List<Observation> training) {
        this.dimension = dimension;
        this.search = search;
        this.training = training;
    }

    /** A failing point in each region that was found. */
    List<double[]> regions() {
        return regions;
    }

    /** A failing probe that could not be traced to any region, if there is one. */
    Optional<Observation> unexplained() {
        return Optional.ofNullable(unexplained);
    }

    boolean isBusy() {
        return step != Step.NONE || !held.isEmpty();
    }

    /** Passes ordinary solves on for training, but holds back any that may belong to a new region. */
    void screen(List<Observation> solved, @Nullable FittedSurrogate fitted) {
        double[] sizes =
                solved.stream().mapToDouble(o -> Math.abs(o.value())).sorted().toArray();
        for (Observation o : solved) {
            boolean odd = dimension > 2
                    && investigations < MOST
                    && (fitted == null
                            ? sizes.length > 4 && -o.value() > OUTLYING * sizes[sizes.length / 2]
                            : surprise(fitted, o) > PICKED);
            (odd || (stalled && held.isEmpty()) ? held : training).add(o);
        }
    }

    /** Takes solves on the wrong side of the surrogate's contour. The first may show a kink, and is given a stencil. */
    void refute(List<Observation> wrong) {
        boolean traced = dimension > 2 && investigations < MOST && !wrong.isEmpty();
        training.addAll(wrong.subList(traced ? 1 : 0, wrong.size()));
        if (traced) {
            investigations++;
            surround(wrong.get(0), wrong.get(0).u());
        }
    }

    /** Gives up, and lets the surrogate learn from what was held back. */
    void release() {
        Stream.ofNullable(centre).forEach(training::add);
        centre = null;
        training.addAll(held);
        held.clear();
        step = Step.NONE;
    }

    /** The next solves for the solves that were held back, or for the investigation under way. */
    Proposal proceed(FittedSurrogate fitted) {
        while (step == Step.NONE && !held.isEmpty()) {
            Observation odd = held.remove();
            if (investigations < MOST && (stalled || surprise(fitted, odd) > PICKED)) {
                investigations++;
                stalledTimes += stalled ? 1 : 0;
                surround(odd, odd.u());
            } else {
                training.add(odd);
            }
        }
        return step == Step.NONE ? Proposal.NONE : next;
    }

    /** Starts on the deepest probe that the surrogate does not explain, and says whether there was one. */
    boolean start(FittedSurrogate fitted, SampleEstimate sample) {
        distance = HiddenRegionSearch.needed(sample.leading().pf());
        Observation probe = search.probes().stream()
                .filter(o -> o.fails() && !examined.contains(o) && isSuspect(fitted, sample, o))
                .min(Comparator.comparingDouble(Observation::value))
                .orElse(null);
        if (probe == null) {
            return false;
        }
        examined.add(probe);
        subject = probe;
        if (investigations++ >= MOST) {
            unexplained = probe;
            return false;
        }
        if (dimension <= 2 || Vectors.norm(probe.u()) <= distance + 2 * DEPTH) {
            propose(Step.NEAR_POINT, Proposal.training(List.of(probe.u())));
        } else {
            propose(
                    Step.GRADIENT,
                    Proposal.probing(TangentPlane.stencil(probe.u(), Vectors.scaled(probe.u(), -1), STEP)));
        }
        return true;
    }

    private boolean isSuspect(FittedSurrogate fitted, SampleEstimate sample, Observation probe) {
        if (planes.stream().anyMatch(plane -> Math.abs(plane.at(probe.u()) - probe.value()) <= plane.tolerance())) {
            return false;
        }
        boolean predictedSafe = isPredictedSafe(fitted, probe);
        if (fitted.responses() == null) {
            return predictedSafe;
        }
        // Far out, a flexible surrogate may call a probe failed by chance, so its sign alone explains nothing.
        boolean known = sample.population() instanceof ImportanceSampling mixture
                && mixture.components().stream()
                        .map(ImportanceSampling.Component::centre)
                        .anyMatch(centre -> Vectors.norm(centre) > 0
                                && Vectors.dot(centre, probe.u()) >= WITHIN * Vectors.dot(centre, centre));
        boolean inaccurate = fitted.responses().error(probe) > ACCURATE;
        return known ? (predictedSafe && inaccurate) || surprise(fitted, probe) > FAR : predictedSafe || inaccurate;
    }

    private static boolean isPredictedSafe(FittedSurrogate fitted, Observation observation) {
        return Points.evaluated(List.of(observation.u()), fitted.domains().margin(FailureDomains.CENTRAL, 0)).mean[0]
                > 0;
    }

    /** Notes how learning is going. If it has stalled, the cause may be a kink, and the next pick is given a stencil. */
    void watch(FittedSurrogate fitted, SampleEstimate sample) {
        LearntResponses responses = fitted.responses();
        if (responses == null || dimension <= 2 || isBusy()) {
            return;
        }
        if (!responses.orphans().isEmpty() && investigations < MOST) {
            investigations++;
            double[] orphan = responses.orphans().get(0);
            surround(orphan, orphan, List.of(Vectors.scaled(orphan, 1 + STEP / Math.max(1, Vectors.norm(orphan)))));
            return;
        }
        ProbabilityEstimate probability = sample.leading();
        boolean stalls = probability.misclassified() > STALLED * probability.pf()
                && probability.pf() > 0
                && training.size() >= surroundedAt + 2 * dimension + 12 + (stalledTimes == 0 ? dimension : 0);
        firstBranches = firstBranches == 0 ? responses.branches() : firstBranches;
        stalled = stalls && investigations < MOST && stalledTimes < MOST_FUTILE + responses.branches() - firstBranches;
    }

    /** Takes the answers to a proposal of probes. */
    void tellProbes(List<Optional<Observation>> answers, FittedSurrogate fitted) {
        search.spent(answers.size());
        Step told = step;
        step = Step.NONE;
        if (told == Step.MIDPOINT) {
            answers.forEach(answer -> answer.ifPresent(search.probes()::add));
            return;
        }
        Observation probe = Objects.requireNonNull(subject);
        TangentPlane plane = TangentPlane.of(
                probe.u(),
                probe.value(),
                next.probes(),
                answers.stream()
                        .mapToDouble(answer -> answer.map(Observation::value).orElse(Double.NaN))
                        .toArray());
        if (Double.isFinite(plane.beta())) {
            planes.add(plane);
            propose(Step.NEAR_POINT, Proposal.training(List.of(nearPoint(plane, fitted))));
        } else {
            unexplained = probe;
        }
    }

    /** A point on the plane's failing side, about as near as a region that matters, and if possible not in a known one. */
    private double[] nearPoint(TangentPlane plane, FittedSurrogate fitted) {
        double side = Arrays.stream(plane.point()).map(Math::abs).max().orElseThrow();
        double[] nearest =
                Vectors.scaled(plane.direction(), Math.min(distance, Math.max(plane.beta(), distance - 1)) + DEPTH);
        Arrays.setAll(nearest, k -> Math.max(-side, Math.min(side, nearest[k])));
        List<double[]> path = IntStream.range(0, 16)
                .mapToObj(i -> between(nearest, plane.point(), i / 16.0))
                .filter(point -> Vectors.norm(point) <= Vectors.norm(nearest) + 2)
                .toList();
        return firstSafe(path, fitted).orElse(path.get(0));
    }

    private static Optional<double[]> firstSafe(List<double[]> points, FittedSurrogate fitted) {
        double[] margins = Points.evaluated(points, fitted.domains().margin(FailureDomains.CENTRAL, 0)).mean;
        return IntStream.range(0, points.size())
                .filter(i -> margins[i] > 0)
                .mapToObj(points::get)
                .findFirst();
    }

    /** Takes the solves of a proposal for training. A method that compares meshes has several for each point. */
    void tell(List<Observation> solved, FittedSurrogate fitted) {
        search.spent(solved.size());
        Step told = step;
        step = Step.NONE;
        if (told == Step.STENCIL) {
            List<Observation> stencil =
                    Stream.concat(Stream.ofNullable(centre), solved.stream()).toList();
            centre = null;
            if (fitted.responses() != null && !stencil.isEmpty()) {
                fitted.responses().expectRegion(stencil);
            }
            training.addAll(stencil);
            return;
        }
        if (solved.isEmpty()) {
            return;
        }
        Observation from = Objects.requireNonNull(subject);
        Observation near = solved.get(solved.size() - 1);
        TangentPlane plane = from.u() == near.u() || planes.isEmpty() ? null : planes.get(planes.size() - 1);
        boolean predictedSafe = isPredictedSafe(fitted, near);
        if (dimension > 2 && near.fails() && (predictedSafe || surprise(fitted, near) > LED)) {
            training.addAll(solved.subList(0, solved.size() - 1));
            surround(near, plane == null ? near.u() : plane.direction());
            return;
        }
        training.addAll(solved);
        if (plane == null || plane.beta() >= distance) {
            return;
        }
        if (near.fails()) {
            // A known mode that fails more deeply here would hide the plane's, which may still show at a shallower
            // point.
            boolean masked = near.value() < plane.at(near.u()) - plane.tolerance() && surprise(fitted, from) > FAR;
            if (masked && told == Step.NEAR_POINT) {
                firstSafe(plane.shallowFailures(DEPTH), fitted)
                        .ifPresent(point -> propose(Step.SHALLOW_POINT, Proposal.training(List.of(point))));
            }
        } else {
            // The plane says that the region matters and the solve says not, so the region is curved.
            planes.remove(planes.size() - 1);
            propose(Step.MIDPOINT, Proposal.probing(List.of(between(near.u(), from.u(), 0.5))));
        }
    }

    private void surround(Observation solved, double[] deeper) {
        centre = solved;
        surround(solved.u(), deeper, List.of());
        if (solved.fails()) {
            regions.add(solved.u());
        }
    }

    /** Proposes some {@code first} points, and then a stencil. */
    private void surround(double[] point, double[] deeper, List<double[]> first) {
        stalled = false;
        surroundedAt = training.size() + dimension;
        search.regionFound();
        propose(
                Step.STENCIL,
                Proposal.training(Stream.concat(first.stream(), TangentPlane.stencil(point, deeper, STEP).stream())
                        .toList()));
    }

    private void propose(Step purpose, Proposal proposal) {
        step = purpose;
        next = proposal;
    }

    private static double surprise(FittedSurrogate fitted, Observation observation) {
        return fitted.responses() == null ? 0 : fitted.responses().surprise(observation);
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = Vectors.scaled(from, 1 - share);
        Vectors.addTo(point, share, to);
        return point;
    }
}
