package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Side;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.cascade.Cascade;
import dev.tailbound.worker.cascade.CascadeSums;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the gap that the reduced bounds leave in Pf. Each round draws a pilot sample, and either adds some of its open points to the
 * basis, or refines the mesh at them and begins the basis again. The mesh's part of the gap is what is left at a point of the basis.
 */
final class BasisTraining {
    /** The first mesh only has to show where the failures are. */
    private static final double FIRST_TOLERANCE = 2e-2;

    private static final int MOST_REFINEMENTS = 6;
    private static final int LARGEST_BATCH = 32;
    private static final int MOST_OUTLIERS = 8;

    /** With a wider gap than this, the middle of the bounds may have misled the search for the density. */
    private static final double MISLEADING = 0.4;

    private final Study study;
    private final Services services;
    private final SharedMesh solves;
    private final ImportanceDensity density;
    private final double tolerance;
    private int draws;
    private int refinements;
    private int outliers;
    private double tightening = 1;
    private boolean meshSpent;
    private boolean basisSpent;
    private boolean misled;

    /** Of the latest batch: the share of the bounds' width that was left at its points, and those points, the worst first. */
    private double left;

    private List<double[]> worst = List.of();

    /** The cascade before that batch. */
    private @Nullable Cascade earlier;

    BasisTraining(Study study, Services services, SharedMesh solves, ImportanceDensity density) {
        this.study = study;
        this.services = services;
        this.solves = solves;
        this.density = density;
        tolerance = study.method().toleranceOrDefault();
        solves.refine(Applicability.start(study), Fidelity.Adaptive.of(FIRST_TOLERANCE), true);
        density.search(solves.cascade(), nextKey());
    }

    /** A stream that nothing has drawn from yet. */
    long nextKey() {
        return SplitMix.child(SplitMix.child(study.seed(), 17), draws++);
    }

    /** Whether the density had neglected a region that a sample has met, and now covers it. */
    boolean covers(CascadeSample sample) {
        Optional<double[]> outlier = sample.outlier().filter(point -> outliers < MOST_OUTLIERS);
        outlier.ifPresent(point -> {
            outliers++;
            density.cover(solves.cascade(), point);
        });
        return outlier.isPresent();
    }

    /** Trains until the gap is at most {@code budget}, or until more would not pay, and returns the last pilot. */
    CascadeSample narrowTo(double budget) {
        while (true) {
            long size = Math.min(
                    study.method().maxPopulationOrDefault(), (long) Math.max(4096, Math.min(1e6, 300 / tolerance)));
            CascadeSample pilot = new CascadeSample(
                    services.passes(), solves.cascade(), density.population(nextKey()), size, LARGEST_BATCH, true);
            services.progress().step(pilot.pf(0, Side.MIDDLE), pilot.interval(0), pilot.size());
            if (pilot.undefinedShare() > budget && solves.callsLeft() > 0) {
                // The solve ends the run with the cause, as it would in any other method.
                solves.bound(List.of(study.inputs().toPhysical(pilot.undefinedPoint())));
            }
            if (misled && pilot.gap() < MISLEADING) {
                misled = false;
                density.search(solves.cascade(), nextKey());
            } else if (pilot.gap() > MISLEADING || !covers(pilot)) {
                misled |= pilot.gap() > MISLEADING;
                if (pilot.gap() <= budget || pilot.pf(0, Side.UPPER) < Certify.SMALLEST || !improve(pilot, budget)) {
                    return pilot;
                }
            }
        }
    }

