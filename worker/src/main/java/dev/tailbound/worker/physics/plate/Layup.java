package dev.tailbound.worker.physics.plate;

import dev.tailbound.common.surface.Vectors;
import java.util.List;

/** A stack of plies about the plane z = 0, with the stiffnesses of first-order shear deformation theory (Reddy, 2004). */
public final class Layup {
    /** [A B; B D], which takes the three membrane strains and three curvatures to forces and moments. */
    final double[][] stiffness = new double[6][6];

    private final List<Ply> plies;
    private final double[] shear = new double[3];

    /** The plies go from the bottom up. */
    public Layup(List<Ply> plies, double shearFactor) {
        this.plies = plies;
        for (Ply ply : plies) {
            double thickness = ply.top() - ply.bottom();
            double middle = 0.5 * (ply.top() + ply.bottom());
            double[] moments = {
                thickness, thickness * middle, thickness * (middle * middle + thickness * thickness / 12)
            };
            for (int j = 0; j < 6; j++) {
                double[] unit = new double[3];
                unit[j % 3] = 1;
                double[] stress = ply.stress(unit);
                for (int i = 0; i < 6; i++) {
                    stiffness[i][j] += moments[i / 3 + j / 3] * stress[i % 3];
                }
            }
            Vectors.addTo(shear, shearFactor * thickness, ply.shearModuli());
        }
    }

    public List<Ply> plies() {
        return plies;
    }

    /** The shear stiffness (11, 22, 12) in series with a compliance of {@code area} over the mean bending stiffness. */
    double[] softenedShear(double area) {
        double added = 3 * area / (stiffness[3][3] + stiffness[4][4] + 2 * stiffness[5][5]);
        double determinant = shear[0] * shear[1] - shear[2] * shear[2];
        double divisor = 1 + added * (shear[0] + shear[1] + added * determinant);
        return new double[] {
            (shear[0] + added * determinant) / divisor, (shear[1] + added * determinant) / divisor, shear[2] / divisor
        };
    }
}
