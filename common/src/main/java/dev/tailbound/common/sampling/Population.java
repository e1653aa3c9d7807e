package dev.tailbound.common.sampling;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.surface.Points;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * An endless sequence of weighted points. Over its first n, the weights of the points in a set add up to n times an
 * unbiased estimate of that set's probability. Points that cannot matter may be left out.
 */
public sealed interface Population permits CrudeMonteCarlo, ImportanceSampling, SubsetSimulation {
    int BLOCK = 2048;

    int dimension();

    default int blockSize() {
        return BLOCK;
    }

    /** Whether points are independent of each other. If not, blocks are, and they are only drawn whole. */
    default boolean independent() {
        return true;
    }

    /** Rough nanoseconds to draw each point. */
    double cost();

    /** The rough share of the points that is not left out. */
    default double density() {
        return 1;
    }

    /** A new source for one thread. */
    Source source();

    /** The 95 % interval of an estimate from {@code size} points: Student's, on the logarithm. */
    default Interval confidence(double estimate, double standardError, long size) {
        long samples = independent() ? size : size / blockSize();
        if (samples < 2 || estimate <= 0) {
            return new Interval(0, 1);
        }
        double t = TDistribution.of((double) Math.min(samples - 1, 1000)).inverseSurvivalProbability(0.025);
        double factor = StrictMath.exp(t * standardError / estimate);
        return new Interval(Math.min(1, estimate / factor), Math.min(1, estimate * factor));
    }

    /** Holds the work arrays of one thread. */
    interface Source {
        /** Puts {@code count} points of one block, from its point {@code first}, in {@code out}. */
        void draw(long block, int first, int count, Points out);
    }
}
