package dev.tailbound.driver.reliability.multifidelity;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.study.method.Multifidelity;
import dev.tailbound.driver.reliability.active.InitialDesign;
import dev.tailbound.driver.service.Solver;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The solves that train an imitation.
 *
 * @param coarse empty if no correction is wanted
 */
record TrainingDesign(List<double[]> points, List<Evaluation> fine, List<Evaluation> coarse) {
    /** The points at which neither fidelity crashed. */
    TrainingDesign sound() {
        TrainingDesign sound = where(i ->
                !fine.get(i).crashed() && (coarse.isEmpty() || !coarse.get(i).crashed()));
        if (sound.points.size() < 5) {
            throw new RunFailedException("only " + sound.points.size()
                    + " points of the 'multifidelity' design were solved, and kriging needs 5");
        }
        return sound;
    }

    /** Solves a Latin hypercube at both fidelities, as one batch. */
    static TrainingDesign solve(Study study, ModelSpec model, Multifidelity spec, Solver solver) {
        JointDistribution inputs = study.inputs();
        List<double[]> points =
                InitialDesign.of(
                                spec.design(),
                                MethodSpec.Design.LHS,
                                inputs.dimension(),
                                SplitMix.child(study.seed(), 7))
                        .stream()
                        .map(inputs::toPhysical)
                        .toList();
        List<Fidelity> fidelities = spec.correction() == Multifidelity.Correction.NONE
                ? List.of(model.finest())
                : List.of(model.finest(), model.fidelities().get(0));
        List<Evaluation> solves = solver.evaluate(fidelities.stream()
                .flatMap(fidelity -> points.stream().map(x -> new Request(x, fidelity, false)))
                .toList());
        return new TrainingDesign(
                points, solves.subList(0, points.size()), solves.subList(points.size(), solves.size()));
    }

    int calls() {
        return fine.size() + coarse.size();
    }

    TrainingDesign where(IntPredicate kept) {
        return new TrainingDesign(select(points, kept), select(fine, kept), select(coarse, kept));
    }

    static double[] output(List<Evaluation> solves, int output) {
        return solves.stream()
                .mapToDouble(solve -> solve.solution().outputs().get(output).raw())
                .toArray();
    }

    private static <T> List<T> select(List<T> items, IntPredicate kept) {
        return IntStream.range(0, items.size())
                .filter(kept)
                .mapToObj(items::get)
                .toList();
    }
}
