package dev.tailbound.worker.assembly;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.physics.ZonalFunction;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The best polynomial fits, in the mean square, to a function on some cells or facets. A polynomial is integrated
 * exactly, and any other function on the pieces of a {@link LoadPartition}.
 */
public final class PolynomialProjection {
    /**
     * The fit on one patch.
     *
     * @param coefficients on the orthonormal basis
     * @param misfit the mean square of what they miss, which is 0 if only round-off
     * @param unresolved bounds the mean magnitude of the part of the function that the integration did not see
     */
    public record Fit(double[] coefficients, double misfit, double unresolved) {}

    private final Simplex simplex;
    private final SpatialFunction function;
    private final int degree;
    private final Map<Integer, double[][]> tables = new HashMap<>();

    private PolynomialProjection(Simplex simplex, SpatialFunction function, int degree) {
        this.simplex = simplex;
        this.function = function;
        this.degree = degree;
    }

    /** The fit on each patch. */
    public static List<Fit> of(Simplex simplex, List<Patch> patches, SpatialFunction function, int degree) {
        if (function instanceof ZonalFunction) {
            Fit[] fits = new Fit[patches.size()];
            IntStream.range(0, fits.length)
                    .boxed()
                    .collect(Collectors.groupingBy(k -> patches.get(k).regions()))
                    .forEach((regions, members) -> {
                        Iterator<Fit> found = of(
                                        simplex,
                                        members.stream().map(patches::get).toList(),
                                        function.in(regions),
                                        degree)
                                .iterator();
                        members.forEach(k -> fits[k] = found.next());
                    });
            return List.of(fits);
        }
        PolynomialProjection projection = new PolynomialProjection(simplex, function, degree);
        if (function.degree() <= LoadPartition.EXACT_DEGREE) {
            return patches.stream()
                    .map(patch -> projection.whole(patch, function.degree(), 0))
                    .toList();
        }
        List<LoadPartition.Piece> pieces = LoadPartition.of(simplex, patches, function);
        List<Fit> fits = new ArrayList<>();
        for (int from = 0, to = 0; from < pieces.size(); from = to) {
            while (to < pieces.size() && pieces.get(to).patch() == fits.size()) {
                to++;
            }
            Patch patch = patches.get(fits.size());
            LoadPartition.Piece first = pieces.get(from);
            fits.add(
                    to == from + 1
                            ? projection.whole(patch, first.degree(), first.error() / patch.measure())
                            : projection.pieced(patch, pieces.subList(from, to)));
        }
        return fits;
    }

    /** The fits on some facets. A function that is not a polynomial is taken on the true boundary, even for a straight space. */
    static List<Fit> onFacets(
            FunctionSpace space, int[] facets, SpatialFunction function, int degree, ToDoubleFunction<Vector3> factor) {
        Mapping positions = function.degree() == SpatialFunction.NOT_POLYNOMIAL
                ? space.mesh().curvedMapping()
                : space.mapping();
        return of(
                space.mesh().simplex().facet(),
                Arrays.stream(facets)
                        .mapToObj(facet -> Patch.facet(space.mapping(), positions, facet, factor))
                        .toList(),
                function,
                degree);
    }

    private Fit whole(Patch patch, int ownDegree, double unresolved) {
        Quadrature rule = simplex.basis().rule(Math.max(degree, ownDegree));
        double[][] table =
                tables.computeIfAbsent(rule.size(), unused -> simplex.basis().table(degree, rule));
        double[] values = sample(
                patch, IntStream.range(0, rule.size()).mapToObj(rule::point).toArray(Vector3[]::new));
        double[] coefficients = new double[simplex.basis().count(degree)];
        for (int k = 0; k < values.length; k++) {
            Vectors.addTo(coefficients, rule.weight()[k] * values[k], table[k]);
        }
        double misfit = 0;
        for (int k = 0; k < values.length && ownDegree > degree; k++) {
            double missed = values[k] - Vectors.dot(coefficients, table[k]);
            misfit += rule.weight()[k] * missed * missed;
        }
        return new Fit(coefficients, misfit > 1e-26 * Vectors.dot(coefficients, coefficients) ? misfit : 0, unresolved);
    }

    /** The squares are summed about a first fit, since their difference from those of the coefficients would lose digits. */
    private Fit pieced(Patch patch, List<LoadPartition.Piece> pieces) {
        double[] first = whole(patch, degree, 0).coefficients();
        double[] change = new double[first.length];
        double squares = 0;
        double error = 0;
        for (LoadPartition.Piece piece : pieces) {
            Quadrature rule = simplex.basis().rule(Math.max(degree, piece.degree()));
            Vector3[] points = new Vector3[rule.size()];
            Arrays.setAll(points, k -> piece.shape().point(rule.point(k)));
            double[] values = sample(patch, points);
            for (int k = 0; k < values.length; k++) {
                double[] polynomials = simplex.basis().at(degree, points[k]);
                double missed = values[k] - Vectors.dot(first, polynomials);
                double weight = piece.shape().share() * rule.weight()[k];
                Vectors.addTo(change, weight * missed, polynomials);
                squares += weight * missed * missed;
            }
            error += piece.error();
        }
        double misfit = Math.abs(squares - Vectors.dot(change, change));
        Vectors.addTo(first, 1, change);
        return new Fit(first, misfit > 1e-26 * Vectors.dot(first, first) ? misfit : 0, error / patch.measure());
    }

    private double[] sample(Patch patch, Vector3[] points) {
        double[] values = function.at(Arrays.stream(points).map(patch::position).toArray(Vector3[]::new));
        Arrays.setAll(values, k -> values[k] * patch.factor(points[k]));
        return values;
    }
}
