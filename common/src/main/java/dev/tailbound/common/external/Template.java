package dev.tailbound.common.external;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/**
 * Text with markers, each of which becomes a number.
 *
 * @param pieces the bytes before each marker, and after the last
 */
public record Template(List<byte[]> pieces, List<Marker> markers) {
    /**
     * One marker. Its formula's slots are the variables and then the mesh size.
     *
     * @param format as for C's printf; empty for the shortest digits that give the same number back
     */
    public record Marker(Formula formula, String format) {
        String fill(double[] slots) {
            double value = formula.value(slots);
            boolean whole = format.endsWith("d");
            if (!Double.isFinite(value) || (whole && Math.abs(value - Math.rint(value)) > 1e-9 * Math.abs(value))) {
                throw new InvalidInputException(
                        formula.where(),
                        "the marker '" + formula.text() + "' is " + value + ", which is not a "
                                + (whole ? "whole" : "finite") + " number");
            }
            if (format.isEmpty()) {
                return Double.toString(value);
            }
            return whole
                    ? String.format(Locale.ROOT, format, Math.round(value))
                    : String.format(Locale.ROOT, format, new BigDecimal(value));
        }
    }

    public byte[] fill(double[] slots) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int i = 0; i < markers.size(); i++) {
            text.writeBytes(pieces.get(i));
            text.writeBytes(markers.get(i).fill(slots).getBytes(StandardCharsets.US_ASCII));
        }
        text.writeBytes(pieces.get(markers.size()));
        return text.toByteArray();
    }
}
