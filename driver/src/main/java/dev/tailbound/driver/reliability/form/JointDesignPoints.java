package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The design points of a parallel system: the nearest points at which all its limit states are at most zero. Each step
 * goes towards the nearest point of the intersection of their tangent planes, and is halved until the merit
 * ½|u|² + c Σ max(0, g / |∇g|) falls. The probability is that of the intersection of the planes there.
 */
final class JointDesignPoints implements CutSetSearch {
    private static final int MOST_STEPS = 100;
    private static final int MOST_HALVINGS = 10;
    private static final double LONGEST_STEP = 6;
    private static final double CAPTURE = 0.2;

    private final List<BudgetedLimitState> pieces;
    private final Effort effort;
    private final double[] atOrigin;
    private final List<LocalFailure> found = new ArrayList<>();
    private final List<DesignPoint> failures = new ArrayList<>();
    private double nearestFailure = Double.POSITIVE_INFINITY;

    JointDesignPoints(List<BudgetedLimitState> pieces, Effort effort) {
        this.pieces = pieces;
        this.effort = effort;
        atOrigin =
                pieces.stream().mapToDouble(g -> g.atOrigin(effort.dimension())).toArray();
        search(new double[effort.dimension()]);
    }

    @Override
    public boolean failsAtOrigin() {
        return Arrays.stream(atOrigin).allMatch(value -> value <= 0);
    }

    @Override
    public List<LocalFailure> found() {
        return found.stream()
                .sorted(Comparator.comparingDouble(failure -> -failure.firstOrder()))
                .toList();
    }

    @Override
    public Optional<DesignPoint> unresolved() {
        return found.isEmpty() ? failures.stream().findFirst() : Optional.empty();
    }

