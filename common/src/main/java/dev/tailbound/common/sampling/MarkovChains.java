package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;

/**
 * Markov chains that keep the standard normal density, restricted to where a surface is at most a level. They move by
 * conditional sampling (Papaioannou et al. 2015): u' = √(1 - s²) u + s ξ, accepted if it stays in the set.
 */
final class MarkovChains {
    private static final double TARGET_ACCEPTANCE = 0.4;

    private final ResponseSurface.Evaluator surface;
    private final Points heads;
    private final Points proposals;

    MarkovChains(ResponseSurface surface, int dimension, int capacity) {
        this.surface = surface.evaluator();
        heads = new Points(dimension, capacity);
        proposals = new Points(dimension, capacity);
    }

    /** Makes {@code points} a plain sample, with its values. */
    void start(Points points, long key, int count) {
        points.drawNormal(key, 0, count);
        surface.evaluate(points);
        points.guided += count;
    }

    /**
     * Grows a chain from each of {@code points} until they are {@code count}.
     *
     * @param adapts whether to tune the step on the way, which would bias an estimate
     * @return the step at the end
     */
    double regrow(Points points, int count, double level, double step, boolean adapts, long key) {
        int seeds = points.size;
        // The chains that get the last, partial round start at a random one, so that each seed expects equal offspring.
        int offset = (int) (SplitMix.uniform(key, 0) * seeds);
        for (int i = 0; i < seeds; i++) {
            heads.copy(points, (i + offset) % seeds, i);
        }
        points.guided += count - seeds;
        double current = step;
        for (int round = 0; points.size < count; round++) {
            heads.size = Math.min(seeds, count - points.size);
            double tuned = advance(heads, level, current, SplitMix.child(key, round));
            current = adapts ? tuned : current;
            for (int i = 0; i < heads.size; i++) {
                points.copy(heads, i, points.size++);
            }
        }
        return current;
    }

    /** Moves every point by one step of its chain, and returns a step that would be accepted at a better rate. */
    double advance(Points points, double level, double step, long key) {
        proposals.drawNormal(key, 0, points.size);
        double keep = Math.sqrt(1 - step * step);
        for (int k = 0; k < points.dimension(); k++) {
            double[] from = points.u[k];
            double[] to = proposals.u[k];
            for (int i = 0; i < points.size; i++) {
                to[i] = keep * from[i] + step * to[i];
            }
        }
        surface.evaluate(proposals);
        int accepted = 0;
        for (int i = 0; i < points.size; i++) {
            if (proposals.mean[i] <= level) {
                points.copy(proposals, i, i);
                accepted++;
            }
        }
        return Math.min(1, step * StrictMath.exp((double) accepted / points.size - TARGET_ACCEPTANCE));
    }
}
