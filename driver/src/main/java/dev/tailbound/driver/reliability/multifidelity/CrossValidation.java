package dev.tailbound.driver.reliability.multifidelity;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.Multifidelity;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Scores a multi-fidelity surrogate on points that it was not trained on. Each fifth of the design is held out in turn. */
final class CrossValidation {
    private static final int FOLDS = 5;

    private CrossValidation() {}

    private static Finding.Scores scores(double[] truth, double[] predicted) {
        double mean = Vectors.sum(truth) / truth.length;
        double spread =
                Vectors.norm(Arrays.stream(truth).map(value -> value - mean).toArray());
        double error = Vectors.distance(truth, predicted);
        double relative = IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.abs(predicted[i] / truth[i] - 1))
                .sum();
        return new Finding.Scores(
                1 - error * error / (spread * spread), 100 * relative / truth.length, error / Math.sqrt(truth.length));
    }

    static Finding.CrossValidation of(
            Study study, Multifidelity spec, TrainingDesign design, MultifidelitySurrogate whole) {
        List<MultifidelitySurrogate> folds = IntStream.range(0, FOLDS)
                .mapToObj(fold -> new MultifidelitySurrogate(study, spec, design.where(i -> i % FOLDS != fold), whole))
                .toList();
        List<Evaluation> predicted = IntStream.range(0, design.points().size())
                .mapToObj(i -> folds.get(i % FOLDS)
                        .evaluate(
                                new Request(design.points().get(i), new Fidelity.Exact(), false),
                                design.coarse().isEmpty()
                                        ? null
                                        : design.coarse().get(i)))
                .toList();
        Map<String, Finding.Scores> outputs = new LinkedHashMap<>();
        for (int output : whole.imitated()) {
            outputs.put(
                    Objects.requireNonNull(study.model())
                            .declaredOutputs()
                            .get(output)
                            .name(),
                    scores(TrainingDesign.output(design.fine(), output), TrainingDesign.output(predicted, output)));
        }
        return new Finding.CrossValidation(
                outputs,
                scores(limitStates(design.fine()), limitStates(predicted)).rmse());
    }

    private static double[] limitStates(List<Evaluation> solves) {
        return solves.stream().mapToDouble(solve -> solve.g().raw()).toArray();
    }
}
