package dev.tailbound.driver.reliability.search;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.sampling.HadamardMatrix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.SurfaceSlope;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Probes that leave no flat failure region unvisited out to a distance s, in any number of variables.
 *
 * <p>They are corners of the cube ±s, so no variable goes much beyond s. For up to 16 variables they are the n rows h of
 * a Hadamard matrix and their negatives. As HᵀH = nI, the mean of (h·a)² is s² for every unit vector a, so one of them
 * lies in every half-space nearer than s. With more variables, some 32 corners do so for all but 1 % of the directions.
 *
 * <p>A probe that fails by a known region cannot show another. So further probes, which the surrogate calls safe, are
 * added greedily until the safe ones alone visit as many of the regions that the known ones leave exposed.
 */
public final class CornerDesign {
    /** The corners lie at least this much beyond s, so that a small change in Pf needs no new ones. */
    private static final double BEYOND = 0.05;

    /** Their coordinates are a multiple of this, so that neighbouring values of a sweep share them. */
    private static final double SIDE_STEP = 0.4;

    /** Solves that reach to within this of s need only a few more, and not a whole new matrix. */
    private static final double NEARLY = 0.7;

    private static final int SIGN_TRIALS = 24;
    private static final int CANDIDATES = 768;
    private static final int MANY = 32;

    private final int dimension;
    private final long key;
    private final HalfSpaces regions;
    private int draws;

    public CornerDesign(int dimension, long key) {
        this.dimension = dimension;
        this.key = key;
        regions = new HalfSpaces(dimension, SplitMix.child(key, -1));
    }

    /** The distance out to which some point lies in the flat region of each variable alone, and in 99 % of all others. */
    public double reach(List<double[]> points) {
        return regions.reach(points);
    }

    /**
     * The probes that are still wanted.
     *
     * @param margin the surrogate, which is above zero where it predicts safety
     * @param solved every point with a value so far
     * @param safe those of them that did not fail
     * @param extras the most probes that may be spent on what the known regions mask
     */
    public List<double[]> wanted(
            double distance, ResponseSurface margin, List<double[]> solved, List<double[]> safe, int extras) {
        double side = SIDE_STEP * Math.ceil((distance + BEYOND) / SIDE_STEP);
        List<double[]> chosen = new ArrayList<>();
        List<double[]> exposing = new ArrayList<>(safe);
        double reach = regions.reach(solved);
        boolean afresh = reach < distance - NEARLY;
        if (afresh && dimension > 2 && dimension <= HadamardMatrix.LARGEST) {
            chosen.addAll(leastMasked(side, margin));
            exposing.addAll(predictedSafe(chosen, margin));
        }
        int most = extras + (afresh && chosen.isEmpty() ? MANY : 0);
        BitSet masked = most == 0 ? new BitSet() : unvisited(exposing, distance);
        if (regions.shortfall(masked) > 1) {
            List<double[]> nearest = masked.stream()
                    .mapToObj(i -> Vectors.scaled(regions.direction(i), side))
                    .toList();
            double[] values = Points.evaluated(nearest, margin).mean;
            int[] indices = masked.stream().toArray();
            IntStream.range(0, indices.length).filter(i -> !(values[i] > 0)).forEach(i -> masked.clear(indices[i]));
            chosen.addAll(
                    regions.shortfall(masked) > 1
                            ? cover(masked, safeCandidates(side, margin), distance, most)
                            : List.of());
        }
        if (reach < distance) {
            BitSet open =
                    unvisited(Stream.concat(solved.stream(), chosen.stream()).toList(), distance);
            chosen.addAll(cover(open, corners(side, CANDIDATES), distance, 2 * MANY));
        }
        return chosen;
    }

    private BitSet unvisited(List<double[]> points, double distance) {
        BitSet open = new BitSet();
        open.set(0, regions.size());
        points.forEach(point -> open.andNot(regions.holding(point, distance)));
        return open;
    }

    /** Takes the candidate that visits most of the open regions, until few are left or one more would gain little. */
    private List<double[]> cover(BitSet open, List<double[]> candidates, double distance, int most) {
        if (regions.shortfall(open) <= 1) {
            return List.of();
        }
        List<BitSet> visits = candidates.stream()
                .map(point -> regions.holding(point, distance))
                .toList();
        BitSet possible = new BitSet();
        visits.forEach(possible::or);
        open.and(possible);
        List<double[]> chosen = new ArrayList<>();
        while (chosen.size() < most && regions.shortfall(open) > 1) {
            double[] gains = visits.stream()
                    .mapToDouble(visited -> {
                        visited.and(open);
                        return regions.shortfall(visited);
                    })
                    .toArray();
            int best = IntStream.range(0, gains.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> gains[i]))
                    .orElseThrow();
            chosen.add(candidates.get(best));
            open.andNot(visits.get(best));
        }
        return chosen;
    }

    /** Turning a column over keeps the columns orthogonal. Of several such matrices, this has the fewest failing rows. */
    private List<double[]> leastMasked(double side, ResponseSurface margin) {
        int[][] matrix = HadamardMatrix.covering(dimension);
        return corners(side, SIGN_TRIALS).stream()
                .map(signs -> IntStream.range(0, 2 * matrix.length)
                        .mapToObj(row -> IntStream.range(0, dimension)
                                .mapToDouble(k ->
                                        (row % 2 == 0 ? 1 : -1) * matrix[row / 2][matrix.length - 1 - k] * signs[k])
                                .toArray())
                        .toList())
                .max(Comparator.comparingInt(rows -> predictedSafe(rows, margin).size()))
                .orElseThrow();
    }

    private List<double[]> corners(double side, int count) {
        long stream = SplitMix.child(key, draws++);
        return IntStream.range(0, count)
                .mapToObj(i -> IntStream.range(0, dimension)
                        .mapToDouble(k -> SplitMix.uniform(stream, (long) i * dimension + k) < 0.5 ? -side : side)
                        .toArray())
                .toList();
    }

    /** Corners, each moved towards a safe place until the surrogate calls it safe: first corner by corner, then in a line. */
    private List<double[]> safeCandidates(double side, ResponseSurface margin) {
        double[] slope = SurfaceSlope.at(margin, new double[dimension]);
        double[] safest =
                Arrays.stream(slope).map(rise -> Math.copySign(side, rise)).toArray();
        List<double[]> found = new ArrayList<>();
        List<double[]> moving = corners(side, CANDIDATES);
        long stream = SplitMix.child(key, draws++);
        for (int round = 0; round < 16 && !moving.isEmpty(); round++) {
            double[] values = Points.evaluated(moving, margin).mean;
            List<double[]> failing = new ArrayList<>();
            for (int i = 0; i < moving.size(); i++) {
                double[] point = moving.get(i);
                (values[i] > 0 ? found : failing).add(point);
                for (int k = 0; k < dimension && !(values[i] > 0); k++) {
                    boolean turns = dimension > HadamardMatrix.LARGEST && round < 8;
                    point[k] = !turns
                            ? 0.9 * point[k] + (i % 2 == 0 ? 0.1 * safest[k] : 0)
                            : SplitMix.uniform(SplitMix.child(stream, round), (long) i * dimension + k) < 0.1
                                    ? safest[k]
                                    : point[k];
                }
            }
            moving = failing;
        }
        return found;
    }

    private static List<double[]> predictedSafe(List<double[]> points, ResponseSurface margin) {
        double[] values = Points.evaluated(points, margin).mean;
        return IntStream.range(0, points.size())
                .filter(i -> values[i] > 0)
                .mapToObj(points::get)
                .toList();
    }
}
