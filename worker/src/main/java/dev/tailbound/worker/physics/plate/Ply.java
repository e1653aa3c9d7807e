package dev.tailbound.worker.physics.plate;

/**
 * An orthotropic layer between the heights {@code bottom} and {@code top}, with its fibres along (cos, sin). Strains and
 * stresses are (xx, yy, xy), with the engineering shear strain.
 */
public record Ply(Lamina lamina, double cos, double sin, double bottom, double top) {
    /** The elastic constants in the fibres' axes, and the strengths in tension, compression and shear, all positive. */
    public record Lamina(
            double e1,
            double e2,
            double nu12,
            double g12,
            double g13,
            double g23,
            double xt,
            double xc,
            double yt,
            double yc,
            double s) {}

    /** The stress along the fibres, across them, and in shear. */
    private double[] fibreStress(double[] strain) {
        double along = cos * cos * strain[0] + sin * sin * strain[1] + cos * sin * strain[2];
        double across = strain[0] + strain[1] - along;
        double shear = 2 * cos * sin * (strain[1] - strain[0]) + (cos * cos - sin * sin) * strain[2];
        double transverse = lamina.e2() / (1 - lamina.nu12() * lamina.nu12() * lamina.e2() / lamina.e1());
        return new double[] {
            transverse * (lamina.e1() / lamina.e2() * along + lamina.nu12() * across),
            transverse * (lamina.nu12() * along + across),
            lamina.g12() * shear
        };
    }

    /** The stress in the plate's axes. */
    public double[] stress(double[] strain) {
        double[] f = fibreStress(strain);
        double xx = cos * cos * f[0] + sin * sin * f[1] - 2 * cos * sin * f[2];
        return new double[] {xx, f[0] + f[1] - xx, cos * sin * (f[0] - f[1]) + (cos * cos - sin * sin) * f[2]};
    }

    /** (σ₁/X)² − σ₁σ₂/X² + (σ₂/Y)² + (τ/S)², with X and Y for the sign of each stress. The ply fails above 1. */
    public double tsaiHill(double[] strain) {
        double[] f = fibreStress(strain);
        double x = f[0] >= 0 ? lamina.xt() : lamina.xc();
        double y = f[1] >= 0 ? lamina.yt() : lamina.yc();
        return f[0] * (f[0] - f[1]) / (x * x) + f[1] * f[1] / (y * y) + f[2] * f[2] / (lamina.s() * lamina.s());
    }

    /** The transverse shear moduli (xz, yz) as their matrix's entries 11, 22 and 12. */
    double[] shearModuli() {
        double xx = cos * cos * lamina.g13() + sin * sin * lamina.g23();
        return new double[] {xx, lamina.g13() + lamina.g23() - xx, cos * sin * (lamina.g13() - lamina.g23())};
    }
}
