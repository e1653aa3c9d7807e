package dev.tailbound.driver.reliability.reduced;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.BasisOptions;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.limitstate.PhysicalSpaceSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Puts a {@link GrowingBasis} under a strategy that uses one mesh, and adds the basis's error to its answer. */
public final class ReducedBasis implements Surrogate {
    /** The reduced solves nearest to the limit state, whose residuals stand for all that decide Pf. */
    private static final int NEAREST = 10;

    private final Study study;
    private final BasisOptions options;
    private final GrowingBasis basis;
    private final Surrogate plain;

    private ReducedBasis(Study study, BasisOptions options, BudgetedSolver solves, Surrogate plain) {
        this.study = study;
        this.plain = plain;
        this.options = options;
        basis = new GrowingBasis(study, options, solves);
    }

    /** Refuses a study that asks for a basis that its model cannot have. */
    public static void check(Study study) {
        BasisOptions options = study.method().reducedBasis();
        String obstacle = options == null ? null : obstacle(study);
        if (options != null && obstacle != null) {
            throw new InvalidInputException(
                    options.where(), "'reduced_basis' needs a finite element model on one fixed mesh, but " + obstacle);
        }
    }

    private static @Nullable String obstacle(Study study) {
        if (!(study.model() instanceof StructureSpec spec)) {
            return study.model() == null ? "the study has no model" : "this model's matrices are out of reach";
        }
        if (spec.elements() == StructureSpec.Elements.BOUNDARY) {
            return "this one has boundary elements";
        }
        if (!spec.geometry().slots().isEmpty()) {
            return "the geometry moves with '"
                    + study.inputs().names().get(spec.geometry().slots().nextSetBit(0)) + "'";
        }
        return spec.fidelities().isEmpty() ? "the mesh is adaptive; give 'mesh.sizes'" : null;
    }

    /** The strategy itself, if the study asks for no basis. */
    public static Strategy under(Strategy plain, Study study, BudgetedSolver solves) {
        BasisOptions options = study.method().reducedBasis();
        if (options == null) {
            return plain;
        }
        ReducedBasis coupling = new ReducedBasis(study, options, solves, plain.surrogate());
        return new Strategy(coupling.basis, coupling, plain.learningFunction(), plain.stop(), plain.meshError());
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        FittedSurrogate fitted = plain.train(observations, thorough);
        List<Observation> seen = List.copyOf(observations);
        return fitted.concluding((estimate, recount) ->
                conclude(fitted.conclusion().of(estimate, recount), fitted.domains(), seen, recount));
    }

    @Override
    public void sampled(SampleEstimate sample) {
        plain.sampled(sample);
    }

    @Override
    public int designSize(int dimension) {
        return plain.designSize(dimension);
    }

    private Estimate conclude(
            Estimate estimate,
            FailureDomains domains,
            List<Observation> seen,
            Function<FailureDomains, SampleEstimate> recount) {
        List<Observation> reduced =
                seen.stream().filter(o -> o.evaluation().solution().isReduced()).toList();
        double error = reduced.isEmpty() ? 0 : error(seen, reduced);
        Interval range = error == 0
                ? Interval.point(estimate.pf())
                : recount.apply(FailureDomains.around(
                                domains.surfaces().get(0),
                                error * slope(domains.surfaces().get(0), seen)))
                        .range();
        List<String> warnings = new ArrayList<>();
        Double checked = options.check()
                ? coKriging(
                        seen,
                        reduced,
                        study.inputs().dimension() > 2 && PhysicalSpaceSurface.suits(study.inputs()),
                        recount)
                : null;
        if (options.check() && checked == null) {
            warnings.add("The co-kriging check of the reduced basis was left out, since it would pass max_calls.");
        }
        Interval interval = estimate.interval();
        if (checked != null && interval != null && !interval.contains(checked)) {
            warnings.add(
                    "The co-kriging check of the reduced basis gave a Pf outside the interval, which was widened to"
                            + " hold it. Lower the tolerance of the basis.");
            range = range.hull(Interval.point(checked));
        }
        Errors errors = estimate.errors();
        return new Estimate(
                        estimate.pf(),
                        estimate.cov(),
                        widen(interval, range, estimate.pf()),
                        new Errors(errors.sampling(), widen(errors.surrogate(), range, estimate.pf()), errors.mesh()),
                        estimate.meshError(),
                        estimate.population(),
                        estimate.formulaCalls(),
                        estimate.reason(),
                        estimate.warnings(),
                        estimate.findings())
                .with(
                        warnings,
                        List.of(new Finding.Reduction(
                                new Finding.Basis(seen.size() - reduced.size(), error, checked))));
    }

