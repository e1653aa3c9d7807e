package dev.tailbound.common.model;

import java.util.List;
import java.util.Map;

/**
 * A solved mesh as the report draws it.
 *
 * @param xy the two coordinates of each vertex
 * @param triangles the three corners of each triangle
 * @param fields by their titles, each with one value for each triangle
 * @param shades for the surface of a solid, whose triangles go from back to front, the brightness of each; else empty
 * @param cells the number of the mesh's triangles or tetrahedra
 * @param spots the places to mark, in the picture's coordinates
 */
public record MeshPicture(
        double[] xy,
        int[] triangles,
        Map<String, double[]> fields,
        double[] shades,
        int cells,
        List<FieldMesh.Spot> spots) {}
