package dev.tailbound.worker.assembly;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import java.util.function.ToDoubleFunction;

/** A problem's loads and convection as polynomials on a space, with the mean squares of what the polynomials miss. */
public final class ProjectedLoads {
    private final FunctionSpace space;
    private final LinearForm load;
    private final double[] film;
    private final double[] filmMisfit;
    private final double[] facetMisfit;
    private final double[] sourceMisfit;
    private final int facetDegree;

    public ProjectedLoads(FunctionSpace space, BoundaryValueProblem problem) {
        this.space = space;
        Mesh mesh = space.mesh();
        load = new LinearForm(space);
        film = new double[mesh.facets()];
        filmMisfit = new double[mesh.facets()];
        facetMisfit = new double[mesh.facets()];
        sourceMisfit = new double[mesh.cells()];
        facetDegree = space.isCurved() ? BoundaryValueProblem.MAX_FACET_DEGREE : problem.facetDegree(space.order());
        ElementValues element = space.values();
        for (BoundaryValueProblem.Source source : problem.sources()) {
            PolynomialProjection projection = new PolynomialProjection(
                    mesh.simplex(), source.value(), Math.max(problem.sourceDegree(), space.isCurved() ? 2 : 0));
            for (int cell = 0; cell < mesh.cells(); cell++) {
                PolynomialProjection.Fit fit = projection.fit(Patch.cell(space, element, cell));
                load.setSource(cell, source.component(), fit.coefficients());
                sourceMisfit[cell] += fit.misfit();
            }
        }
        for (BoundaryValueProblem.BoundaryCondition condition : problem.conditions()) {
            if (!(condition instanceof BoundaryValueProblem.Dirichlet)) {
                PolynomialProjection projection =
                        new PolynomialProjection(space.mesh().simplex().facet(), condition.value(), facetDegree);
                for (int facet : mesh.facetsNamed(condition.boundary())) {
                    apply(problem, condition, projection, facet);
                }
            }
        }
    }

    private void apply(
            BoundaryValueProblem problem,
            BoundaryValueProblem.BoundaryCondition condition,
            PolynomialProjection projection,
            int facet) {
        if (condition instanceof BoundaryValueProblem.Neumann traction) {
            add(projection, facet, traction.component(), Vector3::length);
        } else if (condition instanceof BoundaryValueProblem.Robin convection) {
            PolynomialProjection.Fit fit = new PolynomialProjection(
                            space.mesh().simplex().facet(), convection.coefficient(), 0)
                    .fit(Patch.facet(space.mapping(), facet, normal -> 1));
            double coefficient = fit.coefficients()[0] * space.mapping().stretch(facet);
            film[facet] += coefficient;
            filmMisfit[facet] += fit.misfit();
            add(projection, facet, 0, normal -> coefficient);
        } else if (!space.mesh().isBoundary(facet)) {
            throw new InvalidInputException(
                    problem.where(),
                    "edge '" + condition.boundary() + "' is inside the body, where a pressure has no direction");
        } else {
            for (int i = 0; i < space.mesh().dimension(); i++) {
                int axis = i;
                add(projection, facet, i, normal -> normal.get(axis));
            }
        }
    }

    private void add(PolynomialProjection projection, int facet, int component, ToDoubleFunction<Vector3> factor) {
        PolynomialProjection.Fit fit = projection.fit(Patch.facet(space.mapping(), facet, factor));
        load.addTraction(facet, component, 1, fit.coefficients());
        facetMisfit[facet] += fit.misfit();
    }

    public LinearForm load() {
        return load;
    }

    /** The mean coefficient of convection on each facet. */
    public double[] film() {
        return film;
    }

    public int facetDegree() {
        return facetDegree;
    }

    public double filmMisfit(int facet) {
        return filmMisfit[facet];
    }

    public double facetMisfit(int facet) {
        return facetMisfit[facet];
    }

    public double sourceMisfit(int cell) {
        return sourceMisfit[cell];
    }

    /** Whether the polynomials are the loads themselves. */
    public boolean isExact() {
        return Vectors.sum(facetMisfit) + Vectors.sum(sourceMisfit) + Vectors.sum(filmMisfit) == 0;
    }
}
