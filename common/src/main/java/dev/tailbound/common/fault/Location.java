package dev.tailbound.common.fault;

/** Where a value was written: a file and a line from 1, or a source without lines, such as a flag, and 0. */
public record Location(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
