package dev.tailbound.worker.physics;

import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.worker.geometry.Vector3;
import java.util.List;
import java.util.function.Function;

/**
 * A function that is another one in each zone of a mesh, as a load is that uses a random field. A point on the border of two
 * zones has two values, so it is evaluated only through {@link #in}.
 */
public record ZonalFunction(Function<List<String>, SpatialFunction> parts, int degree) implements SpatialFunction {
    @Override
    public SpatialFunction in(List<String> regions) {
        return parts.apply(regions);
    }

    @Override
    public double[] at(Vector3[] points) {
        throw new IllegalStateException("a zonal function needs a zone");
    }

    @Override
    public LocalBehaviour on(Vector3[] vertices, double bow) {
        throw new IllegalStateException("a zonal function needs a zone");
    }
}
