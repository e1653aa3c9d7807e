package dev.tailbound.common.kernel;

/** Constants that both implementations share. */
final class Coefficients {
    /** Adding 1.5 · 2^52 rounds to an integer and leaves it in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    static final double LOG2_E = 1.4426950408889634;
    static final double LN2 = 0.6931471805599453;

    /** exp(-s) stops falling here, so that no product of it becomes subnormal and slow. */
    static final double LARGEST_DECAY = 200;

    // exp x = 1 + x + E2 x² + ... + E11 x¹¹ within 2 ulp for |x| ≤ ln(2)/2, by interpolation at Chebyshev's points.
    static final double E2 = 0.5000000000000001;
    static final double E3 = 0.16666666666666669;
    static final double E4 = 0.041666666666624164;
    static final double E5 = 0.008333333333330065;
    static final double E6 = 0.0013888888917196719;
    static final double E7 = 0.00019841269863040545;
    static final double E8 = 2.4801521322368692e-05;
    static final double E9 = 2.7557268480310024e-06;
    static final double E10 = 2.7620075879983367e-07;
    static final double E11 = 2.5100375832561234e-08;

    private Coefficients() {}
}
