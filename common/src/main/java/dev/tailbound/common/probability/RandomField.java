package dev.tailbound.common.probability;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A stationary field that is constant on each cell of a grid, at its value at the cell's centre (the midpoint method of Der
 * Kiureghian and Ke, 1988). The correlation is that of the cells' normal scores.
 *
 * @param low the grid's least corner, with the variables at their means
 * @param steps the sides of a cell there
 */
public record RandomField(FieldGrid grid, Autocorrelation correlation, List<Double> low, List<Double> steps) {
    /** A cell should be no longer than this share of the correlation length (Li and Der Kiureghian, 1993). */
    private static final double LONGEST_CELL = 0.5;

    /** The fewest cells along each axis that resolve the correlation. */
    public List<Long> advisedCells() {
        return IntStream.range(0, steps.size())
                .mapToObj(axis -> Math.max(grid.cells().get(axis), (long) Math.ceil((1 - 1e-9)
                        * grid.cells().get(axis)
                        * steps.get(axis)
                        / (LONGEST_CELL * correlation.length(axis)))))
                .toList();
    }

    /** A sentence for the user if the grid is too coarse. */
    public Optional<String> warning() {
        List<Long> advised = advisedCells();
        return IntStream.range(0, steps.size())
                .filter(axis -> advised.get(axis) > grid.cells().get(axis))
                .mapToObj(axis -> String.format(
                        Locale.ROOT,
                        "The grid of the random field '%s' is too coarse: a cell is %.3g long in %c, over half the"
                                + " correlation length of %.3g. Pf is that of the cells, and may differ from that of the"
                                + " continuous field. Use at least 'cells: %s'.",
                        grid.name(),
                        steps.get(axis),
                        "xyz".charAt(axis),
                        correlation.length(axis),
                        advised))
                .findFirst();
    }
}
