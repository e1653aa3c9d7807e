package dev.tailbound.worker.fem;

import dev.tailbound.worker.mesh.Mesh;
import java.util.List;

/**
 * What resists deformation on a mesh.
 *
 * @param laws one for each zone
 * @param film the coefficient of convection on each edge, or 0
 */
public record Medium(Mesh mesh, List<Law> laws, double[] film) {
    public Law law(int triangle) {
        return laws.get(mesh.zone(triangle));
    }

    /** The film of a side's edge times its length, counted in the edge's first triangle alone. */
    public double conductance(int side) {
        int edge = mesh.edge(side);
        return film[edge] != 0 && mesh.firstSide(edge) == side ? film[edge] * mesh.length(edge) : 0;
    }
}
