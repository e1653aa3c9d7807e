package dev.tailbound.worker.analysis;

import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Refinement;
import dev.tailbound.worker.mesh.plane.MeshImport;
import dev.tailbound.worker.mesh.plane.Mesher;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Meshes a structure, and keeps the latest meshes for as long as its geometry stays the same. Thread-safe. */
public final class MeshCache {
    private static final int KEPT = 8;

    /** The latest mesh is kept whatever its size. */
    private static final long KEPT_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** The triangles of a mesh that is only a start for refinement, or a means to check the input. */
    private static final int COARSE = 100;

    /** The figure is null for a user's mesh, and the size is infinite for the coarsest. */
    private record Key(@Nullable Figure figure, double size) {}

    private final StructureSpec spec;
    private final Map<Key, Discretisation> known = new LinkedHashMap<>(16, 0.75f, true);

    public MeshCache(StructureSpec spec) {
        this.spec = spec;
    }

    /** A user's own mesh is refined where it is coarser than {@code size}, and is never coarsened. */
    public Discretisation uniform(Realisation values, double size) {
        Figure figure = spec.geometry() instanceof Geometry.Drawn drawn ? values.of(drawn) : null;
        Key key = new Key(figure, size);
        synchronized (known) {
            known.keySet().removeIf(other -> !Objects.equals(other.figure(), figure));
            Discretisation found = known.get(key);
            if (found != null) {
                return found;
            }
        }
        Discretisation made = of(
                figure == null
                        ? refined(size)
                        : Double.isFinite(size) ? Mesher.mesh(figure, size) : Mesher.withAbout(COARSE, figure));
        synchronized (known) {
            known.put(key, made);
            while (known.size() > 1
                    && (known.size() > KEPT
                            || known.values().stream()
                                            .mapToLong(Discretisation::keptBytes)
                                            .sum()
                                    > KEPT_BYTES)) {
                known.remove(known.keySet().iterator().next());
            }
        }
        return made;
    }

    public Discretisation coarse(Realisation values) {
        return uniform(values, Double.POSITIVE_INFINITY);
    }

    public Discretisation of(Mesh mesh) {
        return new Discretisation(mesh, spec.order(), Body.kinematics(spec));
    }

    private Mesh refined(double size) {
        Geometry.Imported imported = (Geometry.Imported) spec.geometry();
        Mesh mesh = MeshImport.of(imported);
        Mesher.requireFew(
                IntStream.range(0, mesh.cells()).mapToDouble(mesh::measure).sum() / (0.4 * size * size),
                size,
                imported.where());
        return Refinement.uniform(mesh, size);
    }
}
