package dev.tailbound.common.probability;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cells of a random field. Each is one of the study's variables, and they follow each other with x running fastest. In a
 * formula the slot of the first cell stands for the field, and takes the value of the cell in which the formula is evaluated.
 *
 * @param first the position of the first cell among the variables
 * @param cells how many there are along each axis
 */
public record FieldGrid(String name, int first, List<Integer> cells) {
    public FieldGrid {
        cells = List.copyOf(cells);
    }

    public int size() {
        return cells.stream().reduce(1, (a, b) -> a * b);
    }

    public boolean holds(int variable) {
        return variable >= first && variable < first + size();
    }

    /** A cell's place along an axis, from 0. */
    public int index(int cell, int axis) {
        int rest = cell;
        for (int earlier = 0; earlier < axis; earlier++) {
            rest /= cells.get(earlier);
        }
        return rest % cells.get(axis);
    }

    /** The name of a cell's variable, such as {@code E[3][0]}. */
    public String cellName(int cell) {
        return IntStream.range(0, cells.size())
                .mapToObj(axis -> "[" + index(cell, axis) + "]")
                .collect(Collectors.joining("", name, ""));
    }

    /** The name of a cell as a region of a mesh. It holds a line break, so no region of the user's has it. */
    public String region(int cell) {
        return name + "\n" + cell;
    }

    /** The variable of the cell that is among some regions. */
    public int variableIn(List<String> regions) {
        for (String region : regions) {
            if (region.startsWith(name + "\n")) {
                return first + Integer.parseInt(region.substring(name.length() + 1));
            }
        }
        throw new IllegalArgumentException("the mesh does not conform to the cells of '" + name + "'");
    }
}
