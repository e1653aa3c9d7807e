package dev.tailbound.worker.mesh;

/**
 * The space between a straight facet and the curved boundary that it stands for.
 *
 * @param height the greatest distance between the two
 * @param measure the area or the volume between them
 * @param excess by how much the curved boundary is longer or larger than the facet
 */
public record Sliver(double height, double measure, double excess) {
    public static final Sliver NONE = new Sliver(0, 0, 0);
}
