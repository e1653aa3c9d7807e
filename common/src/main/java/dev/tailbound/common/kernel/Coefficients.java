package dev.tailbound.common.kernel;

/** Constants that both implementations share. Polynomials start at their highest power. */
final class Coefficients {
    /** Adding 1.5 · 2^52 rounds to an integer and leaves it in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    static final double LOG2_E = 1.4426950408889634;
    static final double LN2 = 0.6931471805599453;
    static final double LN2_REST = 2.3190468138462996e-17;

    /** exp(-s) stops falling here, so that no product of it becomes subnormal and slow. */
    static final double LARGEST_DECAY = 200;

    /** Taylor's series of exp to degree 12, within 2 ulp for |x| ≤ ln(2)/2. */
    static final double[] EXP = {
        1.0 / 479001600,
        1.0 / 39916800,
        1.0 / 3628800,
        1.0 / 362880,
        1.0 / 40320,
        1.0 / 5040,
        1.0 / 720,
        1.0 / 120,
        1.0 / 24,
        1.0 / 6,
        0.5,
        1,
        1
    };

    static final long ROOT_HALF_BITS = 0x3FE6A09E667F3BCDL;

    /** 2 atanh(s)/s in powers of s², for |s| ≤ 0.172. */
    static final double[] LOG = {2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2
    };

    // Wichura (1988), "Algorithm AS 241: the percentage points of the normal distribution".
    static final double CENTRE_LIMIT = 0.425;
    static final double CENTRE_SQUARE = 0.180625;
    static final double TAIL_SHIFT = 1.6;
    static final double FAR_SHIFT = 5;

    /** The far tail starts where √(-ln p) passes 5. */
    static final double FAR_LIMIT = 0.5 - 1.3887943864964021e-11;

    static final double[] CENTRE_TOP = {
        2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
        13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665
    };
    static final double[] CENTRE_BOTTOM = {
        5226.495278852546,
        28729.085735721943,
        39307.89580009271,
        21213.794301586597,
        5394.196021424751,
        687.1870074920579,
        42.31333070160091,
        1
    };
    static final double[] TAIL_TOP = {
        0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
        3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835
    };
    static final double[] TAIL_BOTTOM = {
        1.0507500716444169e-09,
        0.0005475938084995345,
        0.015198666563616457,
        0.14810397642748008,
        0.6897673349851,
        1.6763848301838038,
        2.053191626637759,
        1
    };
    static final double[] FAR_TOP = {
        2.0103343992922881e-07, 2.7115555687434876e-05, 0.0012426609473880784, 0.026532189526576124,
        0.29656057182850487, 1.7848265399172913, 5.463784911164114, 6.657904643501103
    };
    static final double[] FAR_BOTTOM = {
        2.0442631033899397e-15,
        1.421511758316446e-07,
        1.8463183175100548e-05,
        0.0007868691311456133,
        0.014875361290850615,
        0.1369298809227358,
        0.599832206555888,
        1
    };

    private Coefficients() {}
}
