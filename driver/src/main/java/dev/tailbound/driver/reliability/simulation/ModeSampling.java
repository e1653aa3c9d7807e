package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.classification.CandidateSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The probability of each mode of a limit state that is cheap to evaluate. Evaluations of a single mode are not calls of
 * the limit state, and do not count as such.
 */
final class ModeSampling {
    /** Enough for a mode with a twentieth of them to be known to 4.5 %. */
    private static final double ENOUGH_FAILURES = 10_000;

    private static final double COV = 0.03;
    private static final long MOST_POINTS = 2_000_000;

    /** Of the joined importance density, the share that the modes' own densities take. */
    private static final double SHARE = 0.7;

    /** One mode by its own importance density; {@code found} is false if the search met no failure. */
    private record Own(ImportanceSampling density, boolean found, ProbabilityEstimate probability) {}

    private final Study study;
    private final PassRunner passes;
    private final List<ResponseSurface> surfaces;
    private final List<Own> own = new ArrayList<>();

    ModeSampling(Study study, PassRunner passes, Function<Formula, ResponseSurface> surface) {
        this.study = study;
        this.passes = passes;
        surfaces = study.modes().all().stream()
                .map(mode -> surface.apply(mode.limitState()))
                .toList();
    }

    static Finding.ModeEstimate known(String name, double pf, Interval interval) {
        return new Finding.ModeEstimate(name, pf, interval, null, null, null);
    }

    static Finding.ModeEstimate unknown(String name, Interval interval) {
        return new Finding.ModeEstimate(name, null, interval, null, null, null);
    }

    /**
     * An importance density that covers every mode at which the system fails too, each found by a search of its own, so
     * that none is hidden by another's scale. Null if there is no such mode.
     *
     * @param whole the density that the search of the whole limit state gave, if any
     */
    @Nullable
    ImportanceSampling covering(@Nullable ImportanceSampling whole, ResponseSurface system) {
        List<Own> series = IntStream.range(0, surfaces.size())
                .filter(k -> failsSystem(k, system))
                .mapToObj(k -> searched().get(k))
                .toList();
        double total =
                series.stream().mapToDouble(mode -> mode.probability().pf()).sum();
        if (total == 0) {
            return null;
        }
        List<ImportanceSampling.Component> components = new ArrayList<>();
        double kept = series.stream()
                .mapToDouble(mode -> mode.probability().pf())
                .filter(pf -> pf > 1e-4 * total)
                .sum();
        for (Own mode : series) {
            if (mode.probability().pf() > 1e-4 * total) {
                add(
                        components,
                        mode.density(),
                        (whole == null ? 1 : SHARE) * mode.probability().pf() / kept);
            }
        }
        if (whole != null) {
            add(components, whole, 1 - SHARE);
        }
        return new ImportanceSampling(SplitMix.child(study.seed(), 11), components);
    }

    /** On the system's own population if that is plain, and else each by its own importance density. */
    Finding.Modes estimates(SampleEstimate system) {
        List<ProbabilityEstimate> probabilities;
        if (system.population() instanceof CrudeMonteCarlo plain) {
            double size = Math.min(
                    Math.min(
                            ENOUGH_FAILURES / system.central().pf(),
                            (system.central().pf() > 0 ? 4.0 : 1.0)
                                    * (double) system.sums().size()),
                    (double) study.method().maxPopulationOrDefault());
            probabilities = sampler(1)
                    .count(FailureDomains.of(surfaces), plain, CandidateSelection.NONE, (long) size)
                    .probabilities();
        } else {
            probabilities = searched().stream().map(Own::probability).toList();
        }
        return new Finding.Modes(IntStream.range(0, surfaces.size())
                .mapToObj(k -> {
                    String name = study.modes().all().get(k).name();
                    ProbabilityEstimate mode = probabilities.get(k);
                    return mode.pf() > 0
                            ? known(name, mode.pf(), mode.sampling())
                            : unknown(
                                    name,
                                    new Interval(
                                            0,
                                            Math.min(
                                                    mode.sampling().upper(),
                                                    system.interval().upper())));
                })
                .toList());
    }

    private boolean failsSystem(int mode, ResponseSurface system) {
        Own search = searched().get(mode);
        if (!search.found()) {
            return false;
        }
        Points points = new Points(study.inputs().dimension(), 256);
        search.density().source().draw(0, 0, 256, points);
        surfaces.get(mode).evaluator().evaluate(points);
        points.keepUpTo(0);
        system.evaluator().evaluate(points);
        return points.size > 0 && IntStream.range(0, points.size).allMatch(i -> points.mean[i] <= 0);
    }

    private List<Own> searched() {
        for (int k = own.size(); k < surfaces.size(); k++) {
            CrossEntropySearch search = CrossEntropySearch.of(
                    surfaces.get(k),
                    study.inputs().dimension(),
                    Population.BLOCK,
                    16,
                    SplitMix.child(SplitMix.child(study.seed(), 10), k));
            SampleEstimate count = sampler(search.found() ? MOST_POINTS : 16_384)
                    .take(FailureDomains.of(List.of(surfaces.get(k))), search.mixture(), CandidateSelection.NONE, COV);
            own.add(new Own(search.mixture(), search.found(), count.central()));
        }
        return own;
    }

    private SequentialSampler sampler(long most) {
        return new SequentialSampler(passes, (pf, interval, population) -> {}, Math.min(most, 16_384), most);
    }

    private static void add(List<ImportanceSampling.Component> components, ImportanceSampling density, double share) {
        density.components()
                .forEach(part -> components.add(
                        new ImportanceSampling.Component(part.centre(), part.spread(), share * part.share())));
    }
}
