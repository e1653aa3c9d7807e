package dev.tailbound.driver.input.study;

import dev.tailbound.common.external.Template;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.driver.input.text.Decoding;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the markers {@code {{name}}} and {@code {{name:%12.5e}}}. All other bytes stay as they are. */
final class TemplateReader {
    private static final Pattern MARKER = Pattern.compile("\\{\\{([^{}\r\n]*)}}");
    private static final Pattern FORMAT = Pattern.compile("%[-+ 0#]*\\d{0,3}(\\.\\d{1,2})?[eEfgGd]");

    private TemplateReader() {}

    /** {@code lines} gives the place of each line of the text, from 1. */
    static Template read(byte[] content, IntFunction<Location> lines, Scope scope) {
        // Latin-1 maps bytes to characters one to one, whatever the encoding.
        String text = new String(content, StandardCharsets.ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
        if (text.indexOf(0) >= 0) {
            return read(Decoding.text(content, lines.apply(0).file()).getBytes(StandardCharsets.UTF_8), lines, scope);
        }
        List<byte[]> pieces = new ArrayList<>();
        List<Template.Marker> markers = new ArrayList<>();
        Matcher matcher = MARKER.matcher(text);
        int from = 0;
        int line = 1;
        for (; matcher.find(); from = matcher.end()) {
            String piece = text.substring(from, matcher.start());
            line += (int) piece.chars().filter(c -> c == '\n').count();
            pieces.add(piece.getBytes(StandardCharsets.ISO_8859_1));
            Location where = lines.apply(line);
            markers.add(marker(
                    Decoding.text(matcher.group(1).getBytes(StandardCharsets.ISO_8859_1), where.file()), where, scope));
        }
        pieces.add(text.substring(from).getBytes(StandardCharsets.ISO_8859_1));
        return new Template(pieces, markers);
    }

    private static Template.Marker marker(String inside, Location where, Scope scope) {
        String[] parts = inside.split(":", 2);
        String format = parts.length > 1 ? parts[1].strip() : "";
        if (parts.length > 1 && !isFormat(format)) {
            throw new InvalidInputException(
                    where, "'" + format + "' is not a format for a number, such as %12.5e, %.3f or %d");
        }
        try {
            return new Template.Marker(scope.parse(parts[0].strip(), where), format);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.where(), "in the marker {{" + inside + "}}: " + e.problem());
        }
    }

    private static boolean isFormat(String format) {
        try {
            return FORMAT.matcher(format).matches()
                    && !String.format(Locale.ROOT, format, format.endsWith("d") ? (Object) 1L : (Object) 1.0)
                            .isEmpty();
        } catch (IllegalFormatException e) {
            return false;
        }
    }
}
