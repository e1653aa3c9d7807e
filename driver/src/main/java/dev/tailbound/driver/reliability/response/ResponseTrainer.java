package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.worker.limitstate.ModelCoordinates;
import java.util.List;

/** Fits one response to a growing list of samples, whose points are in standard normal space. */
interface ResponseTrainer {
    /** With up to two variables, a length scale for each; with more, tied terms and branches. */
    static ResponseTrainer of(JointDistribution inputs, int[] variables) {
        if (variables.length > 2) {
            return new BranchedTrainer(inputs, variables);
        }
        ModelCoordinates coordinates = new ModelCoordinates(inputs, variables, false);
        boolean all = variables.length == inputs.dimension();
        ModelCoordinates used = all
                ? new ModelCoordinates(
                        JointDistribution.independent(inputs.names(), inputs.marginals()), variables, false)
                : coordinates;
        KrigingTrainer trainer = new KrigingTrainer(true);
        return (samples, thorough) -> {
            Kriging model = trainer.train(
                    samples.stream().map(s -> s.at(used.of(s.point()))).toList(), thorough);
            return new ResponseFit(
                    List.of(Regression.of(
                            model.predictor(0),
                            model.form().warp(),
                            points -> model.covariance(points, new double[points.size()]),
                            model.noise(0),
                            used,
                            samples)),
                    1,
                    List.of());
        };
    }

    /** The samples are those of the last call, in the same order, and then any new ones. */
    ResponseFit train(List<TrainingPoint> samples, boolean thorough);

    /**
     * Says that the next {@code count} new samples lie around a point at which the response follows another law.
     *
     * @param sign 1 if the response was lower there than predicted, and -1 if it was higher
     */
    default void expectBranch(int count, int sign) {}
}
