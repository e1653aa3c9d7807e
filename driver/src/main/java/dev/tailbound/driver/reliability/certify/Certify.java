package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Side;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.cascade.Cascade;
import dev.tailbound.worker.cascade.CascadeSums;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Meets a tolerance on Pf with no surrogate. The mesh, the basis and the density are fixed first, and the sample that counts is drawn
 * after them. Each of its points is settled by bounds on the exact solution, reduced or full, or else is counted both ways.
 */
public final class Certify {
    /** Smaller probabilities lie in part beyond {@link Points#REACH}. */
    static final double SMALLEST = 1e-13;

    /** The share of the tolerance that the bounds may take. Points are cheaper than solves, so it is the larger part. */
    private static final double GAP_SHARE = 0.6;

    private static final int MOST_SAMPLES = 4;
    private static final long LEAST_SIZE = 20_000;
    private static final int LARGEST_BATCH = 64;

    /** What the search for a first failure may cost, in nanoseconds. */
    private static final double PATIENCE = 5e9;

    /** A mode below this share of the system's Pf gets only an upper bound. */
    private static final double SLIGHT = 1e-3;

    private final Study study;
    private final Services services;
    private final SharedMesh solves;
    private final ImportanceDensity density;
    private final BasisTraining training;
    private final double tolerance;
    private final long most;

    private Certify(Study study, Services services) {
        this.study = study;
        this.services = services;
        tolerance = study.method().toleranceOrDefault();
        most = study.method().maxPopulationOrDefault();
        solves = new SharedMesh(study, services.solver());
        density = new ImportanceDensity(study.inputs().dimension());
        training = new BasisTraining(study, services, solves, density);
    }

    /** The study must have no {@link Applicability#obstacle}. */
    public static Estimate run(Study study, Services services) {
        return new Certify(study, services).run();
    }

    /** The size at which a sample like this one has a given half-width from sampling alone. */
    static long sizeFor(CascadeSample sample, double width) {
        double ratio = 1.96 * sample.cov() / width;
        return Double.isNaN(ratio) ? 0 : (long) Math.ceil((double) sample.size() * ratio * ratio);
    }

    private Estimate run() {
        double budget = GAP_SHARE * tolerance;
        for (int attempt = 1; ; ) {
            CascadeSample pilot = training.narrowTo(budget);
            Long asked = study.method().population();
            long size = Math.max(
                    Math.max(LEAST_SIZE, asked == null ? 0 : asked),
                    Math.min(32 * pilot.size(), sizeFor(pilot, tolerance)));
            CascadeSample sample = new CascadeSample(
                    services.passes(),
                    solves.cascade(),
                    density.population(training.nextKey()),
                    within(size),
                    (int) Math.min(10_000, Math.max(1, solves.callsLeft())),
                    false);
            if (!complete(sample)) {
                continue;
            }
            if (sample.width() <= tolerance
                    || sample.gap() < 0.8 * tolerance
                    || pilot.gap() > budget
                    || attempt++ == MOST_SAMPLES) {
                return estimate(sample);
            }
            budget *= 0.7;
        }
    }

    /** A size in whole blocks that is within the study's limit. */
    private long within(long size) {
        int block = solves.cascade().blockSize();
        return block * Math.max(1, Math.min((size + block - 1) / block, most / block));
    }

    /** Adds points and full solves until the tolerance is met or neither helps. False if the density has changed instead. */
    private boolean complete(CascadeSample sample) {
        boolean solvesHelp = !solves.needsOneSnapshot() || solves.hasAllowances();
        int batch = 8;
        while (true) {
            services.progress().step(sample.pf(0, Side.MIDDLE), sample.interval(0), sample.size());
            if (training.covers(sample)) {
                return false;
            }
            double greatest = sample.pf(0, Side.UPPER);
            if (sample.width() <= tolerance || (greatest > 0 && greatest < SMALLEST)) {
                return true;
            }
            double gap = sample.gap();
            double sampling = 1.96 * sample.cov();
            List<CascadeSums.Drawn> open = sample.open();
            boolean solving = solvesHelp
                    && gap > 0.7 * tolerance * (sampling < GAP_SHARE * tolerance ? 0.5 : 1)
                    && !open.isEmpty()
                    && solves.callsLeft() > 0
                    && (batch > 8 || gap > 0.7 * tolerance);
            double wanted = solving || gap > 0.9 * tolerance ? 0.55 * tolerance : 0.97 * (tolerance - gap);
            long size = greatest > 0
                    ? sizeFor(sample, wanted)
                    : (long) (PATIENCE
                            / (solves.cascade().entryCost()
                                    + solves.cascade().bounds().cost(0)));
            // The interval is a little wider than the sum of its two parts, so a sample that seems large enough may
            // still be short.
            size = within(Math.min(
                    32 * sample.size(),
                    solving || gap > 0.9 * tolerance || greatest == 0
                            ? size
                            : Math.max(size, sample.size() * 21 / 20)));
            if (size > sample.size()) {
                sample.growTo(size);
            } else if (solving) {
                double excess =
                        (sample.width() - tolerance) * 2 * sample.interval(0).middle() * (double) sample.size();
                solvesHelp = settle(
                        sample,
                        open.subList(0, (int) Math.min(Math.min(batch, open.size()), solves.callsLeft())),
                        excess);
                batch = Math.min(LARGEST_BATCH, 2 * batch);
            } else {
                return true;
            }
        }
    }

