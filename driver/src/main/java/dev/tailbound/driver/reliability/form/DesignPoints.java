package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for every design point of one limit state that matters. The first search starts at the origin. A saddle is left in
 * both directions. Then a sphere beyond the nearest point is probed, and searches start where the points found so far
 * explain least.
 */
final class DesignPoints implements CutSetSearch {
    /** A design point, with its curvatures if they were measured. */
    private record Found(DesignPoint point, @Nullable Curvatures curvatures) {}

    private static final double SADDLE = -0.02;

    /** A point whose probability is below this share of the nearest one's is left out. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final int MOST_POINTS = 24;

    /** After so many calls, a search starts only from a probe that gives cause. */
    private static final int FREE_CALLS = 600;

    private final BudgetedLimitState g;
    private final Effort effort;
    private final double atOrigin;
    private final List<Found> found = new ArrayList<>();
    private final List<DesignPoint> failures = new ArrayList<>();
    private final List<double[]> visited = new ArrayList<>();
    private double failingProbe = Double.POSITIVE_INFINITY;

    DesignPoints(BudgetedLimitState g, Effort effort) {
        this.g = g;
        this.effort = effort;
        atOrigin = g.atOrigin(effort.dimension());
        search(new double[effort.dimension()]);
    }

    @Override
    public boolean failsAtOrigin() {
        return side() < 0;
    }

    @Override
    public List<LocalFailure> found() {
        return significant().stream()
                .map(each -> LocalFailure.of(each.point(), each.curvatures()))
                .toList();
    }

    @Override
    public Optional<DesignPoint> unresolved() {
        Optional<DesignPoint> nearer = failures.stream()
                .filter(point -> point.isStationary(0.02, 1) && Vectors.norm(point.u()) < 0.97 * nearest())
                .min(Comparator.comparingDouble(point -> Vectors.norm(point.u())));
        return found.isEmpty() ? nearer.or(() -> failures.stream().findFirst()) : nearer;
    }

    @Override
    public boolean failsWithin(double radius) {
        return failsAtOrigin()
                || Math.min(failingProbe, nearest()) <= radius
                || failures.stream()
                        .anyMatch(point -> (point.jet().value() <= 0 || point.isStationary(0.02, 1))
                                && Vectors.norm(point.u()) <= radius);
    }

    @Override
    public boolean isRemote() {
        return found.isEmpty()
                && !failures.isEmpty()
                && failures.stream().allMatch(point -> DesignPointSearch.REMOTE.equals(point.flaw()));
    }

    @Override
    public boolean misfits() {
        return significant().stream()
                .limit(1)
                .anyMatch(each -> each.curvatures() != null
                        && Curvatures.matters(
                                each.curvatures().beta(), each.curvatures().misfit(each.point(), g)));
    }

    @Override
    public void probe(double radius) {
        List<double[]> probes = new ArrayList<>();
        visited.stream()
                .filter(u -> Vectors.norm(u) > 0)
                .forEach(u -> probes.add(Vectors.scaled(u, -radius / Vectors.norm(u))));
        probes.addAll(effort.probes(radius));
        double[] values = g.values(probes);
        List<Integer> order = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> side() * values[i]))
                .toList();
        if (Arrays.stream(values).anyMatch(value -> value <= 0)) {
            failingProbe = radius;
        }
        int starts = effort.cheap() ? 16 : 3;
        int fruitless = 0;
        for (int i : order) {
            if (starts > 0 && (effort.alone() || fruitless < 3) && isSurprise(probes.get(i), values[i])) {
                int before = found.size();
                starts--;
                search(found.isEmpty() && side() * values[i] < 0 ? crossing(probes.get(i)) : probes.get(i));
                fruitless = found.size() > before ? 0 : fruitless + 1;
            }
        }
    }

    /** Near where the ray to a probe crosses the limit state, which may be flat at both of its ends. */
    private double[] crossing(double[] probe) {
        double share = 0.5;
        for (double step = 0.25; step > 0.01; step /= 2) {
            share += side() * g.value(Vectors.scaled(probe, share)) > 0 ? step : -step;
        }
        return Vectors.scaled(probe, share);
    }

    /** 1 if the origin is safe, else −1. */
    private double side() {
        return atOrigin > 0 ? 1 : -1;
    }

    private List<Found> significant() {
        double least = NEGLIGIBLE * StandardNormal.cdf(-nearest());
        return found.stream()
                .filter(each -> StandardNormal.cdf(-Math.abs(each.point().beta())) >= least)
                .sorted(Comparator.comparingDouble(each -> Math.abs(each.point().beta())))
                .toList();
    }

    private double nearest() {
        return found.stream()
                .mapToDouble(each -> Math.abs(each.point().beta()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void search(double[] start) {
        DesignPoint point = visited.size() < MOST_POINTS
                ? DesignPointSearch.from(start, g, visited, !effort.alone()).orElse(null)
                : null;
        if (point == null) {
            return;
        }
        if (point.flaw() != null || side() * point.beta() < -1e-6) {
            failures.add(point.flaw() != null ? point : point.flawed("the search passed through the failure domain"));
            return;
        }
        visited.add(point.u());
        Curvatures curvatures = effort.curved()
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

    /** A formula on its own is searched from everywhere. Otherwise a probe must be nearer failure than any plane says. */
    private boolean isSurprise(double[] probe, double value) {
        boolean apart =
                visited.stream().noneMatch(u -> Vectors.dot(u, probe) > 0.9 * Vectors.norm(u) * Vectors.norm(probe));
        if (effort.alone() && (effort.cheap() ? apart && g.used() < FREE_CALLS : found.isEmpty())) {
            return true;
        }
        double size = Math.abs(atOrigin);
        double gap = effort.cheap() ? size / 10 : size / 2;
        return (apart || !effort.cheap())
                && side() * value < size / 2
                && found.stream().allMatch(each -> side() * (each.point().tangent(probe) - value) > gap);
    }
}
