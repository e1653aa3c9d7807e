package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.ProjectedLoads;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import java.util.Arrays;

/**
 * Bounds the work of a load that has no resultant and no moment on a cell or a facet, by a constant times the energy
 * norm of the displacement in that cell. The constants are those of Poincaré's inequality on a convex set, h / π (Payne
 * and Weinberger, 1960), of the trace identity on a simplex, and of Korn's inequality on a triangle whose least angle
 * is θ, √2 / sin(θ / 4) (Horgan and Payne, 1983; Costabel and Dauge, 2015). No such constant is proven for a tetrahedron, where the same formula is an estimate.
 */
public record DataOscillation(MaterialField material) {
    /** Bounds the dual norm of all that the polynomials miss of some loads. */
    public double of(ProjectedLoads loads) {
        Mesh mesh = material.mesh();
        double[] cells = new double[mesh.cells()];
        Arrays.setAll(cells, cell -> loads.sourceMisfit(cell) == 0 ? 0 : loads.sourceMisfit(cell) * ofSource(cell));
        for (int facet : mesh.facetsWhere(mark -> true)) {
            cells[mesh.firstCell(facet)] +=
                    loads.facetMisfit(facet) == 0 ? 0 : loads.facetMisfit(facet) * ofTraction(facet);
        }
        return Vectors.norm(cells);
    }

    /** For a source of unit root mean square. */
    double ofSource(int cell) {
        return Math.sqrt(material.mesh().measure(cell)) / Math.PI * scale(cell);
    }

    /** For a traction of unit root mean square, with the energy in the facet's first cell. */
    double ofTraction(int facet) {
        Mesh mesh = material.mesh();
        int cell = mesh.firstCell(facet);
        double trace = 1 / (Math.PI * Math.PI) + 2 / (mesh.dimension() * Math.PI);
        return mesh.facetMeasure(facet) * Math.sqrt(trace / mesh.measure(cell)) * scale(cell);
    }

    private double scale(int cell) {
        Mesh mesh = material.mesh();
        ConstitutiveLaw law = material.law(cell);
        double diameter = mesh.diameter(cell);
        double largest = 0;
        for (int k = 0; k <= mesh.dimension(); k++) {
            largest = Math.max(largest, mesh.facetMeasure(mesh.facet(cell, k)));
        }
        // The least height over the diameter is below the least angle.
        double angle = mesh.dimension() * mesh.measure(cell) / (largest * diameter);
        double korn = law.kinematics().isThermal() ? 1 : Math.sqrt(2) / StrictMath.sin(angle / 4);
        return diameter * korn / Math.sqrt(law.coercivity());
    }
}
