package dev.tailbound.common.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Projects the surface of a solid for the report, with z upwards, from the one of eight directions that shows most of a field's peaks. */
final class SurfaceView {
    /** A triangle of the surface, with its outward normal. */
    private record Face(List<Integer> corners, int cell, double[] normal) {}

    private SurfaceView() {}

    /** Each field has one value for each tetrahedron, and the first chooses the direction. */
    static MeshPicture of(FieldMesh mesh, Map<String, double[]> fields) {
        List<Face> surface = surface(mesh);
        double[] values = fields.values().iterator().next();
        var range = Arrays.stream(values).summaryStatistics();
        ToDoubleFunction<Face> weight = face -> 1e-3
                + Math.pow(
                        (values[face.cell()] - range.getMin()) / (range.getMax() - range.getMin() + Double.MIN_NORMAL),
                        4);
        double[] eye = IntStream.range(0, 8)
                .mapToObj(k ->
                        new double[] {k % 2 == 0 ? 0.48 : -0.48, k / 2 % 2 == 0 ? -0.64 : 0.64, k < 4 ? 0.6 : -0.6})
                .max(Comparator.comparingDouble(from -> (from[2] > 0 ? 1.5 : 1)
                        * surface.stream()
                                .mapToDouble(face -> Math.max(0, dot(face.normal(), from)) * weight.applyAsDouble(face))
                                .sum()))
                .orElseThrow();
        double[] right = {-eye[1] / 0.8, eye[0] / 0.8, 0};
        double[] up = {-eye[2] * right[1], eye[2] * right[0], 0.8};
        double[] light = IntStream.range(0, 3)
                .mapToDouble(k -> 0.8 * eye[k] + 0.48 * up[k] - 0.36 * right[k])
                .toArray();
        List<Face> seen = surface.stream()
                .filter(face -> dot(face.normal(), eye) > 0)
                .sorted(Comparator.comparingDouble(face -> face.corners().stream()
                        .mapToDouble(node -> along(mesh, node, eye))
                        .sum()))
                .toList();
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        int[] triangles = seen.stream()
                .flatMap(face -> face.corners().stream())
                .mapToInt(node -> numbers.computeIfAbsent(node, unused -> numbers.size()))
                .toArray();
        Map<String, double[]> shown = new LinkedHashMap<>();
        fields.forEach((title, field) -> shown.put(
                title, seen.stream().mapToDouble(face -> field[face.cell()]).toArray()));
        return new MeshPicture(
                numbers.keySet().stream()
                        .flatMapToDouble(node -> DoubleStream.of(along(mesh, node, right), along(mesh, node, up)))
                        .toArray(),
                triangles,
                shown,
                seen.stream()
                        .mapToDouble(face -> 0.55
                                + 0.45
                                        * Math.max(0, dot(face.normal(), light))
                                        / Math.sqrt(dot(face.normal(), face.normal())))
                        .toArray(),
                values.length,
                mesh.spots().stream()
                        .map(spot -> {
                            double[] at = {spot.x(), spot.y(), spot.z()};
                            return new FieldMesh.Spot(spot.name(), dot(at, right), dot(at, up), 0, spot.radius());
                        })
                        .toList());
    }

    private static List<Face> surface(FieldMesh mesh) {
        Map<List<Integer>, Face> faces = new LinkedHashMap<>();
        for (int first = 0; first < mesh.cells().length; first += mesh.nodesPerCell()) {
            for (int k = first; k < first + 4; k++) {
                int apex = mesh.cells()[k];
                List<Integer> at = Arrays.stream(mesh.cells(), first, first + 4)
                        .filter(node -> node != apex)
                        .sorted()
                        .boxed()
                        .toList();
                if (faces.remove(at) == null) {
                    boolean inward = mesh.orientation(at.get(0), at.get(1), at.get(2), apex) > 0;
                    faces.put(
                            at,
                            new Face(
                                    at,
                                    first / mesh.nodesPerCell(),
                                    mesh.normal(at.get(0), at.get(inward ? 2 : 1), at.get(inward ? 1 : 2))));
                }
            }
        }
        return List.copyOf(faces.values());
    }

    private static double along(FieldMesh mesh, int node, double[] direction) {
        return dot(Arrays.copyOfRange(mesh.coordinates(), 3 * node, 3 * node + 3), direction);
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
