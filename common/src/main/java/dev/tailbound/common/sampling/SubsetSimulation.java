package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;

/**
 * Subset simulation (Au and Beck 2001) with levels fixed in advance. Each block is one whole run, which yields points
 * where {@code guide} is at most the last level. Fixed levels make a run unbiased, and independent runs give an error
 * that needs no assumption on the correlation between levels.
 *
 * @param levels falling values of the guide
 * @param steps the chains' step below each level but the last
 */
public record SubsetSimulation(
        int dimension, long key, int blockSize, ResponseSurface guide, double[] levels, double[] steps)
        implements Population {

    @Override
    public boolean independent() {
        return false;
    }

    @Override
    public double cost() {
        return levels.length * (guide.cost() + 8.0 * dimension);
    }

    public SubsetSimulation guidedBy(ResponseSurface other) {
        return new SubsetSimulation(dimension, key, blockSize, other, levels, steps);
    }

    /** The most evaluations of the guide that one point stands for. */
    public int depth() {
        return levels.length;
    }

    @Override
    public Source source() {
        MarkovChains chains = new MarkovChains(guide, dimension, blockSize);
        return (block, first, count, out) -> {
            long stream = SplitMix.child(key, block);
            chains.start(out, SplitMix.child(stream, -1), blockSize);
            out.keepUpTo(levels[0]);
            double probability = 1;
            for (int stage = 1; stage < levels.length && out.size > 0; stage++) {
                probability *= (double) out.size / blockSize;
                chains.regrow(
                        out, blockSize, levels[stage - 1], steps[stage - 1], false, SplitMix.child(stream, stage));
                out.keepUpTo(levels[stage]);
            }
            Arrays.fill(out.weight, 0, out.size, probability);
        };
    }
}
