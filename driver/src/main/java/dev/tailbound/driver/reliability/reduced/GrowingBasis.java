package dev.tailbound.driver.reliability.reduced;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.BasisOptions;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FidelityRule;
import dev.tailbound.driver.reliability.active.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Solves each point on the basis of the full solves so far, or in full if the residual is too large. A request names
 * its basis by the points of those solves, so it means the same on any executor and in the journal.
 */
public final class GrowingBasis implements FidelityRule {
    private final Study study;
    private final BasisOptions options;
    private final BudgetedSolver solves;
    private final double size;
    private final List<Observation> full = new ArrayList<>();

    public GrowingBasis(Study study, BasisOptions options, BudgetedSolver solves) {
        this.study = study;
        this.options = options;
        this.solves = solves;
        size = ((Fidelity.Uniform) Objects.requireNonNull(study.model()).finest()).size();
    }

    /** The first call also solves the centre of the variables. The points of one {@code batch} share a basis. */
    @Override
    public List<Observation> observe(List<double[]> points) {
        List<Observation> seen = new ArrayList<>();
        if (full.isEmpty()) {
            seen.addAll(grow(List.of(new double[study.inputs().dimension()])));
        }
        // A design may hold the centre too.
        List<double[]> rest = points.stream()
                .filter(point -> seen.isEmpty() || Vectors.norm(point) > 0)
                .toList();
        for (int first = 0, batch = study.method().batchOrDefault(); first < rest.size(); first += batch) {
            seen.addAll(grow(rest.subList(first, Math.min(rest.size(), first + batch))));
        }
        return seen;
    }

    private List<Observation> grow(List<double[]> points) {
        List<Observation> seen = solve(points, options.tolerance());
        seen.stream()
                .filter(observation -> !observation.evaluation().solution().isReduced())
                .forEach(full::add);
        return seen;
    }

    /** Solves on the basis as it stands, whatever the residual, as far as {@code max_calls} allows. */
    List<Observation> reduce(List<double[]> points) {
        return solve(points, Double.MAX_VALUE);
    }

    @Override
    public Fidelity probing() {
        return new Fidelity.Reduced(size, snapshots(), -1, Double.MAX_VALUE);
    }

    private List<List<Double>> snapshots() {
        return full.stream()
                .map(solve -> Arrays.stream(study.inputs().toPhysical(solve.u()))
                        .boxed()
                        .toList())
                .toList();
    }

    private List<Observation> solve(List<double[]> points, double tolerance) {
        List<List<Double>> snapshots = snapshots();
        return solves.at(
                points,
                points.stream()
                        .<Fidelity>map(point -> new Fidelity.Reduced(size, snapshots, preconditioner(point), tolerance))
                        .toList(),
                false);
    }

    private int preconditioner(double[] point) {
        return switch (options.preconditioner()) {
            case NONE -> -1;
            case MEAN -> 0;
            case NEAREST ->
                IntStream.range(0, full.size())
                        .boxed()
                        .min(Comparator.comparingDouble(
                                k -> Vectors.distance(point, full.get(k).u())))
                        .orElse(0);
        };
    }
}
