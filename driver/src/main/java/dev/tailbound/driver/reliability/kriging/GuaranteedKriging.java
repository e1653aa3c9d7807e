package dev.tailbound.driver.reliability.kriging;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.MeshHierarchyRule;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * AGSK-MCS (Mell, Rey and Schoefs 2023, section 4.1): three surrogates, of the middle, the upper and the lower bound
 * of the limit state on the finest mesh. A point stays on a coarser mesh if its sign is certain there.
 *
 * <p>A coarser solve says only that those three lie about within its own bounds, so it enters each surrogate as its
 * middle with noise. Taken as exact, it would make the bounds jump from mesh to mesh, and kriging would oscillate.
 */
public final class GuaranteedKriging implements Surrogate {
    private final List<KrigingTrainer> trainers =
            Stream.generate(() -> new KrigingTrainer(true)).limit(3).toList();
    private final Fidelity finest;
    private final LearningFunction learningFunction;

    private GuaranteedKriging(Fidelity finest, LearningFunction learningFunction) {
        this.finest = finest;
        this.learningFunction = learningFunction;
    }

    public static Strategy strategy(Study study, ModelSpec model, BudgetedSolver solves) {
        MethodSpec spec = study.method();
        LearningFunction learningFunction = KrigingOptions.learningFunction(spec);
        MeshHierarchyRule hierarchy = MeshHierarchyRule.untilClear(solves, model);
        return new Strategy(
                hierarchy,
                new GuaranteedKriging(model.finest(), learningFunction),
                learningFunction,
                KrigingOptions.stop(spec),
                MeshError.BOUNDED);
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        List<ToDoubleFunction<Interval>> sides = List.of(Interval::middle, Interval::upper, Interval::lower);
        List<Kriging> models = new ArrayList<>();
        for (int side = 0; side < sides.size(); side++) {
            ToDoubleFunction<Interval> end = sides.get(side);
            List<TrainingPoint> samples = observations.stream()
                    .map(o -> o.fidelity().equals(finest)
                            ? TrainingPoint.exact(o.u(), end.applyAsDouble(o.bounds()))
                            : new TrainingPoint(o.u(), o.value(), o.bounds().halfWidth(), 0))
                    .toList();
            models.add(trainers.get(side).train(samples, thorough));
        }
        return KrigingRule.fitted(models, learningFunction);
    }
}
