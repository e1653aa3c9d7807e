package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for every design point that matters. The first search starts at the origin. A saddle is left in both directions.
 * Then a sphere beyond the nearest point is probed, and searches start where the points found so far explain least.
 */
final class DesignPoints {
    /** A design point, with its curvatures if they were measured. */
    record Found(DesignPoint point, @Nullable Curvatures curvatures) {}

    private static final double SADDLE = -0.02;

    /** A point whose probability is below this share of the nearest one's is left out. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final int MOST_POINTS = 24;

    private final BudgetedLimitState g;
    private final int dimension;
    private final boolean cheap;
    private final boolean curved;
    private final double atOrigin;
    private final List<Found> found = new ArrayList<>();
    private final List<DesignPoint> failures = new ArrayList<>();
    private final List<double[]> visited = new ArrayList<>();

    /**
     * Searches.
     *
     * @param cheap whether evaluations cost next to nothing, so that many starts are worth while
     * @param curved whether to measure curvatures, without which a saddle goes unseen
     */
    DesignPoints(BudgetedLimitState g, int dimension, boolean cheap, boolean curved, long key) {
        this.g = g;
        this.dimension = dimension;
        this.cheap = cheap;
        this.curved = curved;
        atOrigin = g.atOrigin(dimension);
        search(new double[dimension]);
        probe(key);
    }

    /** 1 if the origin is safe, else −1. */
    double side() {
        return atOrigin > 0 ? 1 : -1;
    }

    /** The nearest first. */
    List<Found> significant() {
        double least = NEGLIGIBLE * StandardNormal.cdf(-nearest());
        return found.stream()
                .filter(each -> StandardNormal.cdf(-Math.abs(each.point().beta())) >= least)
                .sorted(Comparator.comparingDouble(each -> Math.abs(each.point().beta())))
                .toList();
    }

    /** Where a search failed, if that is on the limit state and nearer than every design point, or there is none. */
    Optional<DesignPoint> unresolved() {
        Optional<DesignPoint> nearer = failures.stream()
                .filter(point -> point.isStationary(0.02, 1) && Vectors.norm(point.u()) < 0.97 * nearest())
                .min(Comparator.comparingDouble(point -> Vectors.norm(point.u())));
        return found.isEmpty() ? nearer.or(() -> failures.stream().findFirst()) : nearer;
    }

    private double nearest() {
        return found.stream()
                .mapToDouble(each -> Math.abs(each.point().beta()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void search(double[] start) {
        DesignPoint point = visited.size() < MOST_POINTS
                ? DesignPointSearch.from(start, g, visited).orElse(null)
                : null;
        if (point == null) {
            return;
        }
        if (point.flaw() != null || side() * point.beta() < -1e-6) {
            failures.add(point.flaw() != null ? point : point.flawed("the search passed through the failure domain"));
            return;
        }
        visited.add(point.u());
        Curvatures curvatures = curved
                ? g.jet(point.u(), true)
                        .flatMap(jet -> Curvatures.of(point, jet))
                        .orElse(null)
                : null;
        if (curvatures == null || curvatures.stability() > SADDLE) {
            found.add(new Found(point, curvatures));
            return;
        }
        int before = found.size();
        for (double way : new double[] {1, -1}) {
            double[] aside = point.u().clone();
            Vectors.addTo(
                    aside,
                    way * Math.max(0.5, curvatures.beta() / 3),
                    curvatures.directions().get(0));
            search(aside);
        }
        if (found.size() == before) {
            failures.add(
                    point.flawed("the search ended on a saddle, which is not the nearest point of the limit state"));
        }
    }

    private void probe(long key) {
        double radius = Math.min(found.isEmpty() ? 3 : nearest() + 1, Points.REACH);
        List<double[]> exploration = directions(key).stream()
                .limit(Math.max(1, g.left() / 3))
                .map(direction -> Vectors.scaled(direction, radius / Vectors.norm(direction)))
                .toList();
        double[] values = g.values(exploration);
        List<Integer> order = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> side() * values[i]))
                .toList();
        int starts = cheap ? 16 : 3;
        for (int i : order) {
            // A search that max_calls cuts short would be wasted.
            if (starts > 0
                    && (found.isEmpty() || !cheap || g.left() > 100)
                    && isSurprise(exploration.get(i), values[i])) {
                starts--;
                search(exploration.get(i));
            }
        }
    }

    private boolean isSurprise(double[] probe, double value) {
        if (cheap) {
            return visited.stream().noneMatch(u -> Vectors.dot(u, probe) > 0.9 * Vectors.norm(u) * Vectors.norm(probe));
        }
        double size = Math.abs(atOrigin);
        return found.isEmpty()
                || (side() * value < size / 2
                        && found.stream()
                                .allMatch(each -> side() * (each.point().tangent(probe) - value) > size / 2));
    }

    private List<double[]> directions(long key) {
        List<double[]> directions = new ArrayList<>();
        visited.stream().filter(u -> Vectors.norm(u) > 0).forEach(u -> directions.add(Vectors.scaled(u, -1)));
        for (int k = 0; k < 2 * dimension; k++) {
            double[] axis = new double[dimension];
            axis[k / 2] = k % 2 == 0 ? 1 : -1;
            directions.add(axis);
        }
        for (int i = 0; dimension > 1 && i < (cheap ? 64 : 6); i++) {
            long stream = SplitMix.child(key, i);
            directions.add(IntStream.range(0, dimension)
                    .mapToDouble(k -> StandardNormal.quantile(SplitMix.uniform(stream, k)))
                    .toArray());
        }
        return directions;
    }
}
