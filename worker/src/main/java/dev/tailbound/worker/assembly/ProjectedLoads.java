package dev.tailbound.worker.assembly;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.SpatialFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem's loads and convection as polynomials on a space, with measures of what the polynomials miss. */
public final class ProjectedLoads {
    private final FunctionSpace space;
    private final Mesh mesh;
    private final LinearForm load;
    private final double[] film;
    private final double[] filmMisfit;
    private final double[] facetMisfit;
    private final double[] sourceMisfit;
    private final double[] unresolved;
    private final double[] unresolvedFilm;
    private final int facetDegree;
    private final @Nullable ProjectedHeating heating;

    public ProjectedLoads(FunctionSpace space, BoundaryValueProblem problem) {
        this.space = space;
        mesh = space.mesh();
        load = new LinearForm(space);
        film = new double[mesh.facets()];
        filmMisfit = new double[mesh.facets()];
        facetMisfit = new double[mesh.facets()];
        unresolvedFilm = new double[mesh.facets()];
        sourceMisfit = new double[mesh.cells()];
        unresolved = new double[mesh.cells()];
        facetDegree = space.isCurved() ? BoundaryValueProblem.MAX_FACET_DEGREE : problem.facetDegree(space.order());
        heating = problem.heating() == null
                ? null
                : new ProjectedHeating(space, problem.heating(), problem.stressDegree(space.order()));
        if (heating != null) {
            heating.addTo(load);
        }
        for (BoundaryValueProblem.Source source : problem.sources()) {
            addSource(source, Math.max(problem.sourceDegree(), space.isCurved() ? 2 : 0));
        }
        for (BoundaryValueProblem.BoundaryCondition condition : problem.conditions()) {
            int[] facets = mesh.facetsNamed(condition.boundary());
            if (condition instanceof BoundaryValueProblem.Neumann traction) {
                addTraction(
                        facets,
                        traction.value(),
                        traction.component(),
                        Vector3::length,
                        k -> areaCorrection(facets[k]));
            } else if (condition instanceof BoundaryValueProblem.Robin convection) {
                addConvection(facets, convection);
            } else if (condition instanceof BoundaryValueProblem.Pressure) {
                addPressure(facets, condition, problem.where());
            }
        }
    }

    /** A solid's flat facets carry the whole load of the curved ones, which takes away the largest part of their error. */
    private double areaCorrection(int facet) {
        return mesh.dimension() == 3 && !space.isCurved() ? mesh.curvedMapping().stretch(facet) : 1;
    }

    private void addSource(BoundaryValueProblem.Source source, int degree) {
        ElementValues element = space.values();
        List<Patch> cells = IntStream.range(0, mesh.cells())
                .mapToObj(cell -> Patch.cell(space, element, cell))
                .toList();
        List<PolynomialProjection.Fit> fits = PolynomialProjection.of(mesh.simplex(), cells, source.value(), degree);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            PolynomialProjection.Fit fit = fits.get(cell);
            load.setSource(cell, source.component(), fit.coefficients());
            sourceMisfit[cell] += fit.misfit();
            unresolved[cell] += fit.unresolved() * mesh.measure(cell);
        }
    }

    private void addPressure(int[] facets, BoundaryValueProblem.BoundaryCondition pressure, Location where) {
        if (!Arrays.stream(facets).allMatch(mesh::isBoundary)) {
            throw new InvalidInputException(
                    where,
                    (mesh.dimension() == 2 ? "edge '" : "face '") + pressure.boundary()
                            + "' is inside the body, where a pressure has no direction");
        }
        for (int i = 0; i < mesh.dimension(); i++) {
            int axis = i;
            addTraction(facets, pressure.value(), i, normal -> normal.get(axis), facet -> 1);
        }
    }

    private void addConvection(int[] facets, BoundaryValueProblem.Robin convection) {
        List<PolynomialProjection.Fit> fits =
                PolynomialProjection.onFacets(space, facets, convection.coefficient(), 0, normal -> 1);
        double[] means = new double[facets.length];
        for (int k = 0; k < facets.length; k++) {
            means[k] = fits.get(k).coefficients()[0] * space.mapping().stretch(facets[k]);
            film[facets[k]] += means[k];
            filmMisfit[facets[k]] += Math.sqrt(fits.get(k).misfit());
            unresolvedFilm[facets[k]] += fits.get(k).unresolved();
        }
        addTraction(facets, convection.value(), 0, normal -> 1, k -> means[k]);
    }

    /** Adds the function times a {@code factor} of the normal, and times a {@code scale} for each position in {@code facets}. */
    private void addTraction(
            int[] facets,
            SpatialFunction function,
            int component,
            ToDoubleFunction<Vector3> factor,
            IntToDoubleFunction scale) {
        List<PolynomialProjection.Fit> fits =
                PolynomialProjection.onFacets(space, facets, function, facetDegree, factor);
        for (int k = 0; k < facets.length; k++) {
            int facet = facets[k];
            double times = scale.applyAsDouble(k);
            load.addTraction(facet, component, times, fits.get(k).coefficients());
            facetMisfit[facet] += times * Math.sqrt(fits.get(k).misfit());
            unresolved[mesh.firstCell(facet)] += times * fits.get(k).unresolved() * mesh.facetMeasure(facet);
        }
    }

    public LinearForm load() {
        return load;
    }

    /** The rise in temperature, or null if there is no thermal strain. */
    public @Nullable ProjectedHeating heating() {
        return heating;
    }

    /** The mean coefficient of convection on each facet. */
    public double[] film() {
        return film;
    }

    public int facetDegree() {
        return facetDegree;
    }

    /** The root mean square of the coefficient of convection about its mean. */
    public double filmMisfit(int facet) {
        return filmMisfit[facet];
    }

    /** A bound on the error of that mean. */
    public double unresolvedFilm(int facet) {
        return unresolvedFilm[facet];
    }

    /** A bound on the root mean square of what the polynomials miss of the loads on a facet. */
    public double facetMisfit(int facet) {
        return facetMisfit[facet];
    }

    /** The same for the sources in a cell. */
    public double sourceMisfit(int cell) {
        return Math.sqrt(sourceMisfit[cell]);
    }

    /** A bound on the total load that the integration did not see, in a cell and on the facets that it is first to. */
    public double unresolved(int cell) {
        return unresolved[cell];
    }

    /** Whether the loads were integrated exactly, as piecewise polynomials with straight borders are. */
    public boolean isResolved() {
        return Vectors.sum(unresolved) == 0 && (heating == null || heating.isResolved());
    }

    /** Whether the coefficient of convection is constant on each facet. */
    public boolean hasExactFilm() {
        return Vectors.sum(filmMisfit) + Vectors.sum(unresolvedFilm) == 0;
    }

    /** Whether the polynomials are the loads themselves. */
    public boolean isExact() {
        return Vectors.sum(facetMisfit) + Vectors.sum(sourceMisfit) == 0 && isResolved() && hasExactFilm();
    }
}
