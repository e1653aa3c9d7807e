package dev.tailbound.worker.geometry;

import dev.tailbound.common.probability.FieldGrid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The borders between the cells of random fields, whose grids all cover one box. */
public record Gridlines(BoundingBox box, List<FieldGrid> grids) {
    /** The coordinates along an axis of the borders that cross it, in ascending order. */
    public double[] across(int axis) {
        double low = box.low().get(axis);
        double extent = box.high().get(axis) - low;
        return grids.stream()
                .map(grid -> grid.cells().get(axis))
                .flatMapToDouble(count -> IntStream.range(1, count).mapToDouble(k -> (double) k / count))
                .sorted()
                .distinct()
                .map(share -> low + share * extent)
                .toArray();
    }

    /** The borders in the plane, each across the whole box. */
    public List<Curve> lines() {
        Vector3 low = box.low();
        Vector3 high = box.high();
        return Stream.<Curve>concat(
                        Arrays.stream(across(0))
                                .mapToObj(x -> new Curve.Segment(new Point(x, low.y()), new Point(x, high.y()))),
                        Arrays.stream(across(1))
                                .mapToObj(y -> new Curve.Segment(new Point(low.x(), y), new Point(high.x(), y))))
                .toList();
    }

    /** For each grid, the name as a region of the cell that holds a point. */
    public List<String> regions(Vector3 point) {
        return grids.stream().map(grid -> grid.region(cell(grid, point))).toList();
    }

    private int cell(FieldGrid grid, Vector3 point) {
        int cell = 0;
        for (int axis = grid.cells().size() - 1; axis >= 0; axis--) {
            int count = grid.cells().get(axis);
            double share = (point.get(axis) - box.low().get(axis))
                    / (box.high().get(axis) - box.low().get(axis));
            cell = cell * count + Math.max(0, Math.min(count - 1, (int) (share * count)));
        }
        return cell;
    }
}
