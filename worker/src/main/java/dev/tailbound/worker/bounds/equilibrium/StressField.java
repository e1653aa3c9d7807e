package dev.tailbound.worker.bounds.equilibrium;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;

/**
 * A stress field that is kept apart from the solve that made it. Linear combinations of admissible stresses balance the
 * same combinations of their loads, so the solves at one point of the variables give bounds at all others. Immutable.
 */
public final class StressField {
    private final double[][] cells;

    /** For each facet that convects, the coefficients of the flux h T; else empty. */
    private final double[][] fluxes;

    private StressField(double[][] cells, double[][] fluxes) {
        this.cells = cells;
        this.fluxes = fluxes;
    }

    /** Copies an admissible stress that was found with these materials. */
    public static StressField of(AdmissibleStress stress, MaterialField material) {
        double[][] cells = new double[material.mesh().cells()][stress.fieldLength()];
        for (int cell = 0; cell < cells.length; cell++) {
            stress.write(cell, cells[cell]);
        }
        double[] film = material.film();
        double[][] fluxes = new double[film.length][];
        double[] none = {};
        Arrays.setAll(
                fluxes, facet -> film[facet] == 0 ? none : Vectors.scaled(stress.filmTemperature(facet), film[facet]));
        return new StressField(cells, fluxes);
    }

    /** The stress at the point of one part of a cell's {@link AlfeldSplit} that has the coordinates {@code xi} there. */
    public double[] at(MaterialField material, int cell, int part, Vector3 xi) {
        Simplex simplex = material.mesh().simplex();
        double[] basis = simplex.basis().at(OrthonormalBasis.MAX_DEGREE, xi);
        double[] stress = new double[material.law(cell).size()];
        for (int n = 0; n * simplex.vertices() * stress.length < cells[cell].length; n++) {
            for (int s = 0; s < stress.length; s++) {
                stress[s] += basis[n] * cells[cell][(n * simplex.vertices() + part) * stress.length + s];
            }
        }
        return stress;
    }

    /** This field plus {@code factor} times another of the same degree on the same mesh. */
    public StressField plus(double factor, StressField other) {
        return new StressField(combine(cells, factor, other.cells), combine(fluxes, factor, other.fluxes));
    }

    /** The complementary energy product ∫ σ : H⁻¹ : τ + ∮ p q / h, in any materials on the same mesh. */
    public double product(StressField other, MaterialField material) {
        Mesh mesh = material.mesh();
        double sum = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            int length = Math.min(cells[cell].length, other.cells[cell].length);
            sum += mesh.measure(cell)
                    / mesh.simplex().vertices()
                    * material.law(cell).product(cells[cell], other.cells[cell], length);
        }
        for (int facet = 0; facet < fluxes.length; facet++) {
            if (fluxes[facet].length > 0) {
                sum += mesh.facetMeasure(facet)
                        * Vectors.dot(fluxes[facet], other.fluxes[facet])
                        / material.film()[facet];
            }
        }
        return sum;
    }

    private static double[][] combine(double[][] first, double factor, double[][] second) {
        double[][] sums = new double[first.length][];
        for (int k = 0; k < sums.length; k++) {
            sums[k] = first[k].clone();
            Vectors.addTo(sums[k], factor, second[k]);
        }
        return sums;
    }
}
