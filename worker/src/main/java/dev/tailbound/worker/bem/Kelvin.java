package dev.tailbound.worker.bem;

import org.apache.commons.math3.util.FastMath;

/**
 * The integrand of Somigliana's identity at one point, or one of its derivatives. With r from the source to the point,
 * w = dz / r, e = r / r̄ and Kolosov's κ,
 *
 * <pre>F = A q + B q̄ + C v + D v̄,   A = −κ ln(|r| / ℓ),   B = e / 2,   C = −i (κ w − w̄) / 2,   D = e Im w</pre>
 *
 * where q is the traction times |dz| / 2μ, and v is the displacement less that of the source. Taking out that
 * displacement leaves F bounded but for the logarithm, and ∮ F = 0 for a source on the boundary. Not thread-safe.
 */
final class Kelvin {
    /** The numbers at a node: position, displacement and q. */
    static final int WIDTH = 6;

    /** Of κ; and of the nodes, less the source's position and displacement. */
    double kappa;

    final double[] nodal = new double[3 * WIDTH];

    /** A, and the two parts of each of B, C and D. */
    final double[] terms = new double[7];

    private double rx;
    private double ry;
    private double dx;
    private double dy;
    private double vx;
    private double vy;
    private double qx;
    private double qy;

    /** 1 / r in the integrand itself, and the derivative of ln r in a derivative. */
    private double px;

    private double py;

    private double log;
    private double wx;
    private double wy;
    private double ex;
    private double ey;

    /** Interpolates at a point, given the shape functions and their slopes there. */
    void locate(double[] n) {
        double[] d = nodal;
        rx = n[0] * d[0] + n[1] * d[6] + n[2] * d[12];
        ry = n[0] * d[1] + n[1] * d[7] + n[2] * d[13];
        dx = n[3] * d[0] + n[4] * d[6] + n[5] * d[12];
        dy = n[3] * d[1] + n[4] * d[7] + n[5] * d[13];
        vx = n[0] * d[2] + n[1] * d[8] + n[2] * d[14];
        vy = n[0] * d[3] + n[1] * d[9] + n[2] * d[15];
        qx = n[0] * d[4] + n[1] * d[10] + n[2] * d[16];
        qy = n[0] * d[5] + n[1] * d[11] + n[2] * d[17];
    }

    /** Makes this the integrand itself. */
    void evaluate(double scale) {
        double square = rx * rx + ry * ry;
        double inverse = 1 / square;
        px = rx * inverse;
        py = -ry * inverse;
        log = 0.5 * FastMath.log(square / (scale * scale));
        wx = dx * px - dy * py;
        wy = dx * py + dy * px;
        ex = rx * px + ry * py;
        ey = 2 * ry * px;
        linearTerms(kappa);
        terms[5] = wy * ex;
        terms[6] = wy * ey;
    }

    /** Makes this a first derivative of {@code k}. */
    void differentiate(Kelvin k) {
        divide(k, rx, ry, dx - (k.wx * rx - k.wy * ry), dy - (k.wx * ry + k.wy * rx));
        log = px;
        ex = -2 * py * k.ey;
        ey = 2 * py * k.ex;
        productTerms(k);
    }

    /** Makes this the mixed derivative of {@code k} whose first derivatives are {@code a} and {@code b}. */
    void differentiate(Kelvin k, Kelvin a, Kelvin b) {
        divide(
                k,
                rx,
                ry,
                dx - (k.wx * rx - k.wy * ry) - (a.wx * b.rx - a.wy * b.ry) - (b.wx * a.rx - b.wy * a.ry),
                dy - (k.wx * ry + k.wy * rx) - (a.wx * b.ry + a.wy * b.rx) - (b.wx * a.ry + b.wy * a.rx));
        log = px - (a.px * b.px - a.py * b.py);
        double turn = 2 * (py - (a.px * b.py + a.py * b.px));
        double shrink = -4 * a.py * b.py;
        ex = shrink * k.ex - turn * k.ey;
        ey = shrink * k.ey + turn * k.ex;
        productTerms(k);
        addKappaTerms(a.kappa, b);
        addKappaTerms(b.kappa, a);
        terms[5] += a.wy * b.ex + b.wy * a.ex;
        terms[6] += a.wy * b.ey + b.wy * a.ey;
    }

    /** Sets p and w to two numbers over r. */
    private void divide(Kelvin k, double ax, double ay, double bx, double by) {
        px = ax * k.px - ay * k.py;
        py = ax * k.py + ay * k.px;
        wx = bx * k.px - by * k.py;
        wy = bx * k.py + by * k.px;
    }

    private void linearTerms(double kolosov) {
        terms[0] = -kolosov * log;
        terms[1] = 0.5 * ex;
        terms[2] = 0.5 * ey;
        terms[3] = 0.5 * (kolosov + 1) * wy;
        terms[4] = -0.5 * (kolosov - 1) * wx;
    }

    private void productTerms(Kelvin k) {
        linearTerms(k.kappa);
        addKappaTerms(kappa, k);
        terms[5] = wy * k.ex + k.wy * ex;
        terms[6] = wy * k.ey + k.wy * ey;
    }

    private void addKappaTerms(double factor, Kelvin other) {
        terms[0] -= factor * other.log;
        terms[3] += 0.5 * factor * other.wy;
        terms[4] -= 0.5 * factor * other.wx;
    }

    /** Adds these terms, applied to the q and v of {@code d}, to two entries of {@code sums}. */
    void apply(double weight, Kelvin d, double[] sums, int at) {
        double[] t = terms;
        sums[at] += weight * ((t[0] + t[1]) * d.qx + t[2] * d.qy + (t[3] + t[5]) * d.vx + (t[6] - t[4]) * d.vy);
        sums[at + 1] += weight * (t[2] * d.qx + (t[0] - t[1]) * d.qy + (t[4] + t[6]) * d.vx + (t[3] - t[5]) * d.vy);
    }
}
