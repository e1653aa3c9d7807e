package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people to read. A number that is absent is a dash. */
final class Figures {
    private Figures() {}

    static String probability(JsonNode number) {
        return number.isNumber() ? String.format(Locale.ROOT, "%.4e", number.asDouble()) : "-";
    }

    static String range(JsonNode pair, String absent) {
        return pair.isArray() ? probability(pair.path(0)) + " to " + probability(pair.path(1)) : absent;
    }

    static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.1f %%", 100 * fraction);
    }

    /** Seven significant digits, without trailing zeros. */
    static String plain(JsonNode number) {
        if (!number.isNumber()) {
            return "-";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(number.asDouble()).round(new MathContext(7)).stripTrailingZeros();
        return Math.abs(number.asDouble()) >= 1 && Math.abs(number.asDouble()) < 1e9
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
