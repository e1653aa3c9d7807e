package dev.tailbound.driver.reliability.design;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.execution.solve.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Kriging of each output that the limit state uses, over the model's variables and the constants that shape it together. */
final class DesignSurrogate {
    private final int[] shaping;
    private final int[] variables;
    private final int[] used;
    private final int outputs;
    private final double[] centres;
    private final double[] spreads;
    private final List<double[]> points = new ArrayList<>();
    private final List<Solution> solutions = new ArrayList<>();
    private List<Kriging> fitted = List.of();

    /** The coordinates are scaled to the first sites. */
    DesignSurrogate(Study study, int[] shaping, List<Candidates.Site> first) {
        ModelSpec model = Objects.requireNonNull(study.model());
        int count = study.inputs().names().size();
        this.shaping = shaping;
        outputs = model.declaredOutputs().size();
        used = IntStream.range(0, outputs)
                .filter(k -> study.limitState().uses(count + k))
                .toArray();
        List<DoubleSummaryStatistics> seen = IntStream.range(0, count)
                .mapToObj(i ->
                        first.stream().mapToDouble(site -> site.variables()[i]).summaryStatistics())
                .toList();
        variables = IntStream.range(0, count)
                .filter(i ->
                        model.reads(i) && seen.get(i).getMax() > seen.get(i).getMin())
                .toArray();
        centres = Arrays.stream(variables)
                .mapToDouble(i -> seen.get(i).getAverage())
                .toArray();
        spreads = Arrays.stream(variables)
                .mapToDouble(i -> (seen.get(i).getMax() - seen.get(i).getMin()) / 6)
                .toArray();
    }

    int size() {
        return points.size();
    }

    /** A site that all but repeats one is left out, as it would teach only the solver's noise. */
    boolean isNew(Candidates.Site site) {
        return points.stream()
                .noneMatch(point -> Vectors.distance(point, coordinates(site.design(), site.variables())) < 0.01);
    }

    void add(Candidates.Site site, Solution solution) {
        points.add(coordinates(site.design(), site.variables()));
        solutions.add(solution);
    }

    void train() {
        fitted = Arrays.stream(used)
                .mapToObj(output -> new KrigingTrainer(false)
                        .train(
                                IntStream.range(0, points.size())
                                        .mapToObj(i -> TrainingPoint.exact(
                                                points.get(i),
                                                solutions
                                                        .get(i)
                                                        .outputs()
                                                        .get(output)
                                                        .raw()))
                                        .toList(),
                                true))
                .toList();
    }

    /** The predicted solve, with its derivatives in the variables. */
    Solution predict(double[] design, Request request) {
        double[] x = request.variables();
        boolean secondOrder = request.derivatives() > 1;
        Jet[] plain = Jet.variables(x, x.length, secondOrder);
        double[] z = coordinates(design, x);
        Jet[] inner = IntStream.range(0, z.length)
                .mapToObj(k -> k < variables.length
                        ? plain[variables[k]].map(z[k], 1 / spreads[k], 0)
                        : plain[0].constant(z[k]))
                .toArray(Jet[]::new);
        List<Quantity> quantities =
                new ArrayList<>(Collections.nCopies(outputs, new Quantity(0, null, plain[0].constant(0))));
        for (int k = 0; k < used.length; k++) {
            Jet value = fitted.get(k).meanJet(z, secondOrder).after(inner);
            quantities.set(used[k], new Quantity(value.value(), null, value));
        }
        return new Solution(quantities, 0, 0, LimitState.NO_MODEL.seconds(), List.of());
    }

    /** A model that depends on nothing is learnt over one coordinate that is always zero. */
    private double[] coordinates(double[] design, double[] x) {
        double[] z = DoubleStream.concat(
                        IntStream.range(0, variables.length)
                                .mapToDouble(k -> (x[variables[k]] - centres[k]) / spreads[k]),
                        Arrays.stream(shaping).mapToDouble(k -> 4 * (design[k] - 0.5)))
                .toArray();
        return z.length == 0 ? new double[1] : z;
    }
}
