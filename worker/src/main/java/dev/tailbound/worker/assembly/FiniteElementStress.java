package dev.tailbound.worker.assembly;

import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Writes the stress H ε(u) of a solution on straight cells as a linear field on the {@link AlfeldSplit}. Not thread-safe. */
public final class FiniteElementStress {
    private final FunctionSpace space;
    private final MaterialField material;
    private final ElementValues element;
    private final AlfeldSplit split;
    private final double[] strain;
    private final double[] stress;

    public FiniteElementStress(FunctionSpace space, MaterialField material) {
        this.space = space;
        this.material = material;
        element = space.values();
        split = AlfeldSplit.of(space.mesh().simplex());
        strain = new double[space.kinematics().stresses()];
        stress = new double[strain.length];
    }

    /** The field of each cell, which is computed once and when it is asked for. */
    public IntFunction<double[]> of(double[] solution) {
        Map<Integer, double[]> known = new HashMap<>();
        return cell -> known.computeIfAbsent(cell, unused -> {
            double[] field = new double[split.count(1) * stress.length];
            write(solution, cell, field);
            return field;
        });
    }

    /** Overwrites {@code field}, whose coefficients of higher degree become 0. */
    public void write(double[] solution, int cell, double[] field) {
        ConstitutiveLaw law = material.law(cell);
        int size = stress.length;
        Arrays.fill(field, 0);
        for (int vertex = 0; vertex < split.parts(); vertex++) {
            element.at(cell, space.element().node(vertex)).strain(solution, strain);
            law.stress(strain, stress);
            double[] hat = split.hat(vertex);
            for (int c = 0; c < hat.length; c++) {
                for (int s = 0; s < size; s++) {
                    field[c * size + s] += hat[c] * stress[s];
                }
            }
        }
    }
}
