package dev.tailbound.worker.bounds.goal;

import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An output that is linear in the solution and finite in energy: {@code form(u) + constant}.
 *
 * @param check if the output was integrated numerically, makes it again by other rules; else null
 * @param constantError bounds an error of the constant that no check would show
 */
public record QuantityOfInterest(
        LinearForm form, double constant, @Nullable Supplier<QuantityOfInterest> check, double constantError)
        implements Goal {
    /** An output that was integrated exactly. */
    public QuantityOfInterest(LinearForm form, double constant) {
        this(form, constant, null, 0);
    }

    /** The mean of one stress over some cells. */
    public static QuantityOfInterest meanStress(FunctionSpace space, MaterialField material, int[] cells, int stress) {
        double measure = Arrays.stream(cells).mapToDouble(space.mesh()::measure).sum();
        AlfeldSplit split = AlfeldSplit.of(space.mesh().simplex());
        LinearForm form = new LinearForm(space);
        for (int cell : cells) {
            ConstitutiveLaw law = material.law(cell);
            double[] field = new double[split.count(1) * law.size()];
            for (int k = 0; k < split.parts() * law.size(); k++) {
                field[k] = law.stiffness()[stress * law.size() + k % law.size()] / measure;
            }
            form.setPrestress(cell, field, 0);
        }
        return new QuantityOfInterest(form, 0);
    }

    /** The mean of one component of the solution over some cells. */
    public static QuantityOfInterest regionMean(FunctionSpace space, int[] cells, int component) {
        double[] density = {
            1 / Arrays.stream(cells).mapToDouble(space.mesh()::measure).sum()
        };
        LinearForm form = new LinearForm(space);
        for (int cell : cells) {
            form.setSource(cell, component, density);
        }
        return new QuantityOfInterest(form, 0);
    }

    /** The mean of one component of the solution over some facets. */
    public static QuantityOfInterest facetMean(FunctionSpace space, int[] facets, int component) {
        double[] density = {
            1 / Arrays.stream(facets).mapToDouble(space.mesh()::facetMeasure).sum()
        };
        LinearForm form = new LinearForm(space);
        for (int facet : facets) {
            form.addTraction(facet, component, 1, density);
        }
        return new QuantityOfInterest(form, 0);
    }
}
