package dev.tailbound.driver.reliability.design;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.DesignSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.reliability.active.InitialDesign;
import dev.tailbound.driver.reliability.form.Form;
import dev.tailbound.driver.service.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest design whose reliability indices, by FORM or SORM, reach given levels. With a model they are those of one
 * {@link DesignSurrogate}, which is enriched at the design points of each optimum until they no longer move.
 */
public final class DesignSearch {
    /** An index counts up to this size. Beyond it, and where there is no design point, a design is merely very safe or unsafe. */
    public static final double FAR = 12;

    private static final int STARTS = 4;
    private static final int MOST_ROUNDS = 15;
    private static final double SETTLED = 0.002;

    /** The index of the system, or of each mode, and the design points that matter to them. */
    private record Indices(double[] betas, List<Map<String, Double>> points) {}

    private final DesignSpec spec;
    private final Candidates candidates;
    private final long key;
    private final List<double[]> starts;
    private final double costScale;
    private final double[] constraintScales;
    private @Nullable DesignSurrogate surrogate;

    public DesignSearch(DesignSpec spec, Candidates candidates, long seed) {
        this.spec = spec;
        this.candidates = candidates;
        key = SplitMix.child(seed, 21);
        starts = Stream.concat(Stream.of(spec.middle()), hypercube(STARTS, 0).stream())
                .toList();
        costScale = scale(spec.cost());
        constraintScales = spec.constraints().stream().mapToDouble(this::scale).toArray();
    }

    /** The indices that the search sees at a design. */
    public double[] betas(double[] design) {
        return indices(design).betas();
    }

    /** The cheapest design at which each index reaches its level and the constraints hold; or else the one that comes nearest. */
    public double[] cheapest(double[] levels) {
        if (surrogate == null && candidates.at(spec.middle()).model() != null) {
            begin();
        }
        double[] best = optimise(levels, starts, 0.25);
        for (int round = 0; surrogate != null && round < MOST_ROUNDS; round++) {
            double[] design = best;
            Indices before = indices(design);
            learn(before.points().stream()
                    .map(point -> new Candidates.Site(
                            design,
                            point.values().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray()))
                    .toList());
            double[] after = betas(design);
            boolean settled = IntStream.range(0, after.length)
                    .allMatch(k -> Math.abs(after[k] - before.betas()[k]) < SETTLED
                            || Math.min(after[k], before.betas()[k]) > levels[k] + 1);
            best = optimise(
                    levels,
                    settled || round < 2
                            ? Stream.concat(Stream.of(design), starts.stream()).toList()
                            : List.of(design),
                    0.1);
            if (settled && Vectors.distance(best, design) < 0.01) {
                break;
            }
        }
        return best;
    }

    /** The same from one start, and with no new solve. */
    public double[] cheapestNear(double[] design, double[] levels) {
        return optimise(levels, List.of(design), 0.1);
    }

    /** Whether a design is within {@code subject_to}, but for round-off. */
    public boolean isAllowed(double[] design) {
        return IntStream.range(0, constraintScales.length)
                .allMatch(k -> spec.constraints().get(k).value(spec.values(design)) >= -1e-6 * constraintScales[k]);
    }

    private double[] optimise(double[] levels, List<double[]> from, double region) {
        UnaryOperator<double[]> function = design -> {
            double[] values = spec.values(design);
            double[] betas = betas(design);
            return Stream.of(
                            DoubleStream.of(finite(spec.cost(), values) / costScale),
                            IntStream.range(0, betas.length).mapToDouble(k -> betas[k] - levels[k]),
                            // These weigh more, so that a target out of reach is missed rather than one of them broken.
                            IntStream.range(0, constraintScales.length)
                                    .mapToDouble(
                                            k -> 100 * finite(spec.constraints().get(k), values) / constraintScales[k]
                                                    - 1e-4))
                    .flatMapToDouble(part -> part)
                    .toArray();
        };
        return from.stream()
                .map(start -> SequentialLinearProgramming.minimise(function, levels.length, start, region))
                .min(Comparator.comparingDouble(SequentialLinearProgramming.Point::merit))
                .orElseThrow()
                .at();
    }

