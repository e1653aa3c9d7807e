package dev.tailbound.common.kernel;

/** The SplitMix64 generator of Steele, Lea and Flood (2014), used by counter: any number is reached directly. */
public final class SplitMix {
    static final long GAMMA = 0x9E3779B97F4A7C15L;
    static final long FIRST = 0xBF58476D1CE4E5B9L;
    static final long SECOND = 0x94D049BB133111EBL;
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
        return Double.longBitsToDouble((mix(key + (index + 1) * GAMMA) >>> 12) | ONE) - BELOW_ONE;
    }

    /** The key of the stream that starts at number {@code count} of the stream {@code key}. */
    public static long skip(long key, long count) {
        return key + count * GAMMA;
    }

    private static long mix(long state) {
        long z = (state ^ (state >>> 30)) * FIRST;
        z = (z ^ (z >>> 27)) * SECOND;
        return z ^ (z >>> 31);
    }
}
