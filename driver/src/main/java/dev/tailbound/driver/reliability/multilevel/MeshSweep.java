package dev.tailbound.driver.reliability.multilevel;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.FidelityRule;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.LearningRule;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.kriging.KrigingRule;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A kriging model for each mesh, and three for the limit state's Richardson extrapolation and its range, all counted on
 * one population. A point that the extrapolation asks for is solved on every mesh at once; one that a single mesh's
 * model asks for, on that mesh alone.
 */
public final class MeshSweep implements Surrogate, FidelityRule {
    private static final int BRACKET = 3;

    private final MeshHierarchy meshes;
    private final BudgetedSolver solves;
    private final List<KrigingTrainer> trainers;
    private int asker;

    private MeshSweep(MeshHierarchy meshes, BudgetedSolver solves) {
        this.meshes = meshes;
        this.solves = solves;
        trainers = Stream.generate(() -> new KrigingTrainer(true))
                .limit(BRACKET + meshes.count())
                .toList();
    }

    public static Strategy strategy(Study study, ModelSpec model, BudgetedSolver solves) {
        MeshSweep sweep = new MeshSweep(new MeshHierarchy(model.fidelities()), solves);
        return new Strategy(
                sweep,
                sweep,
                LearningFunction.DOUBT,
                ErrorStop.besideMesh(study.method().covOrDefault()),
                MeshError.EXTRAPOLATED);
    }

    @Override
    public List<Observation> observe(List<double[]> points) {
        List<Fidelity> chosen =
                asker < BRACKET ? meshes.all() : List.of(meshes.all().get(asker - BRACKET));
        asker = 0;
        if (solves.left() < 2L * meshes.count() && solves.left() == solves.limit()) {
            return List.of();
        }
        return solves.at(
                points.stream()
                        .flatMap(point -> chosen.stream().map(mesh -> point))
                        .toList(),
                points.stream().flatMap(point -> chosen.stream()).toList(),
                false);
    }

    @Override
    public List<Fidelity> compared() {
        return meshes.all();
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        int last = meshes.count() - 1;
        List<MeshHierarchy.Row> table = meshes.table(observations);
        List<double[]> complete = table.stream()
                .map(MeshHierarchy.Row::g)
                .filter(g -> Arrays.stream(g).allMatch(Double::isFinite))
                .sorted(Comparator.comparingDouble(g -> Math.abs(g[last])))
                .toList();
        // The order that counts is that near the limit state.
        Richardson order = Richardson.of(meshes, complete.subList(0, (complete.size() + 1) / 2));
        List<ToDoubleFunction<double[]>> responses = new ArrayList<>();
        double gain = 1 / (meshes.level(last - 1, order.rate()) / meshes.level(last, order.rate()) - 1);
        for (int side : new int[] {0, 1, -1}) {
            double share = side * order.direction() * order.doubt(meshes) - 1;
            responses.add(g -> order.hasOrder()
                    ? g[last] + share * gain * (g[last - 1] - g[last])
                    : g[last] + side * order.band());
        }
        IntStream.rangeClosed(0, last).forEach(mesh -> responses.add(g -> g[mesh]));
        List<Kriging> models = new ArrayList<>();
        for (ToDoubleFunction<double[]> response : responses) {
            List<TrainingPoint> samples = table.stream()
                    .map(row -> TrainingPoint.exact(row.u(), response.applyAsDouble(row.g())))
                    .filter(sample -> !Double.isNaN(sample.value()))
                    .toList();
            models.add(trainers.get(models.size()).train(samples, thorough));
        }
        FittedSurrogate fitted = KrigingRule.fitted(models, LearningFunction.DOUBT);
        LearningRule rule = (contour, candidates, count) -> {
            asker = contour;
            return fitted.rule().pick(contour, candidates, count);
        };
        return new FittedSurrogate(
                fitted.domains(),
                rule,
                (estimate, recount) -> order.conclude(
                        estimate,
                        meshes,
                        recount.apply(fitted.domains()).probabilities().subList(BRACKET, models.size())));
    }
}
