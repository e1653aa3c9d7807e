package dev.tailbound.worker.bounds;

import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.fem.Load;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Statics;
import dev.tailbound.worker.fem.Supports;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hybrid equilibrium method: of the stresses that balance a load exactly, it finds the one of least complementary
 * energy. {@link Condensation} leaves a positive definite system for the edges' multipliers, which says that the
 * triangles' forces add up to the tractions. One factorisation serves every load. Not thread-safe.
 */
final class Equilibrium {
    /** A load with its finite element solution, whose values on the supports the multipliers take. */
    record Case(Load load, double[] field) {}

    /**
     * The solution for one case.
     *
     * @param offsets γ of each triangle; null where it is zero
     */
    record Solved(Case posed, double[] multipliers, double[] rightSide, double[] @Nullable [] offsets) {}

    private final Mesh mesh;
    private final Statics statics;
    private final EdgeSpace edges;
    private final Connectivity connectivity;
    private final Condensation triangles;
    private final Factorisation factorisation;
    private final double[] local;

    Equilibrium(Statics statics, Medium medium, EdgeSpace edges) {
        this.statics = statics;
        this.edges = edges;
        mesh = medium.mesh();
        connectivity = edges.connectivity();
        triangles = new Condensation(
                medium,
                MacroElement.of(
                        statics.space().components(),
                        edges.degree(),
                        statics.problem().sourceDegree()));
        local = new double[connectivity.elementSize()];
        boolean[] held = new boolean[connectivity.unknowns()];
        for (Supports.Hold hold : statics.supports().holds()) {
            int first = edges.first(hold.edge(), hold.component());
            Arrays.fill(held, first, first + edges.degree() + 1, true);
        }
        for (int pin : statics.supports()
                .modes()
                .pins(edge -> edge, edge -> mesh.along(edge, 0.5), connectivity.block(), edges.degree() + 1)) {
            held[pin] = true;
        }
        factorisation = edges.analysis().factorise(triangles, held);
    }

    /** The length of the fields that {@link #stress} writes. */
    int fieldLength() {
        return triangles.fieldLength();
    }

    /** Equilibrates each case's load. */
    List<Solved> solve(List<Case> cases) {
        List<Solved> all = cases.stream().map(this::pose).toList();
        // The multipliers are only the imposed ones so far, so these are the forces still to be balanced, negated.
        List<double[]> excess =
                factorisation.solve(all.stream().map(this::reactions).toList());
        for (int k = 0; k < all.size(); k++) {
            Vectors.addTo(all.get(k).multipliers(), -1, excess.get(k));
        }
        return all;
    }

    private Solved pose(Case posed) {
        int width = edges.degree() + 1;
        double[] rightSide = new double[connectivity.unknowns()];
        for (int edge = 0; edge < mesh.edges(); edge++) {
            for (int i = 0; i < statics.space().components(); i++) {
                double[] traction = posed.load().traction(edge, i);
                for (int k = 0; traction != null && k < width; k++) {
                    rightSide[edges.first(edge, i) + k] = mesh.length(edge) * traction[k];
                }
            }
        }
        double[] @Nullable [] offsets = new double[mesh.triangles()][];
        for (int t = 0; t < offsets.length; t++) {
            offsets[t] = triangles.reduce(posed.load(), t, local);
            if (offsets[t] != null) {
                connectivity.scatter(t, local, rightSide);
            }
        }
        double[] imposed = new double[rightSide.length];
        for (Supports.Hold hold : statics.supports().holds()) {
            double[] trace = statics.space().trace(posed.field(), hold.edge(), hold.component());
            System.arraycopy(trace, 0, imposed, edges.first(hold.edge(), hold.component()), width);
        }
        return new Solved(posed, imposed, rightSide, offsets);
    }

    /** The supports' forces on each multiplier. */
    double[] reactions(Solved solved) {
        double[] multipliers = solved.multipliers();
        double[] reactions = Vectors.dot(multipliers, multipliers) > 0
                ? triangles.times(connectivity, multipliers)
                : new double[multipliers.length];
        Vectors.addTo(reactions, -1, solved.rightSide());
        return reactions;
    }

    /** Writes the admissible stress of a triangle as a field on its thirds. */
    void stress(Solved solved, int triangle, double[] field) {
        connectivity.gather(triangle, solved.multipliers(), local);
        triangles.stress(solved.posed().load(), triangle, local, solved.offsets()[triangle], field);
    }
}
