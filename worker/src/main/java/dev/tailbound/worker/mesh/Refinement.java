package dev.tailbound.worker.mesh;

import dev.tailbound.worker.geometry.Vector3;
import java.util.Arrays;
import java.util.function.BiPredicate;

/**
 * Refines a mesh until its error indicators are predicted to have fallen by a given factor, which takes far fewer solves
 * than one bisection at a time. In d dimensions, a part ρ of a cell inherits ρ^(1+2p/d) of its indicator where the solution is
 * smooth, and a lower power at a singular vertex. The largest indicators are always cut first (Dörfler, 1996).
 */
public final class Refinement {
    /** Predictions are trusted this far. */
    public static final double MAX_REDUCTION = 40;

    /** Aiming a little beyond the target costs less than one more solve. */
    private static final double OVERSHOOT = 1.3;

    private static final double BULK = 0.4;

    private Refinement() {}

    /**
     * The refined mesh, which is the given one if no more can be done.
     *
     * @param order of the elements
     * @param limit the most cells
     */
    public static Mesh reduce(Mesh start, double[] indicators, double factor, int order, int limit) {
        double needed = OVERSHOOT * factor;
        double steps = Math.ceil(Math.log(Math.min(needed, 1e12)) / Math.log(MAX_REDUCTION));
        double goal = Arrays.stream(indicators).sum() / StrictMath.pow(Math.min(needed, 1e12), 1 / steps);
        double[] exponents = start.singularExponents();
        double smallest = StrictMath.pow(1e-10 * start.box().diagonal(), start.dimension());
        int most = Math.min(limit, 12 * start.cells());
        Mesh mesh = start;
        double[] predicted = indicators;
        for (double total = Arrays.stream(predicted).sum();
                total > goal;
                total = Arrays.stream(predicted).sum()) {
            double threshold = threshold(predicted, Math.min(BULK * total, 1.5 * (total - goal)));
            Mesh coarse = mesh;
            double[] current = predicted;
            Mesh.Refined refined = mesh.bisect(t -> current[t] >= threshold && coarse.measure(t) > smallest);
            if (refined.mesh().cells() == mesh.cells() || refined.mesh().cells() > most) {
                break;
            }
            // The new vertices on a ridge of a solid are singular too.
            exponents = mesh.dimension() == 2 ? exponents : refined.mesh().singularExponents();
            predicted = inherit(mesh, refined, predicted, exponents, order);
            mesh = refined.mesh();
        }
        return mesh;
    }

    /** Bisects the cells whose centroids are within {@code radius} of a point until none is larger than {@code measure}. */
    public static Mesh shrink(Mesh mesh, Vector3 centre, double radius, double measure) {
        return until(
                mesh,
                (current, t) ->
                        current.measure(t) > measure && current.centroid(t).distance(centre) < radius);
    }

    /** Bisects cells until none is larger than a regular one of about the given side. */
    public static Mesh uniform(Mesh mesh, double size) {
        double largest = mesh.dimension() == 2 ? 0.6 * size * size : 0.2 * size * size * size;
        return until(mesh, (current, t) -> current.measure(t) > largest);
    }

    private static Mesh until(Mesh mesh, BiPredicate<Mesh, Integer> tooLarge) {
        Mesh finer = mesh.bisect(t -> tooLarge.test(mesh, t)).mesh();
        return finer.cells() == mesh.cells() ? mesh : until(finer, tooLarge);
    }

    /** The largest value such that the indicators at or above it add up to {@code bulk}; ties go together in any units. */
    private static double threshold(double[] indicators, double bulk) {
        double[] sorted = indicators.clone();
        Arrays.sort(sorted);
        int k = sorted.length - 1;
        for (double sum = sorted[k]; sum < bulk && k > 0; sum += sorted[k]) {
            k--;
        }
        return sorted[k] * (1 - 1e-6);
    }

    private static double[] inherit(
            Mesh coarse, Mesh.Refined refined, double[] indicators, double[] exponents, int order) {
        Mesh fine = refined.mesh();
        int[] parents = refined.parents();
        double[] inherited = new double[parents.length];
        for (int t = 0; t < parents.length; t++) {
            int parent = parents[t];
            boolean whole =
                    (t == 0 || parents[t - 1] != parent) && (t + 1 == parents.length || parents[t + 1] != parent);
            if (whole) {
                inherited[t] = indicators[parent];
                continue;
            }
            double part = fine.measure(t) / coarse.measure(parent);
            double exponent = exponent(fine, t, exponents);
            double share = smoothShare(part, order, fine.dimension());
            if (exponent < Double.POSITIVE_INFINITY) {
                int heirs = 0;
                for (int k = Math.max(0, t - 3); k < Math.min(parents.length, t + 4); k++) {
                    heirs += parents[k] == parent && exponent(fine, k, exponents) == exponent ? 1 : 0;
                }
                // Halving the angle at the corner does as much as shortening the sides, over two cuts.
                share = StrictMath.pow(part, exponent) / heirs;
            } else if (exponent(coarse, parent, exponents) < Double.POSITIVE_INFINITY) {
                share *= order == 1 ? 0.6 : 0.4;
            }
            inherited[t] = share * indicators[parent];
        }
        return inherited;
    }

    private static double smoothShare(double part, int order, int dimension) {
        double squaredSize = dimension == 2 ? part : StrictMath.cbrt(part * part);
        return order == 1 ? part * squaredSize : part * squaredSize * squaredSize;
    }

    private static double exponent(Mesh mesh, int cell, double[] exponents) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= mesh.dimension(); k++) {
            int vertex = mesh.vertex(cell, k);
            least = vertex < exponents.length ? Math.min(least, exponents[vertex]) : least;
        }
        return least;
    }
}
