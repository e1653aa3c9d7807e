package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves that a surrogate learns from though it does not ask for them. While no failure is in sight, they fill the gaps
 * between the solves on ever larger spheres. With one or two variables they then do so on the sphere that the search for
 * hidden regions must reach, which finds curved regions and islands too. The likeliest failure is tried if no solve has failed,
 * and so is the nearest failure of each piece whose contour no solve has come near.
 */
final class ExplorationDesign {
    private static final int DIRECTIONS = 512;
    private static final int MOST_ROUNDS = 6;

    private static final int MOST_VISITS = 32;

    /** A solve this close to a piece's contour has checked it. */
    private static final double NEAR = 0.35;

    /** The widest gap that may stay, as a share of the radius. */
    private static final double GAP = 0.5;

    /** The radii tried in turn while no failure is in sight. */
    private static final double[] SEARCH = {4, 5.5, 7};

    private final int dimension;
    private final long key;
    private int visits = MOST_VISITS;
    private int rounds;
    private int searches;
    private double probedAt;

    ExplorationDesign(int dimension, long key) {
        this.dimension = dimension;
        this.key = key;
    }

    /** The points to try before {@code count} is believed; none if it may be. */
    List<double[]> before(SampleEstimate count, List<Observation> observations, List<double[]> landmarks) {
        double pf = count.leading().pf();
        if (pf < ActiveLearner.NEGLIGIBLE) {
            List<double[]> points = List.of();
            while (points.isEmpty() && searches < SEARCH.length) {
                points = gaps(SEARCH[searches++], observations, List.of());
            }
            return points;
        }
        List<double[]> unvisited = landmarks.stream()
                .filter(point -> isUnvisited(point, pf, observations))
                .limit(visits)
                .toList();
        if (!unvisited.isEmpty()) {
            visits -= unvisited.size();
            return unvisited;
        }
        if (rounds == MOST_ROUNDS || Math.abs(pf - probedAt) < 0.1 * pf) {
            return List.of();
        }
        rounds++;
        probedAt = pf;

        List<double[]> likeliest = count.sums().nearest().stream()
                .filter(unused -> observations.stream().noneMatch(Observation::fails))
                .map(Candidate::point)
                .map(point -> Vectors.scaled(point, 1 + 0.2 / (1 + Vectors.norm(point))))
                .toList();
        return dimension > 2 ? likeliest : gaps(Math.min(7, HiddenRegionSearch.needed(pf)), observations, likeliest);
    }

    /** Whether a region holds a notable share of Pf, and no solve lies near the tangent plane of its nearest point. */
    private static boolean isUnvisited(double[] nearest, double pf, List<Observation> observations) {
        double beta = Vectors.norm(nearest);
        return beta < HiddenRegionSearch.needed(pf)
                && observations.stream().noneMatch(o -> Math.abs(Vectors.dot(o.u(), nearest) / beta - beta) < NEAR);
    }

    private List<double[]> gaps(double radius, List<Observation> observations, List<double[]> required) {
        Points normals = new Points(dimension, DIRECTIONS);
        normals.drawNormal(SplitMix.child(key, rounds + 16L * searches), 0, DIRECTIONS);
        List<double[]> sphere = IntStream.range(0, DIRECTIONS)
                .mapToObj(normals::point)
                .map(point -> Vectors.scaled(point, radius / Vectors.norm(point)))
                .toList();
        double[] gaps = new double[DIRECTIONS];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        Stream.concat(observations.stream().map(Observation::u), required.stream())
                .forEach(point -> narrow(gaps, sphere, point));
        List<double[]> chosen = new ArrayList<>(required);
        while (chosen.size() < 8) {
            int widest = IntStream.range(0, DIRECTIONS)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> gaps[i]))
                    .orElseThrow();
            if (gaps[widest] < GAP * radius) {
                break;
            }
            chosen.add(sphere.get(widest));
            narrow(gaps, sphere, sphere.get(widest));
        }
        return chosen;
    }

    private static void narrow(double[] gaps, List<double[]> sphere, double[] point) {
        Arrays.setAll(gaps, i -> Math.min(gaps[i], Vectors.distance(sphere.get(i), point)));
    }
}
