package dev.tailbound.common.kernel;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal quantile within 1e-7, with the same bits on every machine.
 *
 * <p>In the body it is (p − ½) N(t) / D(t) with t = p (1 − p). N and D are of degree 7, fitted to make the largest error
 * least. They need no logarithm and no table, so they vectorise; the tails hold only one number in 500.
 */
final class NormalQuantile {
    /** The body is where t is at least this. */
    static final double LEAST_PRODUCT = 0.000999;

    static final double N0 = 1.2713097370459623e-12;
    static final double N1 = 6.435357398659114e-09;
    static final double N2 = 5.0995978540140255e-06;
    static final double N3 = 0.000989506220812877;
    static final double N4 = 0.053075984741590435;
    static final double N5 = 0.7688546195022532;
    static final double N6 = 2.476915890502588;
    static final double N7 = 0.8400837361150205;
    static final double D0 = 1.6072162274312242e-13;
    static final double D1 = 9.69815819431627e-10;
    static final double D2 = 8.903062637978229e-07;
    static final double D3 = 0.00020234450602186032;
    static final double D4 = 0.013162213468130488;
    static final double D5 = 0.24759164405801654;
    static final double D6 = 1.199281882422738;

    private NormalQuantile() {}

    /** The quantile of a multiple of 2^-53, for which 2p − 1 is exact. */
    static double of(double p) {
        double t = p * (1 - p);
        if (t < LEAST_PRODUCT) {
            // Commons Math uses no machine's intrinsics.
            return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
        }
        double above = Math.fma(Math.fma(Math.fma(Math.fma(t, N7, N6), t, N5), t, N4), t, N3);
        above = Math.fma(Math.fma(Math.fma(above, t, N2), t, N1), t, N0);
        double below = Math.fma(Math.fma(Math.fma(t + D6, t, D5), t, D4), t, D3);
        below = Math.fma(Math.fma(Math.fma(below, t, D2), t, D1), t, D0);
        return (p - 0.5) * above / below;
    }
}
