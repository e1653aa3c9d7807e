package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Thirds;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Load;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import java.util.Arrays;

/** The error in the constitutive relation, d = σ̂ − H ε(u), of the problem or of an adjoint, triangle by triangle. */
final class Discrepancy {
    final Load load;
    final double[] field;
    final Equilibrium.Solved solved;

    /** The squared energy norms of d and of the finite element solution on each triangle, with its convecting edges. */
    final double[] squares;

    final double[] energies;

    /** The energy products of the primal d with this one's d, and with its finite element stress. */
    double overlap;

    double residual;

    private final Space space;
    private final Medium medium;
    private final Equilibrium equilibrium;
    private final double[] difference;
    private final double[] stress;
    private final double[] strainAtCorner = new double[3];
    private final double[] stressAtCorner = new double[3];

    Discrepancy(Space space, Medium medium, Equilibrium equilibrium, Equilibrium.Solved solved) {
        this.space = space;
        this.medium = medium;
        this.equilibrium = equilibrium;
        this.solved = solved;
        load = solved.posed().load();
        field = solved.posed().field();
        squares = new double[space.mesh().triangles()];
        energies = new double[squares.length];
        difference = new double[equilibrium.fieldLength()];
        stress = new double[Thirds.LINEAR * (space.components() + 1)];
    }

    /** Adds a triangle's part; the primal discrepancy must have done so first. */
    void measure(Element element, int triangle, Discrepancy primal) {
        Law law = medium.law(triangle);
        int size = law.size();
        Arrays.fill(stress, 0);
        for (int corner = 0; corner < 3; corner++) {
            element.at(triangle, Element.nodeXi(corner), Element.nodeEta(corner))
                    .strain(field, strainAtCorner);
            law.stress(strainAtCorner, stressAtCorner);
            for (int c = 0; c < Thirds.LINEAR; c++) {
                for (int s = 0; s < size; s++) {
                    stress[c * size + s] += Thirds.hat(corner, c) * stressAtCorner[s];
                }
            }
        }
        equilibrium.stress(solved, triangle, difference);
        Vectors.addTo(difference, -1, stress);
        double third = element.area() / 3;
        squares[triangle] += third * law.product(difference, difference, difference.length) + load.remainder(triangle);
        energies[triangle] += third * law.product(stress, stress, stress.length);
        overlap += third * law.product(difference, primal.difference, difference.length);
        residual += third * law.product(stress, primal.difference, stress.length);
    }

    /** Adds a side's film, a spring whose admissible stretch is the multiplier. */
    void measureFilm(EdgeSpace edges, int side, Discrepancy primal) {
        double conductance = medium.conductance(side);
        if (conductance != 0) {
            int edge = space.mesh().edge(side);
            double[] own = gap(edges, edge);
            double[] primalGap = primal.gap(edges, edge);
            squares[side / 3] += conductance * Vectors.dot(own, own);
            overlap += conductance * Vectors.dot(own, primalGap);
            residual += conductance * Vectors.dot(primalGap, space.trace(field, edge, 0));
        }
    }

    private double[] gap(EdgeSpace edges, int edge) {
        double[] gap = Arrays.copyOfRange(solved.multipliers(), edges.first(edge, 0), edges.first(edge + 1, 0));
        Vectors.addTo(gap, -1, Arrays.copyOf(space.trace(field, edge, 0), gap.length));
        return gap;
    }
}
