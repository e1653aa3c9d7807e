package dev.tailbound.worker.physics;

import dev.tailbound.worker.mesh.Mesh;
import java.util.List;

/**
 * The materials of a mesh: all that enters its stiffness.
 *
 * @param laws one for each zone
 * @param film the coefficient of convection on each facet, or 0
 */
public record MaterialField(Mesh mesh, List<ConstitutiveLaw> laws, double[] film) {
    public ConstitutiveLaw law(int cell) {
        return laws.get(mesh.zone(cell));
    }

    /** The coefficient of convection on facet k of a cell times its measure, counted in the facet's first cell alone. */
    public double conductance(int cell, int k) {
        int facet = mesh.facet(cell, k);
        return film[facet] != 0 && mesh.firstCell(facet) == cell ? film[facet] * mesh.facetMeasure(facet) : 0;
    }
}
