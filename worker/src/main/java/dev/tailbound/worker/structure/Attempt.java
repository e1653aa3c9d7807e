package dev.tailbound.worker.structure;

import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.bounds.Bound;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.Goal;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.structure.Stopwatch.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A structure at one point on one mesh. Each solve is done when it is first needed. Not thread-safe. */
final class Attempt {
    private final StructureSpec spec;
    private final Values values;
    private final Discretisation mesh;
    private final Stopwatch watch;
    private @Nullable Solved straight;
    private @Nullable Solved bent;
    private @Nullable ErrorBounds bounds;

    Attempt(StructureSpec spec, Values values, Discretisation mesh, Stopwatch watch) {
        this.spec = spec;
        this.values = values;
        this.mesh = mesh;
        this.watch = watch;
    }

    Mesh mesh() {
        return mesh.mesh();
    }

    boolean isBounded() {
        return spec.outputs().stream().anyMatch(spec::isBounded);
    }

    /** The solve that gives the plain outputs. */
    Solved plain() {
        if (bent == null) {
            bent = mesh.bent().isBent()
                    ? watch.time(Stage.SOLVE, () -> Solved.on(mesh.bent(), spec, values))
                    : straight(Stage.SOLVE);
        }
        return bent;
    }

    private Solved straight(Stage stage) {
        if (straight == null) {
            straight = watch.time(stage, () -> Solved.on(mesh.straight(), spec, values));
        }
        return straight;
    }

    Gauges.Reading read(Output output) {
        Solved solved = plain();
        // The form of a stress intensity factor is made for the plain value, and the bounds then find it ready.
        return watch.time(Stage.SOLVE, () -> solved.gauges().read(output, solved.solution()));
    }

    /** Bounds on the outputs that can have them, in order, and then on the goals that {@code more} makes. */
    ErrorBounds bound(Function<Gauges, List<Goal>> more) {
        if (bounds == null) {
            Solved solved = straight(mesh.bent().isBent() ? Stage.BOUNDS : Stage.SOLVE);
            bounds = watch.time(
                    Stage.BOUNDS,
                    () -> solved.bound(
                            mesh,
                            Stream.concat(
                                            spec.outputs().stream()
                                                    .filter(spec::isBounded)
                                                    .map(solved.gauges()::goal),
                                            more.apply(solved.gauges()).stream())
                                    .toList()));
        }
        return bounds;
    }

    Solution solution(boolean bounded, List<String> otherCaveats) {
        double[] raw = spec.outputs().stream()
                .mapToDouble(output -> read(output).value())
                .toArray();
        List<String> caveats = new ArrayList<>(otherCaveats);
        caveats.addAll(mesh.caveats(spec, values));
        Iterator<Bound> found = Collections.emptyIterator();
        if (bounded && isBounded()) {
            found = bound(gauges -> List.of()).bounds().iterator();
            caveats.addAll(straight(Stage.BOUNDS).caveats());
        }
        List<Quantity> outputs = new ArrayList<>();
        for (Output output : spec.outputs()) {
            outputs.add(new Quantity(
                    raw[outputs.size()],
                    bounded && spec.isBounded(output) ? found.next().interval() : null));
        }
        return new Solution(
                List.copyOf(outputs),
                mesh().triangles(),
                mesh.bent().unknowns(),
                watch.seconds(),
                List.copyOf(caveats));
    }
}
