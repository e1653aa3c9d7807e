package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.sampling.ImportanceSampling.Component;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Finds the regions where a surface is at most zero, and an importance density over them all.
 *
 * <p>Two searches that fail in different ways supply the first points: a descent, which follows the surface's slope,
 * and wide normal densities, which ignore it. Chains draw the wide points in to the likely part of their regions.
 * Rounds of the cross-entropy method then set the components' centres and shares.
 *
 * @param found whether any such point was found; if not, the mixture is only wide
 */
public record CrossEntropySearch(ImportanceSampling mixture, SubsetPilot pilot, boolean found) {
    private static final int SETTLING_STEPS = 24;
    private static final int ROUNDS = 2;
    private static final int MANY = 24;

    /**
     * Explores with about 20 times {@code size} evaluations.
     *
     * @param sweeps how many times {@code size} points the wide search draws
     */
    public static CrossEntropySearch of(ResponseSurface surface, int dimension, int size, int sweeps, long key) {
        SubsetPilot pilot = SubsetPilot.of(surface, dimension, size, SplitMix.child(key, 0));
        ImportanceSampling wide = wide(dimension, SplitMix.child(key, 1));
        Points seeds = failures(wide, surface, size, sweeps, size / 4);
        MarkovChains chains = new MarkovChains(surface, dimension, size);
        double step = 0.3;
        for (int i = 0; i < SETTLING_STEPS && seeds.size > 0; i++) {
            step = chains.advance(seeds, 0, step, SplitMix.child(wide.key(), -1 - i));
        }
        Points reached = pilot.failures();
        for (int i = reached.size - 1; i >= 0 && seeds.size < size; i--) {
            seeds.copy(reached, i, seeds.size++);
        }
        if (seeds.size == 0) {
            return new CrossEntropySearch(wide, pilot, false);
        }
        Arrays.fill(seeds.weight, 1);
        double probability = reached.size > 0 ? pilot.probability() : 1e-7;
        ImportanceSampling mixture =
                new ImportanceSampling(SplitMix.child(key, 2), GaussianMixtureFit.fit(seeds, radius(probability)));
        for (int round = 0; round < ROUNDS; round++) {
            Points failures = failures(mixture, surface, size, 2, 2 * size);
            if (failures.size > 0) {
                probability = Arrays.stream(failures.weight, 0, failures.size).sum() / (2 * size);
                mixture = new ImportanceSampling(0, GaussianMixtureFit.fit(failures, radius(probability)));
            }
            mixture = mixture.withKey(SplitMix.child(key, 3 + round));
        }
        // With many variables a few heavy weights can lead the rounds astray, and the design point anchors them.
        return new CrossEntropySearch(
                dimension < MANY
                        ? mixture
                        : mixture.alsoAround(
                                NearestFailure.of(surface, dimension).stream().toList()),
                pilot,
                true);
    }

    private static double radius(double probability) {
        return NormalDistribution.of(0, 1).inverseSurvivalProbability(Math.max(1e-16, Math.min(0.2, probability)));
    }

    private static ImportanceSampling wide(int dimension, long key) {
        double[] origin = new double[dimension];
        return new ImportanceSampling(
                key,
                List.of(
                        new Component(origin, 1, 0.1),
                        new Component(origin, 1.6, 0.3),
                        new Component(origin, 2.5, 0.6)));
    }

    /** At most {@code most} failing points, with their weights, from {@code blocks} times {@code size} draws. */
    private static Points failures(
            ImportanceSampling mixture, ResponseSurface surface, int size, int blocks, int most) {
        Points kept = new Points(mixture.dimension(), Math.max(most, size));
        Points drawn = new Points(mixture.dimension(), size);
        Population.Source source = mixture.source();
        ResponseSurface.Evaluator evaluator = surface.evaluator();
        for (int block = 0; block < blocks && kept.size < most; block++) {
            source.draw(block, 0, size, drawn);
            evaluator.evaluate(drawn);
            drawn.keepUpTo(0);
            for (int i = 0; i < drawn.size && kept.size < most; i++) {
                kept.copy(drawn, i, kept.size++);
            }
        }
        return kept;
    }
}
