package dev.tailbound.worker.output;

import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.problem.Realisation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the outputs that ask for a stress where theory makes it infinite: at a re-entrant corner or a crack's tip. */
public final class Singularities {
    public static final String CAVEAT =
            "An output takes a stress at a sharp re-entrant corner or a crack's tip, where it has no finite limit and"
                    + " grows as the mesh is refined. Take its mean over a region, or round the corner.";

    private final Mesh mesh;
    private final boolean[] sharp;

    public Singularities(Mesh mesh) {
        this.mesh = mesh;
        sharp = mesh.reentrantVertices();
    }

    public static boolean canAffect(Output output) {
        return output.field().kind() != Field.Kind.SOLUTION
                && (output.place() instanceof Output.Maximum || output.place() instanceof Output.At);
    }

    /** Whether some of the cells that decide an output have such a corner. */
    public boolean touch(int[] cells) {
        return Arrays.stream(cells)
                .anyMatch(
                        cell -> IntStream.rangeClosed(0, mesh.dimension()).anyMatch(k -> sharp[mesh.vertex(cell, k)]));
    }

    /** Whether an output's place holds such a corner, even if this mesh has its maximum elsewhere. */
    public boolean affect(Output output, Realisation values) {
        if (output.place() instanceof Output.At at) {
            Vector3 point = values.point(at.position());
            double rounding = 1e-6 * mesh.box().diagonal();
            return IntStream.range(0, sharp.length)
                    .anyMatch(v -> sharp[v] && mesh.position(v).distance(point) < rounding);
        }
        Output.Extent extent = ((Output.Maximum) output.place()).extent();
        String name = extent.name();
        if (name != null && extent.edge()) {
            return Arrays.stream(mesh.facetsNamed(name))
                    .anyMatch(facet ->
                            IntStream.range(0, mesh.dimension()).anyMatch(k -> sharp[mesh.facetVertex(facet, k)]));
        }
        return touch(name == null ? IntStream.range(0, mesh.cells()).toArray() : mesh.cellsIn(name));
    }
}
