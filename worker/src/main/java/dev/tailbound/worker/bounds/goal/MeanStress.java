package dev.tailbound.worker.bounds.goal;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.ProjectedHeating;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.Heating;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.StressTensor;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The mean of the whole stress tensor over a region, thermal stress included. A direction is a list n of six
 * coefficients, and stands for the linear output n · (mean tensor).
 */
public record MeanStress(
        FunctionSpace space,
        MaterialField material,
        @Nullable ProjectedHeating heating,
        AveragingRegion region) {
    /** The mean tensor, given H ε(u) in each cell as a field on its split. */
    public double[] tensor(IntFunction<double[]> stresses) {
        double[] tensor = new double[6];
        for (int k = 0; k < region.cells().length; k++) {
            int cell = region.cells()[k];
            ConstitutiveLaw law = material.law(cell);
            double[] weights = region.fields()[k];
            double[] field = stresses.apply(cell);
            double[] sum = new double[law.size()];
            for (int n = 0; n < Math.min(weights.length, field.length / sum.length); n++) {
                for (int s = 0; s < sum.length; s++) {
                    sum[s] += weights[n] * field[n * sum.length + s];
                }
            }
            Vectors.addTo(tensor, share(k), StressTensor.of(sum, law.lateral()));
            if (heating != null) {
                Vectors.addTo(
                        tensor,
                        share(k) * Vectors.dot(weights, heating.field(cell)),
                        heating.expansion(cell).tensor());
            }
        }
        return tensor;
    }

    /** The output of a direction. */
    public QuantityOfInterest goal(double[] direction) {
        LinearForm form = new LinearForm(space);
        for (int k = 0; k < region.cells().length; k++) {
            int cell = region.cells()[k];
            double[] strain = strain(cell, direction);
            double[] stress = new double[strain.length];
            material.law(cell).stress(strain, stress);
            form.setPrestress(
                    cell,
                    AlfeldSplit.times(region.fields()[k], stress),
                    region.remainders()[k] * Vectors.dot(strain, stress));
        }
        return new QuantityOfInterest(
                form, Vectors.dot(direction, tensor(cell -> new double[0])), null, thermalError(direction));
    }

    /** For each of the region's cells, the squared energy norm of that output's prestress. */
    public double[] energies(double[] direction) {
        double[] densities = new double[material.laws().size()];
        double[] energies = new double[region.cells().length];
        for (int k = 0; k < energies.length; k++) {
            int cell = region.cells()[k];
            int zone = space.mesh().zone(cell);
            if (densities[zone] == 0) {
                double[] strain = strain(cell, direction);
                double[] stress = new double[strain.length];
                material.law(cell).stress(strain, stress);
                densities[zone] = Vectors.dot(strain, stress);
            }
            double inside = 0;
            for (int part = 0; part <= space.mesh().dimension(); part++) {
                inside += region.fields()[k][part];
            }
            energies[k] = densities[zone] * inside * share(k) * region.measure();
        }
        return energies;
    }

    /** Bounds what the projections of the region and of the heating miss together, which no product of theirs shows. */
    public double thermalError(double[] direction) {
        double error = 0;
        for (int k = 0; heating != null && k < region.cells().length; k++) {
            int cell = region.cells()[k];
            Heating.Expansion expansion = heating.expansion(cell);
            double factor = Math.abs(Vectors.dot(direction, expansion.tensor())) / region.measure()
                    + 0.5 * Math.abs(Vectors.dot(strain(cell, direction), expansion.prestress()));
            error += factor * Math.sqrt(region.remainders()[k] * heating.remainder(cell));
        }
        return error;
    }

    /** The strain whose work on a cell's stress is the direction's part of the mean. */
    private double[] strain(int cell, double[] n) {
        ConstitutiveLaw law = material.law(cell);
        return Vectors.scaled(
                law.size() == 6 ? n : new double[] {n[0] + law.lateral() * n[3], n[1] + law.lateral() * n[3], n[2]},
                1 / region.measure());
    }

    /** The measure of one part of a cell, over the region's. */
    private double share(int k) {
        return space.mesh().measure(region.cells()[k]) / (space.mesh().dimension() + 1) / region.measure();
    }
}
