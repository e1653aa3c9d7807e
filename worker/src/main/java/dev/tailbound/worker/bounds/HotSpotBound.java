package dev.tailbound.worker.bounds;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.bounds.goal.HotSpot;
import dev.tailbound.worker.bounds.goal.MeanStress;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.StressTensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the largest stress over some regions. The hypercircle alone puts each component of a region's mean tensor
 * within ½ e times the norm of its prestress, with no adjoint. A criterion is convex, so it lies above its tangent n · σ,
 * and below its largest value at the corners of the box in which n · σ takes the place of one component. The other
 * components then count to second order only, and one adjoint, that of n · σ, makes the bound tight. It is solved only
 * for the regions that could be the worst.
 */
final class HotSpotBound {
    /** So many rivals of the best region always get their adjoints. */
    private static final int FEW = 5;

    /** More do once the best one has this relative half-width; on a coarser mesh, refinement rules them out for less. */
    private static final double TIGHT = 0.002;

    /** The most adjoints times triangles for one output. A tetrahedron counts as fifteen. */
    private static final double WORK = 5e6;

    private static final int BATCH = 12;

    /** One region. */
    private final class Candidate {
        final MeanStress mean;
        final double[] tensor;
        final double[] direction;
        final double[] radii = new double[6];

        /** The half-width of n · σ by the hypercircle, and the estimate for the chords in the region. */
        final double radius;

        final double chords;
        Interval bounds;

        @Nullable
        OutputBound solved;

        Candidate(MeanStress mean) {
            this.mean = mean;
            tensor = mean.tensor(
                    cell -> centres.computeIfAbsent(cell, unused -> estimator.centre(first.primal(), cell)));
            direction = StressTensor.gradient(field, tensor);
            for (int k = 0; k < 6 && field.kind() == Field.Kind.CRITERION; k++) {
                double[] unit = new double[6];
                unit[k] = 1;
                radii[k] = radius(unit);
            }
            radius = radius(direction);
            chords = addChords(0, new double[0]);
            bounds = enclose(Interval.around(value(), radius + chords));
        }

        double value() {
            return Vectors.dot(direction, tensor);
        }

        private double radius(double[] n) {
            return reach * ErrorEstimator.root(mean.energies(n)) + mean.thermalError(n);
        }

        /** Returns the estimate for the chords, and adds {@code factor} times each cell's part to the indicators. */
        double addChords(double factor, double[] indicators) {
            double[] energies = mean.energies(direction);
            double total = 0;
            for (int k = 0; k < energies.length; k++) {
                int cell = mean.region().cells()[k];
                double own = first.data().localChords(cell, energies[k]);
                total += own;
                if (factor > 0) {
                    indicators[cell] += factor * own;
                }
            }
            return total;
        }

