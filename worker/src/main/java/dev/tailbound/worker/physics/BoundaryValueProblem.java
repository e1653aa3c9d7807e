package dev.tailbound.worker.physics;

import dev.tailbound.common.fault.Location;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loads and supports of a body, apart from any mesh.
 *
 * @param where the place to blame if the loads do not balance
 */
public record BoundaryValueProblem(
        Kinematics kinematics,
        List<Source> sources,
        List<BoundaryCondition> conditions,
        @Nullable Heating heating,
        Location where) {
    /** The highest degree of a load on a facet that is kept exactly. */
    public static final int MAX_FACET_DEGREE = 4;

    /** One component of a body force, or a heat source. */
    public record Source(int component, SpatialFunction value) {}

    /** What holds on a named edge or face. */
    public sealed interface BoundaryCondition {
        String boundary();

        SpatialFunction value();
    }

    /** A prescribed component of the solution. */
    public record Dirichlet(String boundary, int component, SpatialFunction value) implements BoundaryCondition {}

    /** One component of a traction, or a heat flux. */
    public record Neumann(String boundary, int component, SpatialFunction value) implements BoundaryCondition {}

    /** A traction along the inward normal. */
    public record Pressure(String boundary, SpatialFunction value) implements BoundaryCondition {}

    /** Convection: an inflow of {@code coefficient × (value − temperature)}. */
    public record Robin(String boundary, SpatialFunction coefficient, SpatialFunction value)
            implements BoundaryCondition {}

    /** The degree of the polynomials that stand for the loads on facets, at least the elements' order. */
    public int facetDegree(int order) {
        return conditions.stream()
                .filter(condition -> !(condition instanceof Dirichlet))
                .mapToInt(condition -> condition.value().degree())
                .map(degree -> degree == SpatialFunction.NOT_POLYNOMIAL
                        ? 2
                        : Math.min(degree, kinematics.dimension() == 2 ? MAX_FACET_DEGREE : 2))
                .reduce(order, Math::max);
    }

    /** The degree of the admissible stresses, on which a prestress must be projected. */
    public int stressDegree(int order) {
        return kinematics.dimension() > 2 ? 2 : Math.max(facetDegree(order), sourceDegree() + 1);
    }

    /** The degree of the polynomials that stand for the sources. A solid's admissible stresses are quadratic, so its are linear. */
    public int sourceDegree() {
        return sources.stream()
                .mapToInt(source -> source.value().degree())
                .map(degree -> kinematics.dimension() > 2
                        ? Math.min(degree, 1)
                        : degree < OrthonormalBasis.MAX_DEGREE ? degree : 3)
                .reduce(0, Math::max);
    }
}
