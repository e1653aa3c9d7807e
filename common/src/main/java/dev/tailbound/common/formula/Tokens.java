package dev.tailbound.common.formula;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers, names and symbols of one formula, read one at a time. */
final class Tokens {
    /** What the current token is. */
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    private static final Pattern TOKEN = Pattern.compile(
            "[\\s\\p{Z}]*+(?:((?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?)"
                    + "|([\\p{L}_][\\p{L}\\p{Nd}_]*+)|(\\*\\*|[<>=!]=|.)|\\z)",
            Pattern.DOTALL);
    private static final int QUOTED = 30;

    private final String text;
    private final Location where;
    private final Matcher matcher;
    private Kind kind = Kind.END;
    private String token = "";
    private int start;
    private int end;

    Tokens(String written, Location where) {
        // Word processors and web pages put their own dashes and signs in place of the ASCII ones.
        this.text = written.replaceAll("[\\u2212\\u2010-\\u2013]", "-")
                .replaceAll("[\\u00d7\\u00b7\\u22c5]", "*")
                .replace("≤", "<=")
                .replace("≥", ">=");
        this.where = where;
        this.matcher = TOKEN.matcher(text);
        advance();
    }

    Kind kind() {
        return kind;
    }

    String token() {
        return token;
    }

    void advance() {
        kind = Kind.END;
        token = "";
        start = text.length();
        if (matcher.region(end, text.length()).lookingAt()) {
            end = matcher.end();
            for (int group = 1; group <= 3; group++) {
                if (matcher.start(group) >= 0) {
                    kind = group == 1 ? Kind.NUMBER : group == 2 ? Kind.NAME : Kind.SYMBOL;
                    token = matcher.group(group);
                    start = matcher.start(group);
                }
            }
        }
    }

    /** Where the current token starts. */
    int position() {
        return start;
    }

    /** The text from a position up to the current token, on one line. */
    String since(int position) {
        return text.substring(position, start).strip().replaceAll("\\s+", " ");
    }

    /** Moves past the current token if it is {@code symbol}. */
    boolean accept(String symbol) {
        boolean found = kind == Kind.SYMBOL && token.equals(symbol);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String symbol) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    InvalidInputException unexpected(String expected) {
        String found = kind == Kind.END ? "the end" : "'" + token + "' at character " + (start + 1);
        return error("expected " + expected + " but found " + found, hint(expected));
    }

    /** An error that quotes the formula around the current token, followed by {@code advice}. */
    InvalidInputException error(String problem, String advice) {
        int from = Math.max(0, start - 2 * QUOTED);
        int to = Math.min(text.length(), start + QUOTED);
        String excerpt = (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
        return new InvalidInputException(where, problem + " in the formula '" + excerpt.strip() + "'." + advice);
    }

    private String hint(String expected) {
        if (kind == Kind.END) {
            return expected.equals("')'") || expected.equals("','")
                    ? " Inside [...] or {...}, YAML needs quotes around a formula that has a comma."
                    : "";
        }
        if (kind != Kind.SYMBOL || token.equals("(")) {
            return " Write a product with '*', and numbers without units or spaces.";
        }
        return switch (token) {
            case "," -> " If that is a decimal comma, write a decimal point.";
            case "<", "<=", ">", ">=" ->
                " A comparison stands only in if(a < b, c, d); a limit state fails where it is <= 0.";
            case "%" -> " Write a percentage as a fraction, such as 0.1.";
            default -> "";
        };
    }
}
