package dev.tailbound.worker.assembly;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.element.LagrangeElement;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.Arrays;

/** The element matrices of a(u, v) = ∫ ε(v) : H : ε(u) + ∮ h u v. Not thread-safe. */
public final class StiffnessMatrix implements ElementMatrices {
    private final FunctionSpace space;
    private final MaterialField material;
    private final ElementValues element;

    public StiffnessMatrix(FunctionSpace space, MaterialField material) {
        this.space = space;
        this.material = material;
        element = space.values();
    }

    @Override
    public void fill(int cell, double[] matrix) {
        Arrays.fill(matrix, 0);
        Quadrature rule = space.stiffnessRule(cell);
        ConstitutiveLaw law = material.law(cell);
        int points = space.order() == 1 ? 1 : rule.size();
        for (int p = 0; p < points; p++) {
            element.at(cell, rule, p);
            law.addStiffness(element.measure() * (points == 1 ? 1 : rule.weight()[p]), element.gradient, matrix);
        }
        for (int k = 0; k <= space.mesh().dimension(); k++) {
            double conductance = material.conductance(cell, k);
            if (conductance != 0) {
                addConvection(conductance, k, matrix);
            }
        }
    }

    private void addConvection(double conductance, int facet, double[] matrix) {
        LagrangeElement inCell = space.element();
        LagrangeElement onFacet = space.facetElement();
        for (int a = 0; a < onFacet.nodes(); a++) {
            for (int b = 0; b < onFacet.nodes(); b++) {
                matrix[inCell.facetNode(facet, a) * inCell.nodes() + inCell.facetNode(facet, b)] +=
                        conductance * Vectors.dot(onFacet.coefficients(a), onFacet.coefficients(b));
            }
        }
    }
}