    @Override
    public boolean failsWithin(double radius) {
        return failsAtOrigin() || nearestFailure <= radius;
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    /** Each limit state is compared with its plane at the depth within which most of the probability lies. */
    @Override
    public boolean misfits() {
        return found.stream().limit(1).anyMatch(each -> {
            double[] inside = each.u().clone();
            Vectors.addTo(inside, 2 / Math.max(1, each.beta()), each.alpha());
            return points(each.u())
                    .filter(at -> IntStream.range(0, at.size())
                            .anyMatch(k -> Curvatures.matters(
                                    each.beta(),
                                    Math.abs(pieces.get(k).value(inside)
                                                    - at.get(k).tangent(inside))
                                            / at.get(k).slope())))
                    .isPresent();
        });
    }

    @Override
    public void probe(double radius) {
        List<double[]> probes = new ArrayList<>(effort.probes(radius));
        found().forEach(failure -> probes.add(Vectors.scaled(failure.alpha(), -radius)));
        double[] worst = new double[probes.size()];
        Arrays.fill(worst, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < pieces.size(); k++) {
            double[] values = pieces.get(k).values(probes);
            double scale = atOrigin[k] == 0 ? 1 : Math.abs(atOrigin[k]);
            Arrays.setAll(worst, i -> Math.max(worst[i], values[i] / scale));
        }
        if (Arrays.stream(worst).anyMatch(value -> value <= 0)) {
            nearestFailure = Math.min(nearestFailure, radius);
        }
        if (failsAtOrigin()) {
            return;
        }
        IntStream.range(0, worst.length)
                .filter(i -> found.isEmpty() ? !Double.isNaN(worst[i]) : worst[i] < 0.5)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> worst[i]))
                .map(probes::get)
                .filter(probe -> found().stream().noneMatch(known -> Vectors.dot(known.alpha(), probe) > 0.7 * radius))
                .limit(effort.cheap() ? 4 : 2)
                .forEach(this::search);
    }

    private Optional<List<DesignPoint>> points(double[] u) {
        List<DesignPoint> points =
                pieces.stream().flatMap(g -> g.point(u).stream()).toList();
        return points.size() == pieces.size() ? Optional.of(points) : Optional.empty();
    }

    private void search(double[] start) {
        List<DesignPoint> at = points(start).orElse(null);
        boolean exact = pieces.get(0).isExact();
        for (int step = 0; at != null; step++) {
            double[] u = at.get(0).u();
            if (found.stream().anyMatch(other -> Vectors.distance(other.u(), u) < CAPTURE)) {
                return;
            }
            ParallelSystem planes = ParallelSystem.tangentTo(at);
            double[] multipliers = planes.multipliers();
            double size = Math.max(1, Vectors.norm(u));
            double violation = violation(
                            at,
                            at.stream()
                                    .mapToDouble(point -> point.jet().value())
                                    .toArray())
                    / size;
            double move = Vectors.distance(planes.combine(multipliers), u) / size;
            boolean done = violation < (exact ? 1e-8 : 5e-4) && move < (exact ? 1e-6 : 0.01);
            List<DesignPoint> next = done || step == MOST_STEPS ? null : step(at, planes, multipliers);
            if (next == null) {
                // Round-off, or the noise of a solver, may leave no better step this close.
                if (violation < (exact ? 1e-5 : 5e-3) && move < (exact ? 3e-3 : 0.1)) {
                    accept(at, planes, multipliers);
                } else {
                    nearestFailure = violation < 0.02 ? Math.min(nearestFailure, Vectors.norm(u)) : nearestFailure;
                    failures.add(at.get(0)
                            .flawed("the search found no nearest point at which the modes of a parallel system"
                                    + " all fail"));
                }
            }
            at = next;
        }
    }

    private @Nullable List<DesignPoint> step(List<DesignPoint> at, ParallelSystem planes, double[] multipliers) {
        double[] u = at.get(0).u();
        double[] direction = planes.combine(multipliers);
        Vectors.addTo(direction, -1, u);
        double weight = 2 * Math.max(Arrays.stream(multipliers).max().orElseThrow(), Vectors.norm(u));
        double merit = Vectors.dot(u, u) / 2
                + weight
                        * violation(
                                at,
                                at.stream()
                                        .mapToDouble(point -> point.jet().value())
                                        .toArray());
        double length = Math.min(1, LONGEST_STEP / Vectors.norm(direction));
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] trial = u.clone();
            Vectors.addTo(trial, length, direction);
            double[] values = pieces.stream().mapToDouble(g -> g.value(trial)).toArray();
            double fall = merit - Vectors.dot(trial, trial) / 2 - weight * violation(at, values);
            List<DesignPoint> next = fall > 0.1 * length * Vectors.dot(direction, direction)
                    ? points(trial).orElse(null)
                    : null;
            if (next != null) {
                return next;
            }
        }
        return null;
    }

    /** The sum of the distances to the limit states that do not fail, by the slopes at the current point. */
    private static double violation(List<DesignPoint> at, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.max(0, values[k]) / at.get(k).slope())
                .sum();
    }

    private void accept(List<DesignPoint> at, ParallelSystem planes, double[] multipliers) {
        double[] u = planes.combine(multipliers);
        double beta = Vectors.norm(u);
        List<Integer> active = IntStream.range(0, at.size())
                .filter(k -> multipliers[k] > 0)
                .boxed()
                .toList();
        nearestFailure = Math.min(nearestFailure, beta);
        if (active.isEmpty()) {
            // The origin fails, and the nearest safe point is on the nearest of the planes.
            DesignPoint nearest = Collections.max(at, Comparator.comparingDouble(DesignPoint::beta));
            found.add(new LocalFailure(
                    Vectors.scaled(nearest.alpha(), nearest.beta()),
                    nearest.alpha(),
                    nearest.beta(),
                    1 - planes.probability(),
                    null));
            return;
        }
        Curvatures curvatures = effort.curved() ? curvatures(at, multipliers, active, beta) : null;
        if (curvatures != null && curvatures.stability() < -0.02) {
            failures.add(at.get(active.get(0)).flawed("the search ended on a saddle of a parallel system"));
            return;
        }
        found.add(new LocalFailure(u, Vectors.scaled(u, 1 / beta), beta, planes.probability(), curvatures));
    }

    private @Nullable Curvatures curvatures(
            List<DesignPoint> at, double[] multipliers, List<Integer> active, double beta) {
        DMatrixRMaj weighted = new DMatrixRMaj(effort.dimension(), effort.dimension());
        for (int k : active) {
            Jet second = pieces.get(k).jet(at.get(k).u(), true).orElse(null);
            if (second == null) {
                return null;
            }
            Vectors.addTo(weighted.getData(), multipliers[k] / at.get(k).slope(), second.hessian());
        }
        return Curvatures.ofIntersection(
                        beta,
                        weighted,
                        ParallelSystem.basis(
                                active.stream().map(k -> at.get(k).alpha()).toList()))
                .orElse(null);
    }
}
