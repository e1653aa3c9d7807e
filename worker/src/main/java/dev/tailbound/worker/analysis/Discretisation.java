package dev.tailbound.worker.analysis;

import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.equilibrium.plane.PlaneEquilibrium;
import dev.tailbound.worker.bounds.equilibrium.solid.SolidEquilibrium;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.output.Singularities;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.problem.Realisation;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A mesh with its spaces, each made when first needed. Thread-safe. */
public final class Discretisation {
    private final FunctionSpace straight;
    private final FunctionSpace curved;
    private final Supplier<Mesh> coarsest;
    private final Equilibration.Factory equilibrium;
    private final KeptFactors factors;
    private @Nullable Singularities singularities;

    Discretisation(Mesh mesh, int order, Kinematics kinematics, Supplier<Mesh> coarsest, boolean fixedStiffness) {
        factors = new KeptFactors(fixedStiffness);
        this.coarsest = coarsest;
        straight = new FunctionSpace(mesh, order, kinematics);
        curved = straight.curved();
        equilibrium = mesh instanceof TetrahedronMesh solid
                ? new SolidEquilibrium(solid)
                : new PlaneEquilibrium(TriangleMesh.of(mesh));
    }

    public Mesh mesh() {
        return straight.mesh();
    }

    /** About the most bytes that a solve holds at once, as measured on meshes of 25,000 triangles. */
    public long solveBytes(boolean bounded) {
        if (mesh().dimension() == 3) {
            // A solid's factor grows as the unknowns to the power 4/3, and each cell's bounds keep a dense matrix.
            return (long) (180 * Math.pow(straight.unknowns(), 4.0 / 3))
                    + (bounded ? 15_000L * straight.components() * mesh().cells() : 0);
        }
        return bounded ? 4000L * mesh().cells() + 2300L * straight.unknowns() : 1200L * straight.unknowns();
    }

    /** About the bytes that it keeps between solves. */
    long keptBytes() {
        return 1000L * mesh().cells() + 400L * straight.unknowns();
    }

    /** The coarsest mesh of the same geometry. */
    public Mesh coarsest() {
        return coarsest.get();
    }

    /** The space on which bounds hold. */
    public FunctionSpace straight() {
        return straight;
    }

    /** The space of the plain outputs, which follows curved boundaries. It is the straight one if it cannot or need not. */
    public FunctionSpace curved() {
        return curved;
    }

    /** What the user should know of any solve on this mesh. */
    public List<String> caveats(StructureSpec spec, Realisation values) {
        return spec.outputs().stream()
                        .filter(Singularities::canAffect)
                        .anyMatch(output -> singularities().affect(output, values))
                ? List.of(Singularities.CAVEAT)
                : List.of();
    }

    public synchronized Singularities singularities() {
        if (singularities == null) {
            singularities = new Singularities(mesh());
        }
        return singularities;
    }

    public Equilibration.Factory equilibrium() {
        return equilibrium;
    }

    KeptFactors factors() {
        return factors;
    }
}
