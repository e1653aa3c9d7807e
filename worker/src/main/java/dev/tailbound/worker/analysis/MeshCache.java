package dev.tailbound.worker.analysis;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Gridlines;
import dev.tailbound.worker.mesh.GridCut;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Refinement;
import dev.tailbound.worker.mesh.Zones;
import dev.tailbound.worker.mesh.plane.MeshImport;
import dev.tailbound.worker.mesh.plane.Mesher;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.mesh.solid.Extrusion;
import dev.tailbound.worker.mesh.solid.SolidImport;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.output.HotSpotCentres;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Meshes a structure, and keeps the latest meshes for as long as its geometry stays the same. Thread-safe. */
public final class MeshCache {
    private static final int KEPT = 8;

    private static final int KEPT_REFINED = 16;

    /** The latest mesh is kept whatever its size. */
    private static final long KEPT_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** The triangles of a mesh that is only a start for refinement, or a means to check the input. */
    private static final int COARSE = 100;

    /** The tetrahedra of such a mesh. */
    private static final int COARSE_SOLID = 300;

    /** The shape is a figure or an extrusion, or null for a user's mesh. The size is infinite for the coarsest. */
    private record Key(@Nullable Object shape, double size) {}

    private final StructureSpec spec;
    private final Map<Key, Discretisation> known = new LinkedHashMap<>(16, 0.75f, true);

    /** Where only the loads vary, the meshes that were last used, the latest last. */
    private final List<SoftReference<Discretisation>> reached = new ArrayList<>();

    public MeshCache(StructureSpec spec) {
        this.spec = spec;
    }

    /** A user's own mesh is refined where it is coarser than {@code size}, and is never coarsened. */
    public Discretisation uniform(Realisation values, double size) {
        Discretisation plain = cached(values, size);
        Mesh mesh = plain.mesh();
        for (Output output : spec.outputs()) {
            mesh = output.isHotSpot() ? HotSpotCentres.followCurves(mesh, output, values) : mesh;
        }
        return mesh.equals(plain.mesh()) ? plain : of(mesh, values);
    }

    private Discretisation cached(Realisation values, double size) {
        Figure figure = spec.geometry() instanceof Geometry.Drawn drawn ? values.of(drawn) : null;
        Extrusion extrusion = spec.geometry() instanceof Geometry.Extruded extruded ? values.of(extruded) : null;
        Key key = new Key(figure == null ? extrusion : figure, size);
        synchronized (known) {
            known.keySet().removeIf(other -> !Objects.equals(other.shape(), key.shape()));
            Discretisation found = known.get(key);
            if (found != null) {
                return found;
            }
        }
        Gridlines grid = spec.fields().isEmpty() ? null : new Gridlines(values.box(spec.geometry()), spec.fields());
        Mesh mesh;
        if (extrusion != null) {
            mesh = extruded(grid == null ? extrusion : extrusion.with(grid), size);
        } else if (figure != null) {
            Figure lined = grid == null ? figure : figure.with(grid);
            mesh = Double.isFinite(size) ? Mesher.mesh(lined, size) : Mesher.withAbout(COARSE, lined);
        } else {
            mesh = refined(grid, size);
        }
        Discretisation made = of(grid == null ? mesh : Zones.within(grid, mesh), values);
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

    /** Where only the loads vary, a mesh that refinement reaches again comes back with its factorisations. */
    public Discretisation of(Mesh mesh, Realisation values) {
        boolean fixed = spec.onlyLoadsVary(values.variables().length);
        Supplier<Discretisation> fresh = () -> new Discretisation(
                mesh,
                spec.order(),
                Body.kinematics(spec),
                () -> cached(values, Double.POSITIVE_INFINITY).mesh(),
                fixed);
        if (!fixed) {
            return fresh.get();
        }
        synchronized (reached) {
            Discretisation found = reached.stream()
                    .map(SoftReference::get)
                    .filter(known -> known != null && known.mesh().hasCellsOf(mesh))
                    .findFirst()
                    .orElseGet(fresh);
            reached.removeIf(known -> known.refersTo(found) || known.refersTo(null));
            reached.add(new SoftReference<>(found));
            if (reached.size() > KEPT_REFINED) {
                reached.remove(0);
            }
            return found;
        }
    }

    private static Mesh extruded(Extrusion solid, double size) {
        TriangleMesh plane =
                Double.isFinite(size) ? Mesher.mesh(solid.figure(), size) : Mesher.withAbout(COARSE, solid.figure());
        double depth = solid.front() - solid.back();
        double layer = size;
        if (Double.isInfinite(size)) {
            // Three tetrahedra fill a prism of 0.43 times the cube of its side. A thin plate keeps the plane's coarse
            // mesh.
            double side = StrictMath.cbrt(volume(plane) * depth * 3 / (0.43 * COARSE_SOLID));
            int triangles = (int) Math.ceil(volume(plane) / (0.43 * side * side));
            plane = triangles < COARSE ? Mesher.withAbout(triangles, solid.figure()) : plane;
            layer = side;
        }
        requireFew(solid.cells(plane, layer), layer, solid.figure().outline().where());
        return solid.mesh(plane, layer);
    }

    private static double volume(Mesh mesh) {
        return IntStream.range(0, mesh.cells()).mapToDouble(mesh::measure).sum();
    }

    private static void requireFew(double tetrahedra, double size, Location where) {
        if (!(tetrahedra <= TetrahedronMesh.MAX_CELLS)) {
            throw new InvalidInputException(
                    where,
                    String.format(
                            Locale.ROOT,
                            "a mesh size of %.3g needs about %.2g tetrahedra on this body, and the limit is %,d",
                            size,
                            tetrahedra,
                            TetrahedronMesh.MAX_CELLS));
        }
    }

    private Mesh refined(@Nullable Gridlines grid, double size) {
        if (spec.geometry() instanceof Geometry.ImportedSolid solid) {
            Mesh mesh = SolidImport.of(grid == null ? solid : GridCut.of(solid, grid));
            requireFew(volume(mesh) / (0.1 * size * size * size), size, solid.where());
            return Refinement.uniform(mesh, size);
        }
        Geometry.Imported imported = (Geometry.Imported) spec.geometry();
        Mesh mesh = MeshImport.of(grid == null ? imported : GridCut.of(imported, grid));
        Mesher.requireFew(volume(mesh) / (0.4 * size * size), size, imported.where());
        return Refinement.uniform(mesh, size);
    }
}
