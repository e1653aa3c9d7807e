package dev.tailbound.worker.structure;

import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the outputs that ask for a stress where theory makes it infinite: at a re-entrant corner or a crack's tip. */
public final class Singularities {
    public static final String CAVEAT =
            "An output takes a stress at a sharp re-entrant corner or a crack's tip, where it has no finite limit and grows as the mesh is refined. Take its mean over a region, or round the corner.";

    /** Beyond the turn between two chords of an arc. */
    private static final double SHARP = Math.PI + 0.25;

    private final Mesh mesh;
    private final boolean[] sharp;

    Singularities(Mesh mesh) {
        this.mesh = mesh;
        double[] angles = mesh.angles();
        sharp = mesh.boundaryVertices();
        for (int v = 0; v < sharp.length; v++) {
            sharp[v] &= angles[v] > SHARP;
        }
    }

    static boolean canAffect(Output output) {
        return output.field().kind() != Field.Kind.SOLUTION
                && (output.place() instanceof Output.Maximum || output.place() instanceof Output.At);
    }

    /** Whether some of the triangles that decide an output have such a corner. */
    boolean touch(int[] triangles) {
        return Arrays.stream(triangles)
                .anyMatch(t ->
                        sharp[mesh.corner(3 * t)] || sharp[mesh.corner(3 * t + 1)] || sharp[mesh.corner(3 * t + 2)]);
    }

    /** Whether an output's place holds such a corner, even if this mesh has its maximum elsewhere. */
    boolean affect(Output output, Values values) {
        if (output.place() instanceof Output.At at) {
            Point point = values.of(at.position());
            double rounding = 1e-6 * mesh.box().diagonal();
            return IntStream.range(0, sharp.length)
                    .anyMatch(v -> sharp[v] && mesh.point(v).distance(point) < rounding);
        }
        Output.Extent extent = ((Output.Maximum) output.place()).extent();
        String name = extent.name();
        if (name != null && extent.edge()) {
            return Arrays.stream(mesh.edgesNamed(name))
                    .anyMatch(edge -> sharp[mesh.start(edge)] || sharp[mesh.end(edge)]);
        }
        return touch(name == null ? IntStream.range(0, mesh.triangles()).toArray() : mesh.trianglesIn(name));
    }
}
