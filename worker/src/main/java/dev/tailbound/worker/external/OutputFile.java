package dev.tailbound.worker.external;

import dev.tailbound.common.external.CommandSpec;
import dev.tailbound.common.fault.CrashException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a number in a solver's output. It reads windows from the end backwards, so a file may be of any size. */
final class OutputFile {
    private static final int WINDOW = 4 << 20;

    /** A match may span this many bytes and still be found where two windows meet. */
    private static final int OVERLAP = 1 << 20;

    /** Fortran writes D or Q for E, and leaves the letter out of an exponent of three digits. */
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdDqQ]([-+]?\\d+)|([-+]\\d{2,3}))?");

    private static final int QUOTED = 60;

    private OutputFile() {}

    static double number(Path file, CommandSpec.Reader reader) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new CrashException("the command did not write the file '" + reader.file() + "'");
        }
        String found = lastMatch(file, Pattern.compile(reader.regex(), Pattern.MULTILINE));
        if (found == null) {
            throw new CrashException("there is no match for '" + reader.regex() + "' in '" + reader.file() + "'");
        }
        String text = found.strip().replace('\u2212', '-');
        Matcher number = NUMBER.matcher(text);
        if (number.matches()) {
            String exponent =
                    number.group(2) != null ? number.group(2) : Objects.requireNonNullElse(number.group(3), "0");
            return Double.parseDouble(number.group(1) + "e" + exponent);
        }
        if (text.matches("(?i)[-+]?(nan.*|inf|infinity)")) {
            return text.matches("(?i).?nan.*") ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        throw new CrashException(
                "'" + reader.regex() + "' matches '" + text.substring(0, Math.min(QUOTED, text.length())) + "' in '"
                        + reader.file() + "', which is not a number");
    }

    private static @Nullable String lastMatch(Path file, Pattern pattern) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long size = in.length();
            for (long end = size; ; end -= WINDOW - OVERLAP) {
                long start = Math.max(0, end - WINDOW);
                byte[] bytes = new byte[(int) (end - start)];
                in.seek(start);
                in.readFully(bytes);
                String text = new String(bytes, StandardCharsets.UTF_8)
                        .replace("\r\n", "\n")
                        .replace("\ufeff", "");
                // A line that the window cuts could yield half a number.
                int from = start == 0 ? 0 : text.indexOf('\n') + 1;
                int to = end == size ? text.length() : Math.max(from, text.lastIndexOf('\n') + 1);
                Matcher matcher = pattern.matcher(text).region(from, to);
                int last = -1;
                while (matcher.find()) {
                    last = matcher.start();
                }
                if (last >= 0
                        && matcher.region(last, to)
                                .useTransparentBounds(true)
                                .useAnchoringBounds(false)
                                .find()) {
                    return WholeNumber.around(matcher, text);
                }
                if (start == 0) {
                    return null;
                }
            }
        }
    }
}