    /** Solves the heaviest points in full, up to the given weight, and says whether that settles enough of them to go on. */
    private boolean settle(CascadeSample sample, List<CascadeSums.Drawn> open, double weight) {
        int count = 0;
        for (double sum = 0; count < open.size() && (sum < weight || count < 4); count++) {
            sum += open.get(count).weight();
        }
        List<double[]> points = open.stream()
                .limit(count)
                .map(sample::point)
                .map(study.inputs()::toPhysical)
                .toList();
        List<Evaluation> solved = solves.bound(points);
        int settled = 0;
        for (int k = 0; k < count; k++) {
            settled += sample.settle(
                            open.get(k),
                            solves.states(points.get(k), solved.get(k).solution()))
                    ? 1
                    : 0;
        }
        return 8 * settled >= count || count < 8;
    }

    private Estimate estimate(CascadeSample sample) {
        Cascade cascade = solves.cascade();
        services.progress().surfaces(cascade.surface(0, cascade.stageWithin(5e4)), null, null);
        List<Finding> findings =
                new ArrayList<>(List.of(sample.certificate(solves.isStrict(), solves.snapshots(), solves.elements())));
        density.likeliest().map(new ReducedDesignPoints(cascade)::sensitivity).ifPresent(findings::add);
        if (!study.modes().isEmpty()) {
            findings.add(modes(sample));
        }
        List<String> warnings = new ArrayList<>();
        if (!solves.isStrict()) {
            warnings.add(
                    "The result is not certified, since some of the bounds that settled its points are widened by an estimate.");
        }
        if (sample.undefinedShare() > 0.01 * tolerance) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "At some points a material is impossible or the limit state has no value. They are counted both ways, and are %.2g %% of the greatest Pf.",
                    100 * sample.undefinedShare()));
        }
        return new Estimate(
                sample.pf(0, Side.MIDDLE),
                sample.pf(0, Side.MIDDLE) > 0 ? sample.cov() : Double.NaN,
                sample.interval(0),
                new Errors(
                        sample.confidence(0, Side.MIDDLE),
                        null,
                        new Interval(
                                sample.pf(0, Side.LOWER),
                                Math.max(sample.pf(0, Side.LOWER), sample.pf(0, Side.UPPER)))),
                MeshError.BOUNDED,
                sample.size(),
                0,
                shortfall(sample),
                warnings,
                findings);
    }

    private @Nullable String shortfall(CascadeSample sample) {
        double greatest = sample.pf(0, Side.UPPER);
        if (greatest == 0) {
            return "no failure was found among " + sample.size() + " points, so only an upper bound on Pf is known";
        }
        if (greatest < SMALLEST) {
            return "Pf is below " + SMALLEST + ", which is too small to resolve";
        }
        String cause = sample.gap() < 0.8 * tolerance && within(sample.size() + 1) == sample.size()
                ? "max_population stopped the sample at " + sample.size() + " points"
                : solves.callsLeft() < 3
                        ? "max_calls ended the full solves"
                        : "the mesh and the basis could be improved no further";
        return sample.width() <= tolerance
                ? null
                : String.format(
                        Locale.ROOT,
                        "%s, where the interval's half-width is %.3g, of which the bounds leave %.3g, and the tolerance is %.3g",
                        cause,
                        sample.width(),
                        sample.gap(),
                        tolerance);
    }

    private Finding modes(CascadeSample sample) {
        boolean series =
                study.modes().arrangement(study.limitState(), solves.slots()) == FailureModes.Arrangement.SERIES;
        return new Finding.Modes(IntStream.rangeClosed(1, study.modes().all().size())
                .mapToObj(k -> {
                    double pf = sample.pf(k, Side.MIDDLE);
                    boolean known = sample.pf(k, Side.LOWER) > 0 && pf >= SLIGHT * sample.pf(0, Side.MIDDLE);
                    double upper = sample.interval(k).upper();
                    Interval bound = new Interval(
                            0,
                            series && sample.pf(k, Side.UPPER) == 0
                                    ? Math.min(upper, sample.interval(0).upper())
                                    : upper);
                    return new Finding.ModeEstimate(
                            study.modes().all().get(k - 1).name(),
                            known ? pf : null,
                            known ? sample.interval(k) : bound,
                            null,
                            null,
                            null);
                })
                .toList());
    }
}
