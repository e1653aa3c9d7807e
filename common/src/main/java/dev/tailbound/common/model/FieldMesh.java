package dev.tailbound.common.model;

import java.util.Map;

/**
 * A mesh with a solution's fields, by their names.
 *
 * @param xy the two coordinates of each node
 * @param cells the nodes of each triangle: its corners, and if there are six, then the middles of its sides
 * @param nodeFields one value for each node
 * @param cellFields one value for each triangle
 */
public record FieldMesh(
        double[] xy,
        int[] cells,
        int nodesPerCell,
        Map<String, double[]> nodeFields,
        Map<String, double[]> cellFields) {
    /** The cell field of each triangle's share of the bounds' half-width. */
    public static final String ERROR = "error_share";
}
