package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.surface.Vectors;
import java.util.List;

/**
 * Preconditioned conjugate gradients on a {@link ModalEnergy}, for one load. Every iterate is admissible, so stopping
 * early costs width and never truth. It stops once the second half of the run has gained little of the energy.
 */
final class EnergyDescent {
    private static final int LEAST = 10;
    private static final int MOST = 400;
    private static final double GAIN = 0.1;

    private final ModalEnergy system;

    /** The first energy's root. The vectors are in this unit, which keeps them in the range of single precision. */
    private final double unit;

    private final double[] amounts;
    private final double[] residual;
    private final double[] direction;
    private final double[] image;
    private final double[] energies = new double[MOST + 1];
    private double slope;
    private int steps;
    private boolean done;

    /** Starts from an energy, and half its gradient. */
    EnergyDescent(ModalEnergy system, double energy, double[] gradient) {
        this.system = system;
        unit = Math.sqrt(energy);
        done = !(energy > 0);
        amounts = new double[gradient.length];
        residual = Vectors.scaled(gradient, done ? 0 : -1 / unit);
        direction = new double[gradient.length];
        image = new double[gradient.length];
        energies[0] = 1;
        system.precondition(residual, direction);
        slope = Vectors.dot(residual, direction);
    }

    /** Runs some descents side by side, and returns the amounts of each. */
    static List<double[]> run(ModalEnergy system, List<EnergyDescent> all) {
        for (List<EnergyDescent> open = unfinished(all); !open.isEmpty(); open = unfinished(open)) {
            system.multiply(
                    open.stream().map(descent -> descent.direction).toList(),
                    open.stream().map(descent -> descent.image).toList());
            open.forEach(EnergyDescent::step);
        }
        return all.stream()
                .map(descent -> Vectors.scaled(descent.amounts, descent.unit))
                .toList();
    }

    private static List<EnergyDescent> unfinished(List<EnergyDescent> descents) {
        return descents.stream().filter(descent -> !descent.done).toList();
    }

    private void step() {
        double length = slope / Vectors.dot(direction, image);
        double energy = energies[steps] - length * slope;
        // Single precision may fail on slivers, and the energy then seems to rise, or to fall below 0.
        if (!(length > 0 && energy > -1e-3)) {
            done = true;
            return;
        }
        Vectors.addTo(amounts, length, direction);
        Vectors.addTo(residual, -length, image);
        energies[++steps] = energy;
        done = steps == MOST || energy < 1e-7 || (steps >= LEAST && energies[steps / 2] - energy < GAIN * energy);
        if (!done) {
            system.precondition(residual, image);
            double next = Vectors.dot(residual, image);
            double kept = next / slope;
            for (int k = 0; k < direction.length; k++) {
                direction[k] = image[k] + kept * direction[k];
            }
            slope = next;
        }
    }
}
