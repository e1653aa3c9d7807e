package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Load;
import dev.tailbound.worker.fem.Loading;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.fem.Statics;
import dev.tailbound.worker.fem.Supports;
import dev.tailbound.worker.mesh.Mesh;

/**
 * Estimates, not bounds, of what lies between the user's problem and the one that is bounded: data that are not
 * polynomials, and chords in place of arcs. All of it is zero where the guarantee is strict.
 */
final class DataError {
    /** Each triangle's share of the squared dual norm of the data's misfit, by Poincaré and trace inequalities. */
    final double[] oscillation;

    private final Statics statics;
    private final Space space;
    private final Mesh mesh;
    private final Medium medium;
    private final Discrepancy primal;

    DataError(Statics statics, Medium medium, Discrepancy primal) {
        this.statics = statics;
        this.medium = medium;
        this.primal = primal;
        space = statics.space();
        mesh = space.mesh();
        oscillation = new double[mesh.triangles()];
        Loading loading = statics.loading();
        boolean exact = loading.isExact();
        for (int t = 0; !exact && t < oscillation.length; t++) {
            double longest = 0;
            for (int side = 3 * t; side < 3 * t + 3; side++) {
                double length = mesh.length(mesh.edge(side));
                longest = Math.max(longest, length);
                oscillation[t] += length * length / Math.PI * loading.edgeMisfit(mesh.edge(side));
            }
            oscillation[t] += longest * longest / (Math.PI * Math.PI) * mesh.area(t) * loading.sourceMisfit(t);
            oscillation[t] /= medium.law(t).modulus();
        }
        for (Supports.Hold hold : statics.supports().holds()) {
            int t = mesh.firstSide(hold.edge()) / 3;
            oscillation[t] += 2 * Math.PI * space.order() * medium.law(t).stiffness()[0] * hold.misfit();
        }
    }

    /** The output's change when the imposed values replace their interpolant: minus the adjoint reactions' work. */
    double imposedCorrection(Equilibrium equilibrium, EdgeSpace edges, Discrepancy adjoint) {
        if (statics.supports().isExact()) {
            return 0;
        }
        double[] reactions = equilibrium.reactions(adjoint.solved);
        double work = 0;
        for (Supports.Hold hold : statics.supports().holds()) {
            for (int k = 0; k <= edges.degree(); k++) {
                work += reactions[edges.first(hold.edge(), hold.component()) + k] * hold.shortfall()[k];
            }
        }
        return -work;
    }

    /** Each triangle's share of the output's error from chords, and from coefficients of convection that vary. */
    double[] indicators(Discrepancy adjoint) {
        double[] indicators = new double[mesh.triangles()];
        for (int edge : mesh.edgesWhere(mark -> true)) {
            int t = mesh.firstSide(edge) / 3;
            if (mesh.circle(edge) != null) {
                indicators[t] += chord(edge, adjoint);
            }
            if (statics.loading().filmMisfit(edge) > 0) {
                double[] drop = Vectors.scaled(inflow(primal, edge, 0), 1 / medium.film()[edge]);
                double[] weight = space.trace(adjoint.field, edge, 0);
                indicators[t] += Math.sqrt(statics.loading().filmMisfit(edge))
                        * mesh.length(edge)
                        * (norm(drop, 0) * norm(weight, 1) + norm(drop, 1) * norm(weight, 0));
            }
        }
        return indicators;
    }

    /**
     * The terms of Hadamard's shape derivative, each by its magnitude: the sliver between chord and arc times the density
     * of mutual energy and of the sources' work, and the missing length times the edge load's work.
     */
    private double chord(int edge, Discrepancy adjoint) {
        double length = mesh.length(edge);
        double sagitta = mesh.trueMiddle(edge).distance(mesh.along(edge, 0.5));
        double density = 0;
        double edgeWork = 0;
        for (int side : new int[] {mesh.firstSide(edge), mesh.secondSide(edge)}) {
            if (side != Mesh.NONE) {
                int t = side / 3;
                density += magnitude(primal, t) * magnitude(adjoint, t) / mesh.area(t);
                for (int i = 0; i < space.components(); i++) {
                    density += sourceWork(primal.load, adjoint.field, t, edge, i)
                            + sourceWork(adjoint.load, primal.field, t, edge, i);
                }
            }
        }
        for (int i = 0; i < space.components(); i++) {
            edgeWork += norm(inflow(primal, edge, i), 0) * norm(space.trace(adjoint.field, edge, i), 0);
        }
        double safety = 2;
        return safety * (2.0 / 3 * sagitta * length * density + 8.0 / 3 * sagitta * sagitta / length * edgeWork);
    }

    private double magnitude(Discrepancy problem, int triangle) {
        Law law = medium.law(triangle);
        double[] prestress = problem.load.prestress(triangle);
        double known =
                prestress == null ? 0 : mesh.area(triangle) / 3 * law.product(prestress, prestress, prestress.length);
        return Math.sqrt(problem.energies[triangle] + problem.squares[triangle]) + Math.sqrt(known);
    }

    private double sourceWork(Load load, double[] field, int triangle, int edge, int component) {
        double[] source = load.source(triangle, component);
        return source == null ? 0 : norm(source, 0) * norm(space.trace(field, edge, component), 0);
    }

    /** The load on an edge, less what its film takes. */
    private double[] inflow(Discrepancy problem, int edge, int component) {
        double[] inflow = Vectors.scaled(space.trace(problem.field, edge, component), -medium.film()[edge]);
        double[] traction = problem.load.traction(edge, component);
        if (traction != null) {
            Vectors.addTo(inflow, 1, traction);
        }
        return inflow;
    }

    private static double norm(double[] coefficients, int from) {
        double sum = 0;
        for (int k = from; k < coefficients.length; k++) {
            sum += coefficients[k] * coefficients[k];
        }
        return Math.sqrt(sum);
    }
}
