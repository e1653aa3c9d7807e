package dev.tailbound.worker.structure;

import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Mesher;
import java.util.LinkedHashMap;
import java.util.Map;

/** Meshes a structure, and keeps the latest meshes for as long as its geometry stays the same. Thread-safe. */
public final class Meshes {
    private static final int KEPT = 8;

    /** The triangles of a mesh that is only a start for refinement, or a means to check the input. */
    private static final int COARSE = 100;

    private record Key(Figure figure, double size) {}

    private final StructureSpec spec;
    private final Map<Key, Discretisation> known = new LinkedHashMap<>(16, 0.75f, true);

    Meshes(StructureSpec spec) {
        this.spec = spec;
    }

    public Discretisation uniform(Values values, double size) {
        return of(values.of((Geometry.Drawn) spec.geometry()), size);
    }

    Discretisation coarse(Values values) {
        Figure figure = values.of((Geometry.Drawn) spec.geometry());
        return of(figure, Math.sqrt(Mesher.area(figure) / (COARSE * Math.sqrt(3) / 4)));
    }

    Discretisation of(Mesh mesh) {
        return new Discretisation(mesh, spec.order(), Body.kinematics(spec.physics()));
    }

    private Discretisation of(Figure figure, double size) {
        Key key = new Key(figure, size);
        synchronized (known) {
            known.keySet().removeIf(other -> !other.figure().equals(figure));
            Discretisation found = known.get(key);
            if (found != null) {
                return found;
            }
        }
        Discretisation made = of(Mesher.mesh(figure, size));
        synchronized (known) {
            known.put(key, made);
            if (known.size() > KEPT) {
                known.remove(known.keySet().iterator().next());
            }
        }
        return made;
    }
}
