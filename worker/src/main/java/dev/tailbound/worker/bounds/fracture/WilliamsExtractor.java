package dev.tailbound.worker.bounds.fracture;

import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.PlaneHookeLaw;

/**
 * The prestress σ_S = curl curl (φΨ) − H ε(φv) whose work on a displacement is a stress intensity factor (after Stern,
 * Becker and Dunham, 1976). Ψ and v are the Airy function and the displacement of Williams' field of order −½, and φ = 1 −
 * 10s³ + 15s⁴ − 6s⁵ falls from 1 to 0 across the annulus, outside which σ_S vanishes. Axes are the crack's, with the tip at
 * the origin and the faces along negative x. Not thread-safe.
 */
final class WilliamsExtractor {
    private final boolean opening;
    private final double inner;
    private final double width;
    private final double mu;
    private final double lambda;
    private final double kappa;
    private double airy;
    private double airySlope;
    private double radial;
    private double hoop;
    private double divergence;

    WilliamsExtractor(ConstitutiveLaw law, boolean opening, double inner, double outer) {
        this.opening = opening;
        this.inner = inner;
        width = outer - inner;
        mu = law.modulus();
        lambda = law.stiffness()[1];
        kappa = PlaneHookeLaw.kolosov(law);
    }

    /** Writes σ_S at a point of the annulus. The axes of the result are turned back by the crack's direction (c, s). */
    void stress(double x, double y, double c, double s, double[] stress, int offset) {
        double r = Math.sqrt(x * x + y * y);
        double inverse = 1 / r;
        williams(x * inverse, y * inverse, r);
        double t = (r - inner) / width;
        double slope = -30 * t * t * (1 - t) * (1 - t) / width;
        double curvature = -60 * t * (1 - t) * (1 - 2 * t) / (width * width);
        double rr = slope * (airy * inverse - (lambda + 2 * mu) * radial);
        double tt = curvature * airy + slope * (airy * inverse - lambda * radial);
        double rt = -slope * (airySlope * inverse + mu * hoop);
        double cos = (x * c - y * s) * inverse;
        double sin = (x * s + y * c) * inverse;
        stress[offset] = rr * cos * cos + tt * sin * sin - 2 * rt * cos * sin;
        stress[offset + 1] = rr * sin * sin + tt * cos * cos + 2 * rt * cos * sin;
        stress[offset + 2] = (rr - tt) * cos * sin + rt * (cos * cos - sin * sin);
    }

    /** The radial and hoop components of φv, on which a body force within the annulus does work. */
    double[] weight(double cos, double sin, double r) {
        williams(cos, sin, r);
        double t = Math.max(0, (r - inner) / width);
        double phi = 1 - t * t * t * (10 - 15 * t + 6 * t * t);
        return new double[] {phi * radial, phi * hoop};
    }

    /** The divergence of φv, on which a thermal stress does work. */
    double dilatation(double cos, double sin, double r) {
        williams(cos, sin, r);
        double t = Math.max(0, (r - inner) / width);
        return (1 - t * t * t * (10 - 15 * t + 6 * t * t)) * divergence
                - 30 * t * t * (1 - t) * (1 - t) / width * radial;
    }

    private void williams(double cos, double sin, double r) {
        double larger = Math.sqrt(0.5 + 0.5 * Math.abs(cos));
        double c1 = cos >= 0 ? larger : Math.abs(sin) / (2 * larger);
        double s1 = cos >= 0 ? sin / (2 * larger) : Math.copySign(larger, sin);
        double c3 = c1 * cos - s1 * sin;
        double s3 = s1 * cos + c1 * sin;
        double b = 1 / ((kappa + 1) * Math.sqrt(2 * Math.PI * r));
        double a = 2 * mu * r * b;
        divergence = b * (kappa - 1) * (opening ? c3 : -s3) / r;
        if (opening) {
            airy = -a * (3 * c1 + c3);
            airySlope = 1.5 * a * (s1 + s3);
            radial = b * (1.5 * c1 - (kappa + 0.5) * c3);
            hoop = b * ((kappa - 0.5) * s3 - 1.5 * s1);
        } else {
            airy = a * (s1 + s3);
            airySlope = a * (0.5 * c1 + 1.5 * c3);
            radial = b * ((kappa + 0.5) * s3 - 0.5 * s1);
            hoop = b * ((kappa - 0.5) * c3 - 0.5 * c1);
        }
    }
}
