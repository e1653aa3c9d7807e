package dev.tailbound.common.kernel;

/** The SplitMix64 generator of Steele, Lea and Flood (2014), used by counter: any number is reached directly. */
public final class SplitMix {
    private static final long GAMMA = 0x9E3779B97F4A7C15L;
    private static final long FIRST = 0xBF58476D1CE4E5B9L;
    private static final long SECOND = 0x94D049BB133111EBL;
    static final long ONE = 0x3FF0000000000000L;

    /** Taking this from a number in [1, 2) leaves an odd multiple of 2^-53, so that p and 1 - p are equally likely. */
    static final double BELOW_ONE = 1 - 0x1p-53;

    private SplitMix() {}

    /** The key of the independent stream numbered {@code index} under {@code key}. */
    public static long child(long key, long index) {
        return mix(mix(key + GAMMA) ^ (index * GAMMA + SECOND));
    }

    /** Number {@code index} of the stream {@code key}, strictly inside (0, 1). */
    public static double uniform(long key, long index) {
        return fraction(mix(key + (index + 1) * GAMMA));
    }

    static double fraction(long bits) {
        return Double.longBitsToDouble((bits >>> 12) | ONE) - BELOW_ONE;
    }

    /** The first words of the stream {@code key}. */
    static long[] seeds(long key, int count) {
        long[] seeds = new long[count];
        for (int i = 0; i < count; i++) {
            seeds[i] = mix(key + (i + 1) * GAMMA);
        }
        return seeds;
    }

    private static long mix(long state) {
        long z = (state ^ (state >>> 30)) * FIRST;
        z = (z ^ (z >>> 27)) * SECOND;
        return z ^ (z >>> 31);
    }
}
