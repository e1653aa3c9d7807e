package dev.tailbound.common.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A mesh with a solution's fields, by their names.
 *
 * @param coordinates the two or three of each node
 * @param cells the nodes of each triangle or tetrahedron: its corners, and for order 2 then the middles of its edges
 * @param nodeFields one value for each node
 * @param cellFields one value for each cell
 */
public record FieldMesh(
        int dimension,
        double[] coordinates,
        int[] cells,
        int nodesPerCell,
        Map<String, double[]> nodeFields,
        Map<String, double[]> cellFields,
        List<Spot> spots) {
    /** The place that decides an output, and the radius of its mean if it has one. */
    public record Spot(String name, double x, double y, double z, double radius) {}

    public FieldMesh withSpots(List<Spot> marked) {
        return new FieldMesh(dimension, coordinates, cells, nodesPerCell, nodeFields, cellFields, marked);
    }

    /** The cell field of each cell's share of the bounds' half-width. */
    public static final String ERROR = "error_share";

    /** In a solid, the normal of the triangle of three nodes, by the right-hand rule and twice as long as it is large. */
    double[] normal(int a, int b, int c) {
        double[] u = offset(a, b);
        double[] v = offset(a, c);
        return new double[] {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
    }

    /** In a solid, a number that is positive if node d lies on the side of that normal. */
    public double orientation(int a, int b, int c, int d) {
        double[] normal = normal(a, b, c);
        double[] w = offset(a, d);
        return normal[0] * w[0] + normal[1] * w[1] + normal[2] * w[2];
    }

    private double[] offset(int from, int to) {
        return IntStream.range(0, 3)
                .mapToDouble(k -> coordinates[3 * to + k] - coordinates[3 * from + k])
                .toArray();
    }
}
