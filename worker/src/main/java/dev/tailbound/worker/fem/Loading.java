package dev.tailbound.worker.fem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Orthonormal;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.function.ToDoubleFunction;

/** A problem's loads and convection as polynomials on a space, with the mean squares of what the polynomials miss. */
public final class Loading {
    private final Space space;
    private final Load load;
    private final double[] film;
    private final double[] filmMisfit;
    private final double[] edgeMisfit;
    private final double[] sourceMisfit;
    private final int edgeDegree;

    public Loading(Space space, Problem problem) {
        this.space = space;
        Mesh mesh = space.mesh();
        load = new Load(space);
        film = new double[mesh.edges()];
        filmMisfit = new double[mesh.edges()];
        edgeMisfit = new double[mesh.edges()];
        sourceMisfit = new double[mesh.triangles()];
        edgeDegree = space.isBent() ? Problem.MAX_EDGE_DEGREE : problem.edgeDegree(space.order());
        Element element = new Element(space);
        for (Problem.Source source : problem.sources()) {
            Projection projection = new Projection(
                    Orthonormal.TRIANGLE, source.value(), Math.max(problem.sourceDegree(), space.isBent() ? 2 : 0));
            for (int t = 0; t < mesh.triangles(); t++) {
                Projection.Fit fit = projection.fit(Projection.triangle(space, element, t));
                load.setSource(t, source.component(), fit.coefficients());
                sourceMisfit[t] += fit.misfit();
            }
        }
        for (Problem.EdgeCondition condition : problem.conditions()) {
            if (!(condition instanceof Problem.Imposed)) {
                Projection projection = new Projection(Orthonormal.LINE, condition.value(), edgeDegree);
                for (int edge : mesh.edgesNamed(condition.edge())) {
                    apply(problem, condition, projection, edge);
                }
            }
        }
    }

    private void apply(Problem problem, Problem.EdgeCondition condition, Projection projection, int edge) {
        if (condition instanceof Problem.Traction traction) {
            add(projection, edge, traction.component(), Point::length);
        } else if (condition instanceof Problem.Convection convection) {
            Projection.Fit fit = new Projection(Orthonormal.LINE, convection.coefficient(), 0)
                    .fit(Projection.edge(space, edge, tangent -> 1));
            double coefficient = fit.coefficients()[0] * space.stretch(edge);
            film[edge] += coefficient;
            filmMisfit[edge] += fit.misfit();
            add(projection, edge, 0, tangent -> coefficient);
        } else if (space.mesh().secondSide(edge) != Mesh.NONE) {
            throw new InvalidInputException(
                    problem.where(),
                    "edge '" + condition.edge() + "' is inside the body, where a pressure has no direction");
        } else {
            add(projection, edge, 0, tangent -> tangent.left().x());
            add(projection, edge, 1, tangent -> tangent.left().y());
        }
    }

    private void add(Projection projection, int edge, int component, ToDoubleFunction<Point> factor) {
        Projection.Fit fit = projection.fit(Projection.edge(space, edge, factor));
        load.addTraction(edge, component, 1, fit.coefficients());
        edgeMisfit[edge] += fit.misfit();
    }

    public Load load() {
        return load;
    }

    /** The mean coefficient of convection on each edge. */
    public double[] film() {
        return film;
    }

    public int edgeDegree() {
        return edgeDegree;
    }

    public double filmMisfit(int edge) {
        return filmMisfit[edge];
    }

    public double edgeMisfit(int edge) {
        return edgeMisfit[edge];
    }

    public double sourceMisfit(int triangle) {
        return sourceMisfit[triangle];
    }

    /** Whether the polynomials are the loads themselves. */
    public boolean isExact() {
        return Vectors.sum(edgeMisfit) + Vectors.sum(sourceMisfit) + Vectors.sum(filmMisfit) == 0;
    }
}
