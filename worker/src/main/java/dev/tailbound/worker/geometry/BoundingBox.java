package dev.tailbound.worker.geometry;

import java.util.List;

/** A box along the axes of space. That of a plane body has no depth. */
public record BoundingBox(Vector3 low, Vector3 high) {
    /** The smallest box that holds all the points, of which there is at least one. */
    public static BoundingBox around(List<Vector3> points) {
        Vector3 low = points.get(0);
        Vector3 high = low;
        for (Vector3 p : points) {
            low = new Vector3(Math.min(low.x(), p.x()), Math.min(low.y(), p.y()), Math.min(low.z(), p.z()));
            high = new Vector3(Math.max(high.x(), p.x()), Math.max(high.y(), p.y()), Math.max(high.z(), p.z()));
        }
        return new BoundingBox(low, high);
    }

    public double diagonal() {
        return low.distance(high);
    }

    public Vector3 centre() {
        return low.towards(high, 0.5);
    }
}