    private Indices indices(double[] design) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the search was stopped");
        }
        Study study = candidates.at(design);
        LimitState limitState = new LimitState(study);
        DesignSurrogate model = surrogate;
        Solver cheap = batch -> batch.stream()
                .map(request -> limitState.evaluate(
                        request, model == null ? LimitState.NO_MODEL : model.predict(design, request)))
                .toList();
        Estimate estimate = Form.run(study, new Form.Subject(cheap, true, false, 0, List.of()));
        List<Finding.ModeEstimate> modes =
                estimate.finding(Finding.Modes.class).map(Finding.Modes::modes).orElse(List.of());
        double[] betas = spec.perMode()
                ? modes.stream()
                        .mapToDouble(mode -> Objects.requireNonNullElse(mode.beta(), FAR))
                        .toArray()
                : new double[] {system(estimate)};
        double furthest = Math.max(spec.beta(), Arrays.stream(betas).min().orElseThrow()) + 1.5;
        List<Map<String, Double>> points = Stream.concat(
                        estimate.finding(Finding.DesignPoints.class).stream()
                                .flatMap(found -> found.points().stream())
                                .filter(point -> point.beta() < furthest)
                                .map(Finding.LocalDesignPoint::point),
                        modes.stream()
                                .filter(mode -> spec.perMode() && mode.beta() != null && mode.beta() < furthest)
                                .flatMap(mode -> Stream.ofNullable(mode.designPoint())))
                .toList();
        return new Indices(
                Arrays.stream(betas)
                        .map(beta -> Math.max(-FAR, Math.min(FAR, beta)))
                        .toArray(),
                points);
    }

    /** Where Pf has rounded to 0 or 1, the design point's distance still shows the way. */
    private static double system(Estimate estimate) {
        double beta = -StandardNormal.quantile(estimate.pf());
        return Math.abs(beta) < 6
                ? beta
                : estimate.finding(Finding.DesignPoints.class)
                        .map(found -> found.points().get(0).beta())
                        .orElse(beta);
    }

    private void begin() {
        Study study = candidates.at(spec.middle());
        int dimension = study.inputs().dimension();
        int size = Math.min(200, 6 + 4 * (dimension + spec.names().size()));
        List<double[]> designs = hypercube(size, 1);
        List<double[]> scatter = InitialDesign.of(size, MethodSpec.Design.LHS, dimension, SplitMix.child(key, 2));
        List<Candidates.Site> sites = IntStream.range(0, size)
                .mapToObj(i -> new Candidates.Site(
                        designs.get(i), candidates.at(designs.get(i)).inputs().toPhysical(scatter.get(i))))
                .toList();
        surrogate = new DesignSurrogate(study, candidates.shaping(), sites);
        learn(sites);
    }

    private void learn(List<Candidates.Site> proposed) {
        DesignSurrogate model = Objects.requireNonNull(surrogate);
        List<Candidates.Site> sites = new ArrayList<>();
        proposed.stream()
                .filter(model::isNew)
                .filter(site -> sites.stream().noneMatch(other -> Arrays.equals(other.variables(), site.variables())))
                .forEach(sites::add);
        List<Optional<Solution>> solutions = candidates.solve(sites);
        for (int i = 0; i < sites.size(); i++) {
            Candidates.Site site = sites.get(i);
            solutions
                    .get(i)
                    .filter(solution -> model.isNew(site) || model.size() < 5)
                    .ifPresent(solution -> model.add(site, solution));
        }
        if (model.size() < 5) {
            throw new RunFailedException(spec.where() + ": the model could be solved at only " + model.size()
                    + " of the first " + sites.size()
                    + " designs. Narrow the ranges under 'vary'; 'eval' with --set shows why a design fails");
        }
        if (!sites.isEmpty()) {
            model.train();
        }
    }

    /** A Latin hypercube of designs. */
    private List<double[]> hypercube(int size, int stream) {
        List<List<Integer>> orders = IntStream.range(0, spec.names().size())
                .mapToObj(k -> IntStream.range(0, size)
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                i -> SplitMix.uniform(SplitMix.child(SplitMix.child(key, stream), k), i)))
                        .toList())
                .toList();
        return IntStream.range(0, size)
                .mapToObj(i -> orders.stream()
                        .mapToDouble(order -> (order.get(i) + 0.5) / size)
                        .toArray())
                .toList();
    }

    /** How much a formula varies over the designs. */
    private double scale(Formula formula) {
        double middle = finite(formula, spec.values(spec.middle()));
        double spread = hypercube(50, 3).stream()
                .mapToDouble(design -> Math.abs(finite(formula, spec.values(design)) - middle))
                .max()
                .orElseThrow();
        return spread > 0 ? spread : 1;
    }

    private static double finite(Formula formula, double[] values) {
        double value = formula.value(values);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(
                    formula.where(),
                    "'" + formula.text() + "' is " + value + " at the design " + Arrays.toString(values));
        }
        return value;
    }
}
