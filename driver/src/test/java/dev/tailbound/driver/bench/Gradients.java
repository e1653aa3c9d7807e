package dev.tailbound.driver.bench;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.DifferentiableModel;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.solve.Models;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times the bracket's implicit derivatives beside central differences of the same model. */
public final class Gradients {
    /** All but the strength feed the model. */
    private static final int VARIABLES = 15;

    private Gradients() {}

    public static void main(String[] arguments) {
        System.out.println(
                "| Elements | Solve | Gradient | Central differences | Ratio | With the Hessian | Largest difference |\n|---|---|---|---|---|---|---|");
        Study study = Studies.example("bracket", "model.mesh.elements=[80, 160]");
        DifferentiableModel model = (DifferentiableModel) Models.build(study.model());
        double[] point = study.inputs().means();
        for (Fidelity fidelity : study.model().fidelities()) {
            double[] differences = new double[VARIABLES];
            double central = Mechanics.best(
                    3,
                    () -> Arrays.setAll(
                            differences,
                            i -> (at(model, point, i, 1e-4, fidelity) - at(model, point, i, -1e-4, fidelity)) / 2e-4));
            double gradient = Mechanics.best(12, () -> model.differentiate(point, fidelity, false));
            double hessian = Mechanics.best(3, () -> model.differentiate(point, fidelity, true));
            Jet jet =
                    model.differentiate(point, fidelity, false).outputs().get(0).jet();
            double worst = IntStream.range(0, VARIABLES)
                    .mapToDouble(i -> Math.abs(jet.gradient()[i] * point[i] - differences[i]) / jet.value())
                    .max()
                    .orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %.3f s | %.3f s | %.2f s | %.1f | %.2f s | %.0e |%n",
                    ((Fidelity.Elements) fidelity).count(),
                    central / (2 * VARIABLES),
                    gradient,
                    central,
                    central / gradient,
                    hessian,
                    worst);
        }
    }

    private static double at(Model model, double[] point, int variable, double share, Fidelity fidelity) {
        double[] moved = point.clone();
        moved[variable] *= 1 + share;
        return model.solve(moved, fidelity, false).outputs().get(0).raw();
    }
}