        /** The bounds on the field, given those on n · σ. */
        Interval enclose(Interval tangent) {
            int pivot = IntStream.range(0, 6)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> Math.abs(direction[k])))
                    .orElseThrow();
            Interval range = tangent;
            for (int corner = 0; corner < 64 && field.kind() == Field.Kind.CRITERION; corner++) {
                double[] stress = tensor.clone();
                boolean repeated = false;
                for (int k = 0; k < 6; k++) {
                    boolean high = (corner >> k & 1) == 1;
                    stress[k] += high ? radii[k] : -radii[k];
                    repeated |= high && radii[k] == 0 && k != pivot;
                }
                stress[pivot] += (((corner >> pivot & 1) == 1 ? tangent.upper() : tangent.lower())
                                - Vectors.dot(direction, stress))
                        / direction[pivot];
                range = repeated ? range : range.hull(Interval.point(StressTensor.value(field, stress)));
            }
            return range;
        }
    }

    private final ErrorEstimator estimator;
    private final ErrorEstimator.Pass first;
    private final Field field;
    private final Map<Integer, double[]> centres = new HashMap<>();

    /** A bound on the energy norm of the distance from the hypercircle's centre to the exact stress. */
    private final double reach;

    private final List<Candidate> candidates;

    HotSpotBound(ErrorEstimator estimator, ErrorEstimator.Pass first, HotSpot spot) {
        this.estimator = estimator;
        this.first = first;
        field = spot.field();
        ConstitutiveRelationError primal = first.primal();
        reach = 0.5 * ErrorEstimator.root(primal.squares)
                + ErrorEstimator.root(first.data().oscillation)
                + 2 * primal.admissible.residualNorm()
                + ErrorEstimator.ROUND_OFF * ErrorEstimator.root(primal.energies);
        candidates = spot.means().stream()
                .map(Candidate::new)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.value()))
                .toList();
    }

    OutputBound bound() {
        Candidate best = candidates.get(0);
        // The estimated errors that arise far from a region are taken to be those of the best one.
        double distant = Math.max(0, solve(List.of(best)) - best.chords);
        for (Candidate other : candidates.subList(1, distant > 0 ? candidates.size() : 1)) {
            other.bounds = other.enclose(Interval.around(other.value(), other.radius + other.chords + distant));
        }
        List<Candidate> rivals = candidates.stream()
                .filter(other -> other.bounds.upper() > best.bounds.upper())
                .toList();
        Mesh mesh = best.mean.space().mesh();
        boolean affordable = (double) rivals.size() * mesh.cells() * (mesh.dimension() == 2 ? 1 : 15) <= WORK;
        if (rivals.size() <= FEW || (affordable && best.bounds.halfWidth() < TIGHT * Math.abs(best.value()))) {
            for (List<Candidate> next = highestOpen(); !next.isEmpty(); next = highestOpen()) {
                solve(next);
            }
        }
        Candidate top = Collections.max(candidates, Comparator.comparingDouble(candidate -> candidate.bounds.upper()));
        Interval interval = new Interval(
                candidates.stream()
                        .mapToDouble(candidate -> candidate.bounds.lower())
                        .max()
                        .orElseThrow(),
                top.bounds.upper());
        if (!Double.isFinite(interval.halfWidth())) {
            throw new ArithmeticException("the bounds overflow");
        }
        List<OutputBound> solved = candidates.stream()
                .filter(candidate -> candidate.bounds.upper() >= interval.lower())
                .map(candidate -> candidate.solved)
                .filter(Objects::nonNull)
                .toList();
        OutputBound leading = Objects.requireNonNull(best.solved);
        Set<Caveat> caveats = new TreeSet<>(leading.caveats());
        solved.forEach(bound -> caveats.addAll(bound.caveats()));
        double[] indicators = indicators(interval, solved.isEmpty() ? List.of(leading) : solved, top, rivals, distant);
        return new OutputBound(interval, indicators, leading.scale(), caveats);
    }

    /** The next regions without an adjoint whose upper bounds are above those of all that have one. */
    private List<Candidate> highestOpen() {
        double reached = candidates.stream()
                .filter(candidate -> candidate.solved != null)
                .mapToDouble(candidate -> candidate.bounds.upper())
                .max()
                .orElseThrow();
        return candidates.stream()
                .filter(candidate -> candidate.bounds.upper() > reached)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.bounds.upper()))
                .limit(BATCH)
                .toList();
    }

    /** Returns the estimated part of the first one's half-width. */
    private double solve(List<Candidate> chosen) {
        ErrorEstimator.Pass pass = estimator.pass(chosen.stream()
                .map(candidate -> candidate.mean.goal(candidate.direction))
                .toList());
        for (int k = 0; k < chosen.size(); k++) {
            Candidate candidate = chosen.get(k);
            candidate.solved = pass.bounds().get(k);
            candidate.bounds = candidate.enclose(candidate.solved.interval());
        }
        return pass.estimates()[0];
    }

    /** The adjoints' own, and for the rest of the half-width the primal error's and those of the chords near the rivals. */
    private double[] indicators(
            Interval interval, List<OutputBound> solved, Candidate top, List<Candidate> rivals, double distant) {
        double[] indicators = new double[first.primal().squares.length];
        solved.forEach(bound -> Vectors.addTo(indicators, 1.0 / solved.size(), bound.indicators()));
        double rest = interval.halfWidth()
                - solved.stream()
                        .mapToDouble(bound -> bound.interval().halfWidth())
                        .max()
                        .orElseThrow();
        double[] errors = first.primal().squares.clone();
        Vectors.addTo(errors, 1, first.data().oscillation);
        if (rest <= 0 || Vectors.sum(errors) <= 1e-20 * Vectors.sum(first.primal().energies)) {
            return indicators;
        }
        double curved =
                top.solved == null && top.chords > 0 ? (top.chords + distant) / (top.radius + top.chords + distant) : 0;
        if (top.solved == null && 2 * rivals.size() >= candidates.size()) {
            // Without a clear peak the one adjoint says little of where to refine.
            Arrays.setAll(indicators, cell -> 0.05 * indicators[cell]);
            rest = interval.halfWidth();
        }
        Vectors.addTo(indicators, (1 - curved) * rest / Vectors.sum(errors), errors);
        double chords = rivals.stream().mapToDouble(rival -> rival.chords).sum();
        for (Candidate rival : curved > 0 ? rivals : List.<Candidate>of()) {
            rival.addChords(curved * rest / chords, indicators);
        }
        return indicators;
    }
}
