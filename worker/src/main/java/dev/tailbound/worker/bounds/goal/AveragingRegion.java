package dev.tailbound.worker.bounds.goal;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A part of the body to which the mesh need not conform. In each cell that it meets, its indicator function is projected
 * on the polynomials of the {@link AlfeldSplit}. Callers must not change its arrays.
 *
 * @param remainders for each of those cells, the integral of the square of what the projection misses
 * @param measure its area or volume
 */
public record AveragingRegion(int[] cells, double[][] fields, double[] remainders, double measure) {
    /** Whole cells. */
    public static AveragingRegion of(Mesh mesh, int[] cells) {
        double[][] fields = new double[cells.length][];
        Arrays.fill(fields, unit(mesh));
        return new AveragingRegion(
                cells,
                fields,
                new double[cells.length],
                Arrays.stream(cells).mapToDouble(mesh::measure).sum());
    }

    /** The parts of the body within a radius of some centres, projected on polynomials of the admissible stresses' degree. */
    public static List<AveragingRegion> balls(Mesh mesh, List<Vector3> centres, double radius, int degree) {
        Vector3[] centroids =
                IntStream.range(0, mesh.cells()).mapToObj(mesh::centroid).toArray(Vector3[]::new);
        double[] reaches = IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> radius + reach(corners(mesh, cell), centroids[cell]))
                .toArray();
        return centres.stream()
                .map(centre -> ball(
                        mesh,
                        centre,
                        radius,
                        degree,
                        IntStream.range(0, reaches.length)
                                .filter(cell -> {
                                    Vector3 offset = centroids[cell].minus(centre);
                                    return offset.dot(offset) < reaches[cell] * reaches[cell];
                                })
                                .toArray()))
                .toList();
    }

    private static AveragingRegion ball(Mesh mesh, Vector3 centre, double radius, int degree, int[] near) {
        AlfeldSplit split = AlfeldSplit.of(mesh.simplex());
        int parts = split.parts();
        double[] unit = unit(mesh);
        int[] cells = new int[near.length];
        double[][] fields = new double[near.length][];
        double[] remainders = new double[near.length];
        double total = 0;
        int count = 0;
        for (int cell : near) {
            double part = mesh.measure(cell) / parts;
            double[] field =
                    reach(corners(mesh, cell), centre) <= radius ? unit : cut(mesh, cell, centre, radius, degree);
            double measure = part * Arrays.stream(field, 0, parts).sum();
            if (measure > 1e-15 * radius * radius * (parts > 3 ? radius : 1)) {
                cells[count] = cell;
                fields[count] = field;
                remainders[count++] = Math.abs(measure - part * Vectors.dot(field, field));
                total += measure;
            }
        }
        return new AveragingRegion(
                Arrays.copyOf(cells, count), Arrays.copyOf(fields, count), Arrays.copyOf(remainders, count), total);
    }

    private static double[] cut(Mesh mesh, int cell, Vector3 centre, double radius, int degree) {
        AlfeldSplit split = AlfeldSplit.of(mesh.simplex());
        int parts = split.parts();
        double[] field = new double[split.count(degree)];
        for (int part = 0; part < parts; part++) {
            Vector3[] vertices = new Vector3[parts];
            Vector3 centroid = Vector3.ZERO;
            for (int k = 0; k < parts; k++) {
                vertices[k] = (k + 1 < parts
                                ? mesh.position(mesh.vertex(cell, mesh.simplex().facetVertex(part, k)))
                                : mesh.centroid(cell))
                        .minus(centre);
                centroid = centroid.plus(vertices[k].times(1.0 / parts));
            }
            Vector3 outward = centroid;
            if (reach(vertices, Vector3.ZERO) <= radius) {
                field[part] = 1;
            } else if (Stream.of(vertices).anyMatch(vertex -> vertex.dot(outward) <= radius * outward.length())) {
                double[] moments = BallMoments.of(vertices, radius, degree);
                for (int n = 0; n < moments.length; n++) {
                    field[n * parts + part] = moments[n] * parts / mesh.measure(cell);
                }
            }
        }
        return field;
    }

    private static double[] unit(Mesh mesh) {
        double[] field = new double[AlfeldSplit.of(mesh.simplex()).count(1)];
        Arrays.fill(field, 0, mesh.simplex().vertices(), 1);
        return field;
    }

    private static Vector3[] corners(Mesh mesh, int cell) {
        Vector3[] corners = new Vector3[mesh.simplex().vertices()];
        Arrays.setAll(corners, k -> mesh.position(mesh.vertex(cell, k)));
        return corners;
    }

    private static double reach(Vector3[] points, Vector3 from) {
        double reach = 0;
        for (Vector3 point : points) {
            reach = Math.max(reach, point.distance(from));
        }
        return reach;
    }
}
