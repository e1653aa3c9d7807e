package dev.tailbound.driver.input.csv;

import dev.tailbound.common.fault.Location;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;

/** A column's cells, packed in one buffer. Millions of objects that all stay alive would cost more to collect than to read. */
final class Cells extends AbstractList<Cells.Cell> implements RandomAccess {
    /** A cell's text, and where it stands. */
    record Cell(String text, Location where) {}

    private final String file;
    private final StringBuilder texts = new StringBuilder();
    private int[] ends = new int[64];
    private int[] lines = new int[64];
    private int size;

    Cells(String file) {
        this.file = file;
    }

    void append(String text, int line) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            lines = Arrays.copyOf(lines, 2 * size);
        }
        ends[size] = texts.append(text).length();
        lines[size++] = line;
    }

    @Override
    public Cell get(int index) {
        return new Cell(
                texts.substring(index == 0 ? 0 : ends[index - 1], ends[index]), new Location(file, lines[index]));
    }

    @Override
    public int size() {
        return size;
    }
}
