package dev.tailbound.driver.input.gmsh;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The words and numbers of an MSH file. In a binary file the numbers of some sections are binary. */
final class MshInput {
    private static final int LONGEST_WORD = 300;

    private final ByteBuffer bytes;
    private final String file;
    private boolean binary;
    private boolean everBinary;
    private int sizeWidth = 4;

    MshInput(byte[] contents, String file) {
        bytes = ByteBuffer.wrap(contents).order(ByteOrder.LITTLE_ENDIAN);
        this.file = file;
        if (contents.length > 3 && contents[0] == (byte) 0xEF) {
            bytes.position(3);
        }
    }

    InvalidInputException error(String problem) {
        int line = 1;
        for (int k = 0; k < bytes.position(); k++) {
            line += endsLine(k) ? 1 : 0;
        }
        return new InvalidInputException(
                new Location(file, everBinary ? 0 : line),
                problem + (everBinary ? " (at byte " + bytes.position() + ")" : ""));
    }

    /** The next word, which is empty at the end of the file. */
    String word() {
        while (bytes.hasRemaining() && isBlank(bytes.get(bytes.position()))) {
            bytes.get();
        }
        int start = bytes.position();
        while (bytes.hasRemaining()
                && !isBlank(bytes.get(bytes.position()))
                && bytes.position() - start < LONGEST_WORD) {
            bytes.get();
        }
        return new String(bytes.array(), start, bytes.position() - start, StandardCharsets.ISO_8859_1);
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t';
    }

    /** A line ends in LF, in CR and LF, or in CR alone. */
    private boolean endsLine(int at) {
        return bytes.get(at) == '\n'
                || (bytes.get(at) == '\r' && (at + 1 == bytes.limit() || bytes.get(at + 1) != '\n'));
    }

    String restOfLine() {
        int start = bytes.position();
        boolean ended = false;
        while (bytes.hasRemaining() && !ended) {
            ended = endsLine(bytes.position());
            bytes.get();
        }
        String line = new String(bytes.array(), start, bytes.position() - start, StandardCharsets.UTF_8);
        return (line.contains("\ufffd")
                        ? new String(bytes.array(), start, bytes.position() - start, Charset.forName("windows-1252"))
                        : line)
                .strip();
    }

    /** Reads the 1 that shows the byte order of a binary file. */
    void calibrate(int width) {
        sizeWidth = width;
        beginBinary();
        int one = whole();
        if (one == Integer.reverseBytes(1)) {
            bytes.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw error("the file is damaged: its mark of the byte order is wrong");
        }
    }

    /** Numbers are binary from the next line to the end of the section. */
    void beginBinary() {
        restOfLine();
        binary = true;
        everBinary = true;
    }

    void end(String section) {
        binary = false;
        String word = word();
        if (!word.equals("$End" + section)) {
            throw unexpected(word, "$End" + section);
        }
    }

    void skip(String section) {
        for (String word = word(); !word.equals("$End" + section); word = word()) {
            if (word.isEmpty()) {
                throw unexpected(word, "$End" + section);
            }
        }
    }

    InvalidInputException unexpected(String word, String wanted) {
        String shown = word.substring(0, Math.min(30, word.length())).replaceAll("[^!-~]", "?");
        return error(
                word.isEmpty()
                        ? "the file ends where " + wanted + " should follow"
                        : "expected " + wanted + ", not '" + shown + "'");
    }

    private ByteBuffer next(int width) {
        if (bytes.remaining() < width) {
            throw unexpected("", "a number");
        }
        return bytes;
    }

    int whole() {
        return binary ? next(4).getInt() : (int) parse(Integer.MAX_VALUE);
    }

    /** A tag or a count, which version 4.1 writes wider. */
    long size() {
        return !binary ? parse(Long.MAX_VALUE) : sizeWidth == 8 ? next(8).getLong() : next(4).getInt();
    }

    /** A number of things that follow, each of a byte at least. */
    int count() {
        long count = size();
        if (count < 0 || count > bytes.remaining()) {
            throw error("the file is damaged or cut short: it cannot hold the " + count + " items that it announces");
        }
        return (int) count;
    }

    private long parse(long limit) {
        String word = word();
        try {
            long value = Long.parseLong(word);
            if (value > limit || value < -limit) {
                throw unexpected(word, "a smaller number");
            }
            return value;
        } catch (NumberFormatException e) {
            throw unexpected(word, "a whole number");
        }
    }

    double real() {
        if (binary) {
            return next(8).getDouble();
        }
        String word = word();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw unexpected(word, "a number");
        }
    }
}
