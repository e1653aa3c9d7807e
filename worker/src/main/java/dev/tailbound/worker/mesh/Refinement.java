package dev.tailbound.worker.mesh;

import dev.tailbound.worker.geometry.Point;
import java.util.Arrays;
import java.util.function.BiPredicate;

/**
 * Refines a mesh until its error indicators are predicted to have fallen by a given factor, which takes far fewer solves
 * than one bisection at a time. A part ρ of a triangle's area inherits ρ^(p+1) of its indicator where the solution is
 * smooth, and ρ^λ if it keeps a corner at which the solution goes as r^λ. The largest indicators are always cut first
 * (Dörfler, 1996).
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
     * @param limit the most triangles
     */
    public static Mesh reduce(Mesh start, double[] indicators, double factor, int order, int limit) {
        double needed = OVERSHOOT * factor;
        double steps = Math.ceil(Math.log(Math.min(needed, 1e12)) / Math.log(MAX_REDUCTION));
        double goal = Arrays.stream(indicators).sum() / StrictMath.pow(Math.min(needed, 1e12), 1 / steps);
        double[] exponents = exponents(start);
        double smallest = 1e-20 * start.box().diagonal() * start.box().diagonal();
        int most = Math.min(limit, 12 * start.triangles());
        Mesh mesh = start;
        double[] predicted = indicators;
        for (double total = Arrays.stream(predicted).sum();
                total > goal;
                total = Arrays.stream(predicted).sum()) {
            double threshold = threshold(predicted, Math.min(BULK * total, 1.5 * (total - goal)));
            Mesh coarse = mesh;
            double[] current = predicted;
            Bisection.Refined refined =
                    Bisection.refine(mesh, t -> current[t] >= threshold && coarse.area(t) > smallest);
            if (refined.mesh().triangles() == mesh.triangles() || refined.mesh().triangles() > most) {
                break;
            }
            predicted = inherit(mesh, refined, predicted, exponents, order);
            mesh = refined.mesh();
        }
        return mesh;
    }

    /** Bisects the triangles whose centroids are within {@code radius} of a point until none is larger than {@code area}. */
    public static Mesh shrink(Mesh mesh, Point centre, double radius, double area) {
        return until(
                mesh,
                (current, t) -> current.area(t) > area
                        && current.inside(t, 1.0 / 3, 1.0 / 3).distance(centre) < radius);
    }

    /** Bisects triangles until none is larger than an equilateral one of about the given side. */
    public static Mesh uniform(Mesh mesh, double size) {
        return until(mesh, (current, t) -> current.area(t) > 0.6 * size * size);
    }

    private static Mesh until(Mesh mesh, BiPredicate<Mesh, Integer> tooLarge) {
        Mesh finer = Bisection.refine(mesh, t -> tooLarge.test(mesh, t)).mesh();
        return finer.triangles() == mesh.triangles() ? mesh : until(finer, tooLarge);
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
            Mesh coarse, Bisection.Refined refined, double[] indicators, double[] exponents, int order) {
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
            double part = fine.area(t) / coarse.area(parent);
            double exponent = exponent(fine, t, exponents);
            double share = order == 1 ? part * part : part * part * part;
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

    private static double exponent(Mesh mesh, int triangle, double[] exponents) {
        double least = Double.POSITIVE_INFINITY;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            least = mesh.corner(side) < exponents.length ? Math.min(least, exponents[mesh.corner(side)]) : least;
        }
        return least;
    }

    /** About λ at each vertex: ½ at a crack's tip or a re-entrant corner, 1 where lines meet, and else infinite. */
    private static double[] exponents(Mesh mesh) {
        double[] exponents = new double[mesh.vertices()];
        Arrays.fill(exponents, Double.POSITIVE_INFINITY);
        int[] marks = new int[mesh.vertices()];
        Arrays.fill(marks, Mesh.NONE);
        Point[] directions = new Point[mesh.vertices()];
        for (int edge : mesh.edgesWhere(mark -> true)) {
            int mark = mesh.markOfSide[mesh.firstSide(edge)];
            Point along = mesh.along(edge, 1).minus(mesh.along(edge, 0)).unit();
            for (int vertex : new int[] {mesh.start(edge), mesh.end(edge)}) {
                if (marks[vertex] != Mesh.NONE
                        && (Math.abs(along.dot(directions[vertex])) < 0.9
                                || !mesh.marks
                                        .get(mark)
                                        .names()
                                        .equals(mesh.marks.get(marks[vertex]).names()))) {
                    exponents[vertex] = 1;
                }
                marks[vertex] = mark;
                directions[vertex] = along;
            }
        }
        double[] angles = mesh.angles();
        boolean[] onBoundary = mesh.boundaryVertices();
        for (int v = 0; v < exponents.length; v++) {
            exponents[v] = onBoundary[v] && angles[v] > 1.2 * Math.PI ? 0.5 : exponents[v];
        }
        return exponents;
    }
}