    private boolean improve(CascadeSample pilot, double budget) {
        List<CascadeSums.Drawn> open = pilot.open();
        if (open.isEmpty()) {
            return false;
        }
        List<double[]> unknown = physical(pilot, open, solves.needsOneSnapshot() ? 4 : 0).stream()
                .filter(solves::lacksSignAt)
                .limit(Math.min(1, solves.callsLeft()))
                .toList();
        if (!unknown.isEmpty()) {
            solves.grow(unknown);
            misled = true;
            return true;
        }
        // The gap grows in proportion to the bounds' width on the scale of ln Pf.
        double gap = Math.min(4, 0.5 * StrictMath.log(pilot.pf(0, Side.UPPER) / pilot.pf(0, Side.LOWER)));
        boolean meshLeads = refinements == 0 || solves.needsOneSnapshot() || left * gap > 0.7 * budget;
        if (meshLeads && !meshSpent && solves.callsLeft() >= (solves.hasOneTerm() ? 1 : 3)) {
            List<double[]> at = worst.isEmpty() ? physical(pilot, open, 2) : worst;
            refine(
                    at.subList(0, solves.hasOneTerm() ? 1 : Math.min(2, at.size())),
                    (solves.hasOneTerm() ? 0.75 : 0.35) * budget / gap);
            return true;
        }
        // Full solves would settle so many open points of the final sample. A basis of as many solves costs more.
        double direct = pilot.openShare()
                * (double) Certify.sizeFor(pilot, 0.6 * tolerance)
                * (1 - 0.4 * tolerance / pilot.gap());
        int batch = (int) Math.min(
                solves.callsLeft(),
                Math.min(LARGEST_BATCH, Math.max(solves.hasOneTerm() ? 1 : 2, solves.snapshots() / 3)));
        if (batch == 0
                || basisSpent
                || solves.isFull()
                || solves.needsOneSnapshot()
                || direct <= solves.snapshots()
                || (meshLeads && left > 0.7)) {
            return false;
        }
        grow(physical(pilot, open, batch));
        return true;
    }

    private List<double[]> physical(CascadeSample pilot, List<CascadeSums.Drawn> open, int count) {
        return open.stream()
                .limit(count)
                .map(pilot::point)
                .map(study.inputs()::toPhysical)
                .toList();
    }

    private void grow(List<double[]> points) {
        Cascade before = solves.cascade();
        int vectors = solves.vectors();
        solves.grow(points);
        double[] shares = points.stream()
                .mapToDouble(point -> solves.cascade().at(point).halfWidth()
                        / before.at(point).halfWidth())
                .map(share -> share < 1 ? share : 1)
                .toArray();
        left = Vectors.sum(shares) / shares.length;
        worst = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -shares[k]))
                .map(points::get)
                .toList();
        // A basis that has run out of memory leaves the whole width, but not through the mesh's fault.
        basisSpent = solves.vectors() == vectors;
        left = basisSpent && !solves.hasOneTerm() && vectors > 8 ? 0 : left;
        earlier = before;
    }

    /** Refines until the full bounds at some points are a share of the reduced ones there. */
    private void refine(List<double[]> points, double share) {
        Cascade cascade = worst.isEmpty() ? solves.cascade() : Objects.requireNonNull(earlier);
        int elements = solves.elements();
        double factor = share * tightening * (solves.hasAllowances() ? 0.5 : 1);
        for (double[] point : points) {
            double width = cascade.at(point).halfWidth();
            double relative = cascade.bounds().at(point).stream()
                    .mapToDouble(output ->
                            output.interval().halfWidth() / output.interval().magnitude())
                    .filter(Double::isFinite)
                    .min()
                    .orElse(1);
            solves.refine(
                    point,
                    new Fidelity.Adaptive(
                            Math.max(1e-9, factor * relative),
                            Double.isFinite(width) ? factor * width : 0,
                            0,
                            study.limitState()),
                    solves.hasOneTerm());
        }
        if (!solves.hasOneTerm()) {
            // The first vectors settle the most points if they come from the middle of the open ones.
            solves.grow(List.of(density.likeliest()
                    .map(study.inputs()::toPhysical)
                    .filter(x -> !cascade.bounds().at(x).isEmpty())
                    .orElse(points.get(0))));
        }
        refinements++;
        meshSpent = refinements == MOST_REFINEMENTS || (refinements > 2 && solves.elements() <= elements);
        tightening *= solves.elements() <= elements && refinements > 1 ? 0.4 : 0.75;
        basisSpent = false;
        left = 0;
        worst = List.of();
    }
}