    /** A surrogate's own units for each unit of g, from the half of the solves that is nearer to the limit state. */
    private static double slope(ResponseSurface surface, List<Observation> seen) {
        List<Observation> near = seen.stream()
                .sorted(Comparator.comparingDouble(o -> Math.abs(o.raw())))
                .limit(seen.size() / 2 + 1L)
                .toList();
        double[] g = near.stream().mapToDouble(Observation::raw).toArray();
        double[] means =
                Arrays.copyOf(Points.evaluated(near.stream().map(Observation::u).toList(), surface).mean, g.length);
        return Vectors.norm(means) / Math.max(Vectors.norm(g), 1e-300);
    }

    private static @Nullable Interval widen(@Nullable Interval interval, Interval range, double pf) {
        return interval == null
                ? null
                : new Interval(
                        Math.max(0, interval.lower() - Math.max(0, pf - range.lower())),
                        Math.min(1, interval.upper() + Math.max(0, range.upper() - pf)));
    }

    /**
     * The typical error of g near the limit state: the residual there times the error for each unit of residual. A
     * rejected solve shows that ratio, since it was solved both ways. With few of those, the outputs' relative error is
     * taken to be the residual if that is more.
     */
    private double error(List<Observation> seen, List<Observation> reduced) {
        List<Double> ratios = new ArrayList<>();
        for (Observation observation : seen) {
            Solution.Reduction tried = observation.evaluation().solution().reduction();
            if (tried != null && !tried.accepted()) {
                ratios.add(change(observation, tried.outputs()) / tried.residual());
            }
        }
        List<Observation> near = reduced.stream()
                .sorted(Comparator.comparingDouble(o -> Math.abs(o.raw())))
                .limit(NEAREST)
                .toList();
        double measured = rootMeanSquare(ratios.stream().mapToDouble(ratio -> ratio));
        return rootMeanSquare(near.stream().mapToDouble(observation -> {
            Solution.Reduction own =
                    Objects.requireNonNull(observation.evaluation().solution().reduction());
            double relative = ratios.size() >= 2
                    ? 0
                    : change(
                            observation,
                            own.outputs().stream()
                                    .map(output -> output * (1 + own.residual()))
                                    .toList());
            return Math.max(measured * own.residual(), relative);
        }));
    }

    /** How far g would be from an observation's with other outputs. */
    private double change(Observation observation, List<Double> outputs) {
        double[] slots = DoubleStream.concat(
                        Arrays.stream(study.inputs().toPhysical(observation.u())),
                        outputs.stream().mapToDouble(output -> output))
                .toArray();
        return Math.abs(study.limitState().value(slots) - observation.raw());
    }

    private static double rootMeanSquare(DoubleStream values) {
        return Math.sqrt(values.filter(Double::isFinite)
                .map(value -> value * value)
                .average()
                .orElse(0));
    }

    /** The paper's third strategy: Pf by co-kriging of the full solves and of every other point on the final basis. */
    private @Nullable Double coKriging(
            List<Observation> seen,
            List<Observation> reduced,
            boolean unfolded,
            Function<FailureDomains, SampleEstimate> recount) {
        UnaryOperator<double[]> place = u -> unfolded ? PhysicalSpaceSurface.coordinates(study.inputs(), u) : u;
        List<Observation> again =
                basis.reduce(reduced.stream().map(Observation::u).toList());
        if (again.size() < reduced.size()) {
            return null;
        }
        List<TrainingPoint> samples = new ArrayList<>(again.stream()
                .map(o -> new TrainingPoint(place.apply(o.u()), o.raw(), 0, 1))
                .toList());
        for (Observation observation : seen) {
            // The final basis holds each full solution, so both fidelities have its value.
            for (int level = 0;
                    level < (again.isEmpty() ? 1 : 2)
                            && !observation.evaluation().solution().isReduced();
                    level++) {
                samples.add(new TrainingPoint(place.apply(observation.u()), observation.raw(), 0, level));
            }
        }
        ResponseSurface surface = new KrigingTrainer(true).train(samples, true).predictor(0);
        return recount.apply(FailureDomains.of(
                        List.of(unfolded ? new PhysicalSpaceSurface(surface, study.inputs()) : surface)))
                .central()
                .pf();
    }
}
