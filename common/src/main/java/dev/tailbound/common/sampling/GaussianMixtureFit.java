package dev.tailbound.common.sampling;

import dev.tailbound.common.sampling.ImportanceSampling.Component;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits an importance density to weighted points of the failure domain.
 *
 * <p>Components have unit variance, or with many variables at least 0.6, which keeps the estimate's variance finite. They are added one at a time at the
 * point that adds most to that variance, Σ w φ/q, and moved by expectation-maximisation, which minimises the
 * cross-entropy. Two components at the origin stay throughout: a wide one for regions that no point has shown, and
 * the standard one, which bounds every weight.
 */
public final class GaussianMixtureFit {
    private static final int MOST_COMPONENTS = 16;
    private static final int PATIENCE = 4;
    private static final int SHELL_DIMENSION = 24;
    private static final double STANDARD_SHARE = 0.1;
    private static final double WIDE_SHARE = 0.15;

    private final Points points;
    private final double[] squares;
    private final double radius;
    private final List<Component> defensive;

    /** Each point's q/φ, and each component's part of it, as {@link #variance} last found them. */
    private final double[] totals;

    private final double[][] parts;

    private GaussianMixtureFit(Points points, double radius) {
        this.points = points;
        this.radius = radius;
        int d = points.dimension();
        squares = new double[points.weight.length];
        totals = new double[squares.length];
        parts = new double[MOST_COMPONENTS + 2][squares.length];
        ImportanceSampling.squaredLengths(points, squares);
        defensive = List.of(
                new Component(new double[d], 1, STANDARD_SHARE),
                new Component(new double[d], Math.sqrt(1 + radius * radius / d), WIDE_SHARE));
    }

    /** The mixture for {@code points}, in a failure domain at about the distance {@code radius}. */
    public static List<Component> fit(Points points, double radius) {
        GaussianMixtureFit fit = new GaussianMixtureFit(points, radius);
        List<Component> current = fit.defensive;
        fit.variance(current);
        List<Component> best = current;
        double least = Double.POSITIVE_INFINITY;
        for (int added = 0, misses = 0; added < MOST_COMPONENTS && misses < PATIENCE; added++) {
            current = fit.grown(current);
            for (int round = 0; round < 4; round++) {
                fit.variance(current);
                current = fit.moved(current);
            }
            double variance = fit.variance(current);
            misses++;
            if (variance < 0.95 * least || added == 0) {
                least = variance;
                best = current;
                misses = 0;
            }
        }
        return best;
    }

    private double variance(List<Component> components) {
        Arrays.fill(totals, 0);
        for (int c = 0; c < components.size(); c++) {
            double[] part = parts[c];
            double share = components.get(c).share();
            components.get(c).ratios(points, squares, part);
            for (int i = 0; i < points.size; i++) {
                part[i] *= share;
                totals[i] += part[i];
            }
        }
        double sum = 0;
        for (int i = 0; i < points.size; i++) {
            sum += points.weight[i] / totals[i];
        }
        return sum;
    }

    private List<Component> grown(List<Component> components) {
        int worst = 0;
        for (int i = 1; i < points.size; i++) {
            worst = points.weight[i] / totals[i] > points.weight[worst] / totals[worst] ? i : worst;
        }
        // With many variables a point lies far beyond its region's centre, and a component there would cover it alone.
        double[] centre = Vectors.scaled(points.point(worst), Math.min(1, (radius + 1) / Math.sqrt(squares[worst])));
        List<Component> more = new ArrayList<>(components);
        more.add(new Component(centre, 1, 1.0 / components.size()));
        return more;
    }

    /**
     * A coordinate within two standard errors of zero is noise, which many variables would add up. But where such
     * coordinates together exceed their noise, they are a direction that uses many variables, and are shrunk instead (James and
     * Stein 1961).
     */
    private static void denoise(double[] centre, double error) {
        double noise = Math.min(2 * error, 8.0 / Math.sqrt(64.0 + 4096.0 / centre.length));
        double[] small =
                Arrays.stream(centre).filter(mean -> Math.abs(mean) <= noise).toArray();
        double kept = small.length < SHELL_DIMENSION
                ? 0
                : Math.max(0, 1 - small.length * error * error / (Vectors.dot(small, small) + Double.MIN_NORMAL));
        Arrays.setAll(centre, k -> Math.abs(centre[k]) > noise ? centre[k] : kept * centre[k]);
    }

    /** With many variables a region may lie in an inner shell, which a density of unit variance misses. Otherwise the spread is 1. */
    private double spread(double[] shares, double[] centre) {
        int d = centre.length;
        double variance = Vectors.dot(shares, squares);
        for (int k = 0; k < d; k++) {
            variance += centre[k] * (centre[k] - 2 * Vectors.dot(shares, points.u[k]));
        }
        boolean shell = d >= SHELL_DIMENSION && 1 - variance / d > Math.sqrt(2.0 / d);
        return shell ? Math.sqrt(Math.max(0.6, variance / d)) : 1;
    }

    private List<Component> moved(List<Component> components) {
        int count = components.size() - defensive.size();
        double[][] centres = new double[count][points.dimension()];
        double[] masses = new double[count];
        double[] spreads = new double[count];
        for (int c = 0; c < count; c++) {
            double[] claim = Arrays.copyOf(parts[c + defensive.size()], points.size);
            for (int i = 0; i < claim.length; i++) {
                claim[i] *= points.weight[i] / totals[i];
                masses[c] += claim[i];
            }
            double[] shares = Vectors.scaled(claim, 1 / (masses[c] + Double.MIN_NORMAL));
            Arrays.setAll(centres[c], k -> Vectors.dot(shares, points.u[k]));
            denoise(centres[c], Vectors.norm(shares));
            spreads[c] = spread(shares, centres[c]);
        }
        // Shares by the root of the mass favour small regions, whose neglect would make the variance hard to see.
        double total = Arrays.stream(masses).map(Math::sqrt).sum() + Double.MIN_NORMAL;
        List<Component> moved = new ArrayList<>(defensive);
        for (int c = 0; c < count; c++) {
            double share = 0.9 * Math.sqrt(masses[c]) / total + 0.1 / count;
            moved.add(new Component(centres[c], spreads[c], share * (1 - STANDARD_SHARE - WIDE_SHARE)));
        }
        double sum = moved.stream().mapToDouble(Component::share).sum();
        return moved.stream()
                .map(c -> new Component(c.centre(), c.spread(), c.share() / sum))
                .toList();
    }
}
