package dev.tailbound.worker.classification;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Sums of doubles kept in fixed point, so that the order of the terms cannot change a bit. Terms are below 2^64 in
 * size, and what they hold below 2^-320 is dropped. Each 64-bit limb holds 24 bits and room for 2^39 carries.
 */
public record ExactSums(long[] limbs) {
    private static final int BITS = 24;
    private static final int LOWEST = -320;
    private static final int LIMBS = 19;
    private static final long MASK = (1L << BITS) - 1;

    public static ExactSums zeros(int count) {
        return new ExactSums(new long[count * LIMBS]);
    }

    public void add(int sum, double term) {
        if (!(Math.abs(term) < 0x1p64)) {
            throw new IllegalArgumentException("cannot sum " + term);
        }
        int shift = Math.getExponent(term) - 52 - LOWEST;
        long digits = (Double.doubleToRawLongBits(term) & ((1L << 52) - 1)) | (1L << 52);
        if (shift < 0) {
            digits = shift > -53 ? digits >> -shift : 0;
            shift = 0;
        }
        long sign = term < 0 ? -1 : 1;
        int limb = sum * LIMBS + shift / BITS;
        limbs[limb] += sign * ((digits << (shift % BITS)) & MASK);
        for (long rest = digits >> (BITS - shift % BITS); rest != 0; rest >>= BITS) {
            limbs[++limb] += sign * (rest & MASK);
        }
    }

    public ExactSums plus(ExactSums other) {
        long[] total = new long[limbs.length];
        Arrays.setAll(total, i -> limbs[i] + other.limbs[i]);
        return new ExactSums(total);
    }

    public double get(int sum) {
        BigInteger total = BigInteger.ZERO;
        for (int i = LIMBS - 1; i >= 0; i--) {
            total = total.shiftLeft(BITS).add(BigInteger.valueOf(limbs[sum * LIMBS + i]));
        }
        return Math.scalb(total.doubleValue(), LOWEST);
    }
}
