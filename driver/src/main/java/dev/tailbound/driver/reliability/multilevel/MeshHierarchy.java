package dev.tailbound.driver.reliability.multilevel;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.driver.reliability.active.Observation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;

/** A study's meshes from coarse to fine. A mesh of n boundary elements counts as one of size 1/n. */
record MeshHierarchy(List<Fidelity> all) {
    /** These meshes, with one more between them if they are only two. */
    MeshHierarchy atLeastThree() {
        if (all.size() > 2) {
            return this;
        }
        double size = Math.sqrt(size(0) * size(1));
        Fidelity between = finest() instanceof Fidelity.Elements elements
                ? new Fidelity.Elements((int) Math.round(1 / size), elements.reference())
                : new Fidelity.Uniform(size);
        return new MeshHierarchy(List.of(all.get(0), between, finest()));
    }

    int count() {
        return all.size();
    }

    Fidelity finest() {
        return all.get(all.size() - 1);
    }

    int indexOf(Observation observation) {
        return all.indexOf(observation.fidelity());
    }

    double size(int mesh) {
        return all.get(mesh) instanceof Fidelity.Elements elements
                ? 1.0 / elements.count()
                : ((Fidelity.Uniform) all.get(mesh)).size();
    }

    /** A mesh's error as a share of the coarsest's, if errors go as the size to the power {@code rate}. */
    double level(int mesh, double rate) {
        return StrictMath.pow(size(mesh) / size(0), rate);
    }

    /** The cost of a solve as a share of the finest's: that of a plane mesh, and a little for the step around it. */
    double cost(int mesh) {
        return 0.02 + StrictMath.pow(size(all.size() - 1) / size(mesh), 2);
    }

    /** A point, and the plain limit state on each mesh; NaN where it was not solved. */
    record Row(double[] u, double[] g) {}

    List<Row> table(List<Observation> observations) {
        // A point is the same array on all its meshes.
        IdentityHashMap<double[], Row> byPoint = new IdentityHashMap<>();
        List<Row> rows = new ArrayList<>();
        for (Observation observation : observations) {
            Row row = byPoint.computeIfAbsent(observation.u(), u -> {
                rows.add(new Row(
                        u,
                        DoubleStream.generate(() -> Double.NaN).limit(count()).toArray()));
                return rows.get(rows.size() - 1);
            });
            row.g[indexOf(observation)] = observation.raw();
        }
        return rows;
    }
}
