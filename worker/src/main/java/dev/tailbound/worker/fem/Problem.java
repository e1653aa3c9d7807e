package dev.tailbound.worker.fem;

import dev.tailbound.common.fault.Location;
import dev.tailbound.worker.basis.Orthonormal;
import java.util.List;

/**
 * The loads and supports of a body, apart from any mesh.
 *
 * @param where the place to blame if the loads do not balance
 */
public record Problem(Kinematics kinematics, List<Source> sources, List<EdgeCondition> conditions, Location where) {
    /** The highest degree of an edge load that is kept exactly. */
    public static final int MAX_EDGE_DEGREE = 4;

    /** One component of the load on a unit area. */
    public record Source(int component, Datum value) {}

    /** What holds on a named edge. */
    public sealed interface EdgeCondition {
        String edge();

        Datum value();
    }

    /** A prescribed component of the solution. */
    public record Imposed(String edge, int component, Datum value) implements EdgeCondition {}

    /** One component of the load on a unit length. */
    public record Traction(String edge, int component, Datum value) implements EdgeCondition {}

    /** A load along the inward normal. */
    public record Pressure(String edge, Datum value) implements EdgeCondition {}

    /** An inflow of {@code coefficient × (value − temperature)}. */
    public record Convection(String edge, Datum coefficient, Datum value) implements EdgeCondition {}

    /** The degree of the polynomials that stand for the edge loads, at least the elements' order. */
    public int edgeDegree(int order) {
        return conditions.stream()
                .filter(condition -> !(condition instanceof Imposed))
                .mapToInt(condition -> condition.value().degree())
                .map(degree -> degree == Datum.NOT_POLYNOMIAL ? 2 : Math.min(degree, MAX_EDGE_DEGREE))
                .reduce(order, Math::max);
    }

    /** The degree of the polynomials that stand for the sources. */
    public int sourceDegree() {
        return sources.stream()
                .mapToInt(source -> source.value().degree())
                .map(degree -> degree < Orthonormal.MAX_DEGREE ? degree : 3)
                .reduce(0, Math::max);
    }
}
