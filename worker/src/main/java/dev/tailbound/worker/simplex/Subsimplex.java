package dev.tailbound.worker.simplex;

import dev.tailbound.worker.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A simplex within a reference simplex of the same dimension.
 *
 * @param share its measure over that of the whole
 */
public record Subsimplex(Vector3[] vertices, double share) {
    public static Subsimplex whole(Simplex simplex) {
        return new Subsimplex(
                IntStream.range(0, simplex.vertices()).mapToObj(simplex::vertex).toArray(Vector3[]::new), 1);
    }

    /** The point of the whole that has the coordinates {@code xi} in this part. */
    public Vector3 point(Vector3 xi) {
        Vector3 point = vertices[0];
        for (int k = 1; k < vertices.length; k++) {
            point = point.plus(vertices[k].minus(vertices[0]).times(xi.get(k - 1)));
        }
        return point;
    }

    /** The two parts that meet a share {@code t} of the way from vertex a to vertex b; the first keeps a. */
    public List<Subsimplex> split(int a, int b, double t) {
        Vector3[] first = vertices.clone();
        Vector3[] second = vertices.clone();
        first[b] = vertices[a].towards(vertices[b], t);
        second[a] = first[b];
        return List.of(new Subsimplex(first, t * share), new Subsimplex(second, (1 - t) * share));
    }

    /** Parts that each lie on one side of every level, of the linear function that has these values at the vertices. */
    public List<Subsimplex> cut(double[] values, double... levels) {
        for (double level : levels) {
            for (int a = 0; a < values.length; a++) {
                for (int b = 0; values[a] < level && b < values.length; b++) {
                    if (values[b] > level) {
                        List<Subsimplex> halves = split(a, b, (level - values[a]) / (values[b] - values[a]));
                        double[] first = values.clone();
                        double[] second = values.clone();
                        first[b] = level;
                        second[a] = level;
                        List<Subsimplex> parts = new ArrayList<>(halves.get(0).cut(first, levels));
                        parts.addAll(halves.get(1).cut(second, levels));
                        return parts;
                    }
                }
            }
        }
        return List.of(this);
    }
}
