package dev.tailbound.driver.output.csv;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes CSV as RFC 4180 has it, with numbers to the last digit and text that a spreadsheet cannot take for a formula. */
public final class Csv {
    private final StringBuilder text = new StringBuilder();

    /** Adds a row. Null and NaN are empty cells. */
    public Csv row(List<? extends @Nullable Object> cells) {
        text.append(cells.stream().map(Csv::cell).collect(Collectors.joining(",")))
                .append('\n');
        return this;
    }

    public byte[] bytes() {
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static String cell(@Nullable Object value) {
        if (value == null || (value instanceof Double number && number.isNaN())) {
            return "";
        }
        if (!(value instanceof String words)) {
            return value.toString().replace("Infinity", "inf");
        }
        String inert = words.matches("(?s)\\s*[=+@-].*") ? "'" + words : words;
        return inert.matches("[^\",;\r\n\t]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
