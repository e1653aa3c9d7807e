package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.SubsetPilot;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.cascade.Cascade;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The density that {@code certify} draws from. It has a normal component on every design point that was found, the mixtures of a
 * {@link CrossEntropySearch} on the whole limit state and on each mode, and two defensive components at the origin: the standard one,
 * which bounds every weight, and a wide one. Design points are sought from the origin for each mode, and from each failure that those
 * searches meet on the safe side of all the tangent planes so far.
 */
final class ImportanceDensity {
    /** The share of the standard component, at least. */
    static final double DEFENSIVE = 0.1;

    private static final double WIDE = 0.05;
    private static final double SEARCHED = 0.3;
    private static final int MOST_SEEDS = 12;

    /** With more variables the cross-entropy method fits noise, and subset simulation supplies the failures instead. */
    private static final int MOST_FITTED = 100;

    /** What one point of a search may cost, in nanoseconds. */
    private static final double SEARCH_COST = 1e4;

    /** A failure within this distance of a design point's tangent plane is taken to belong to it. */
    private static final double COVERED = 0.7;

    private final int dimension;
    private final List<double[]> designPoints = new ArrayList<>();
    private final List<List<ImportanceSampling.Component>> searched = new ArrayList<>();

    /** The failures that a sample has shown to be neglected, which later searches keep. */
    private final List<double[]> neglected = new ArrayList<>();

    private double @Nullable [] likeliest;
    private boolean common;

    ImportanceDensity(int dimension) {
        this.dimension = dimension;
    }

    /** Searches afresh. */
    void search(Cascade cascade, long key) {
        designPoints.clear();
        searched.clear();
        likeliest = null;
        ReducedDesignPoints search = new ReducedDesignPoints(cascade);
        int count = cascade.limitStates().size();
        IntStream.range(0, count)
                .forEach(k -> search.from(k, new double[dimension]).ifPresent(point -> add(cascade, point)));
        int size = dimension > 2000 ? 256 : count > 8 ? 512 : 1024;
        for (int k = 0; k < count; k++) {
            ResponseSurface surface = cascade.surface(k, cascade.stageWithin(SEARCH_COST));
            SubsetPilot pilot;
            List<double[]> seeds = new ArrayList<>();
            if (dimension <= MOST_FITTED) {
                CrossEntropySearch found = CrossEntropySearch.of(surface, dimension, size, 8, SplitMix.child(key, k));
                pilot = found.pilot();
                if (found.found()) {
                    searched.add(found.mixture().components());
                    found.mixture().components().forEach(component -> seeds.add(component.centre()));
                }
            } else {
                pilot = SubsetPilot.of(surface, dimension, size, SplitMix.child(key, k));
            }
            IntStream.range(0, pilot.failures().size)
                    .mapToObj(pilot.failures()::point)
                    .forEach(seeds::add);
            common = k == 0 ? pilot.failures().size > 0 && pilot.probability() > 0.1 : common;
            follow(cascade, k, seeds);
        }
        follow(cascade, 0, neglected);
    }

    /** Adds a failure whose weight was far too large. */
    void cover(Cascade cascade, double[] failure) {
        neglected.add(failure);
        new ReducedDesignPoints(cascade).from(0, failure).ifPresent(point -> add(cascade, point));
    }

    private void follow(Cascade cascade, int limitState, List<double[]> seeds) {
        ReducedDesignPoints search = new ReducedDesignPoints(cascade);
        int tries = 0;
        for (int k = 0; k < seeds.size() && tries < MOST_SEEDS && !(common && limitState == 0); k++) {
            double[] seed = seeds.get(k);
            if (Vectors.norm(seed) > 0
                    && designPoints.stream()
                            .noneMatch(point ->
                                    Vectors.dot(seed, point) / Vectors.norm(point) > Vectors.norm(point) - COVERED)) {
                int before = designPoints.size();
                search.from(limitState, seed).ifPresent(point -> add(cascade, point));
                // A search that leads nowhere new counts the more, since a curved region has many such seeds.
                tries += designPoints.size() > before ? 1 : 4;
            }
        }
    }

    private void add(Cascade cascade, double[] point) {
        if (designPoints.stream().noneMatch(known -> Vectors.distance(known, point) < COVERED)) {
            designPoints.add(point);
        }
        // A mode's design point need not fail a parallel system.
        if ((likeliest == null || Vectors.norm(point) < Vectors.norm(likeliest))
                && cascade.middles(
                                        0,
                                        cascade.stages() - 1,
                                        1,
                                        k -> cascade.inputs().toPhysical(point))[0]
                        <= 0) {
            likeliest = point;
        }
    }

    /** The design point of the whole limit state, if one was found. */
    Optional<double[]> likeliest() {
        return Optional.ofNullable(likeliest);
    }

    ImportanceSampling population(long key) {
        double[] origin = new double[dimension];
        double radius = likeliest().map(Vectors::norm).orElse(4.0);
        List<ImportanceSampling.Component> components = new ArrayList<>(List.of(
                new ImportanceSampling.Component(origin, 1, common ? 1 : DEFENSIVE),
                new ImportanceSampling.Component(origin, Math.sqrt(1 + radius * radius / dimension), WIDE)));
        for (int k = 0; k < searched.size(); k++) {
            // Half goes to the first search, which is that of the whole limit state if it found anything.
            double share = SEARCHED * (0.5 / searched.size() + (k == 0 ? 0.5 : 0));
            searched.get(k)
                    .forEach(own -> components.add(
                            new ImportanceSampling.Component(own.centre(), own.spread(), share * own.share())));
        }
        // With many variables a failure lies far beyond its region's centre, so its component is drawn in to the design
        // points' distance.
        neglected.forEach(failure -> components.add(new ImportanceSampling.Component(
                Vectors.scaled(failure, Math.min(1, (radius + 1) / Vectors.norm(failure))),
                1,
                SEARCHED / 2 / neglected.size())));
        double[] masses = designPoints.stream()
                .mapToDouble(point -> Math.sqrt(StandardNormal.cdf(-Math.max(radius, Vectors.norm(point)))))
                .toArray();
        double rest = 1 - DEFENSIVE - WIDE - (searched.isEmpty() ? 0 : SEARCHED);
        for (int k = 0; k < masses.length; k++) {
            components.add(new ImportanceSampling.Component(
                    designPoints.get(k), 1, rest * (0.7 * masses[k] / Vectors.sum(masses) + 0.3 / masses.length)));
        }
        double total = components.stream()
                .mapToDouble(ImportanceSampling.Component::share)
                .sum();
        return new ImportanceSampling(
                key,
                components.stream()
                        .map(own -> new ImportanceSampling.Component(own.centre(), own.spread(), own.share() / total))
                        .toList());
    }
}
