package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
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
 * Solves that a surrogate does not ask for. Its own variance cannot tell of a failure region that no solve has come
 * near, so before it is believed, the gaps between the solves are tried on a sphere beyond which a flat region would
 * hold a twentieth of Pf. Its likeliest failure is tried too, if no solve has failed.
 */
final class ExplorationDesign {
    private static final int DIRECTIONS = 512;
    private static final int MOST_ROUNDS = 6;

    /** The widest gap that may stay, as a share of the radius. */
    private static final double GAP = 0.5;

    /** The radii tried in turn while no failure is in sight. */
    private static final double[] SEARCH = {4, 5.5, 7};

    private final int dimension;
    private final long key;
    private int rounds;
    private int searches;
    private double probedAt;

    ExplorationDesign(int dimension, long key) {
        this.dimension = dimension;
        this.key = key;
    }

    /** The points to try before {@code count} is believed; none if it may be. */
    List<double[]> before(SampleEstimate count, List<Observation> observations) {
        double pf = count.leading().pf();
        if (pf < ActiveLearner.NEGLIGIBLE) {
            List<double[]> points = List.of();
            while (points.isEmpty() && searches < SEARCH.length) {
                points = gaps(SEARCH[searches++], observations, List.of());
            }
            return points;
        }
        if (rounds == MOST_ROUNDS || Math.abs(pf - probedAt) < 0.1 * pf) {
            return List.of();
        }
        rounds++;
        probedAt = pf;
        double radius = Math.min(7, -StandardNormal.quantile(0.05 * pf));
        List<double[]> likeliest = count.sums().nearest().stream()
                .filter(unused -> observations.stream().allMatch(observation -> observation.value() > 0))
                .map(Candidate::point)
                .map(point -> Vectors.scaled(point, 1 + 0.2 / (1 + Vectors.norm(point))))
                .toList();
        return gaps(radius, observations, likeliest);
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
