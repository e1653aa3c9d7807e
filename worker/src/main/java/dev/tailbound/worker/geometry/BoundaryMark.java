package dev.tailbound.worker.geometry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a line of a figure is, as carried by the mesh edges along it.
 *
 * @param names the named edges that it belongs to
 * @param circle where it lies if it is curved
 */
public record BoundaryMark(
        Role role, List<String> names, @Nullable Circle circle) {
    /** Of coincident lines, the earlier role counts. */
    public enum Role {
        OUTLINE,
        HOLE,
        CRACK,
        INNER
    }
}
