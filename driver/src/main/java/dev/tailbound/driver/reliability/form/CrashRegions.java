package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The regions in which a solver crashes, as half-spaces. A crash has no gradient, so the boundary is found by bisection
 * along rays from the origin. On a plane a·u = 1 the ray along d ends at 1 / (a·d), so rays tilted in each direction give
 * the normal, and the next rays start from there.
 */
public final class CrashRegions {
    private static final int MOST_REGIONS = 4;
    private static final int ROUNDS = 3;
    private static final double TILT = 0.3;

    private final Function<List<double[]>, List<Boolean>> crashes;

    /** {@code crashes} says of each point of standard normal space whether the solver crashes there. */
    public CrashRegions(Function<List<double[]>, List<Boolean>> crashes) {
        this.crashes = crashes;
    }

    /**
     * The nearest point of each region that holds some of the given crashes.
     *
     * @param turn whether to look for the nearest point off the rays through the crashes themselves
     * @throws RunFailedException if a few half-spaces cannot hold them all
     */
    public List<double[]> around(List<double[]> crashed, boolean turn) {
        List<double[]> regions = new ArrayList<>();
        for (double[] u : crashed.stream()
                .sorted(Comparator.comparingDouble(Vectors::norm))
                .toList()) {
            if (regions.stream().noneMatch(region -> holds(region, u, 0.9))) {
                if (regions.size() == MOST_REGIONS || Vectors.norm(u) == 0) {
                    throw new RunFailedException(
                            "the solver crashes in too many places, or too near the median, for this method to count"
                                    + " them. Use a sampling method or ak-mcs");
                }
                double[] boundary = boundaries(List.of(u), 11).get(0);
                regions.add(turn ? nearest(boundary) : boundary);
            }
        }
        return regions;
    }

    /** Whether a point is at least {@code share} of the way to the half-space with this nearest point. */
    public static boolean holds(double[] region, double[] u, double share) {
        return Vectors.dot(region, u) >= share * Vectors.dot(region, region);
    }

    private double[] nearest(double[] start) {
        double[] best = start;
        for (int round = 0; round < ROUNDS && best.length > 1; round++) {
            double radius = Vectors.norm(best);
            double[] normal = normal(Vectors.scaled(best, 1 / radius), radius);
            double[] trial = Vectors.scaled(normal, radius / Vectors.norm(normal));
            if (Vectors.distance(trial, best) < 0.04 * radius
                    || !crashes.apply(List.of(trial)).get(0)) {
                break;
            }
            best = boundaries(List.of(trial), 11).get(0);
        }
        return best;
    }

    private double[] normal(double[] direction, double radius) {
        List<double[]> spanning = new ArrayList<>(List.of(direction));
        for (int k = 0; k < direction.length; k++) {
            spanning.add(new double[direction.length]);
            spanning.get(k + 1)[k] = 1;
        }
        List<double[]> tangents = new ArrayList<>(ParallelSystem.basis(spanning).subList(1, direction.length));
        List<Boolean> hit = crashes.apply(tilted(direction, tangents, 1.5 * radius));
        for (int j = 0; j < tangents.size(); j++) {
            tangents.set(j, Vectors.scaled(tangents.get(j), hit.get(j) ? 1 : -1));
        }
        // Where the region is missed on both sides it is narrow, and its ray stays as it is.
        List<Boolean> either = crashes.apply(tilted(direction, tangents, 1.5 * radius));
        List<double[]> open = IntStream.range(0, tangents.size())
                .filter(either::get)
                .mapToObj(tangents::get)
                .toList();
        List<double[]> ends = boundaries(tilted(direction, open, 1.5 * radius), 8);
        double[] normal = Vectors.scaled(direction, 1 / radius);
        for (int j = 0; j < open.size(); j++) {
            Vectors.addTo(normal, (1 / Vectors.dot(ends.get(j), direction) - 1 / radius) / TILT, open.get(j));
        }
        return normal;
    }

    private static List<double[]> tilted(double[] direction, List<double[]> tangents, double length) {
        return tangents.stream()
                .map(tangent -> {
                    double[] ray = Vectors.scaled(direction, length);
                    Vectors.addTo(ray, TILT * length, tangent);
                    return ray;
                })
                .toList();
    }

    /** Where the rays to these crashes enter the region. The rays are bisected side by side. */
    private List<double[]> boundaries(List<double[]> crashed, int halvings) {
        double[] shares = new double[crashed.size()];
        Arrays.fill(shares, 0.5);
        Supplier<List<double[]>> points = () -> IntStream.range(0, shares.length)
                .mapToObj(j -> Vectors.scaled(crashed.get(j), shares[j]))
                .toList();
        for (int halving = 0; halving < halvings; halving++) {
            List<Boolean> inside = crashes.apply(points.get());
            for (int j = 0; j < shares.length; j++) {
                shares[j] += Math.scalb(inside.get(j) ? -0.25 : 0.25, -halving);
            }
        }
        return points.get();
    }
}
