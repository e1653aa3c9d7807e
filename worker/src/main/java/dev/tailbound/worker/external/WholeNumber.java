package dev.tailbound.worker.external;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Notices a pattern whose group takes only a part of a printed number, such as its mantissa, or all but its sign. */
public final class WholeNumber {
    private static final Pattern TOKEN = Pattern.compile(
            "(?:(?<![\\p{L}_-])[-+\u2212])?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdDqQ][-+]?\\d+|(?<=\\.\\d{1,20})[-+]\\d{3}(?![\\d.]))?");
    private static final Pattern COUNTED = Pattern.compile("\\{\\d+(,\\d+)?}");
    private static final Pattern GROUP = Pattern.compile("(?<!\\\\)\\((?!\\?)");
    private static final List<String> FORMS = List.of("-0.25D+03", "+2.5E-03", "25e3");
    private static final int CONTEXT = 200;

    private WholeNumber() {}

    /**
     * The number of which the group of this match has a part, or else the group itself. A cut is taken as meant where the
     * pattern counts columns, goes on to match the rest of the number, or spells out the character before the group.
     */
    static String around(Matcher match, String text) {
        String group = Objects.requireNonNullElse(match.group(1), "");
        String regex = match.pattern().pattern();
        if (group.isBlank()) {
            return group;
        }
        int start = match.start(1) + group.indexOf(group.strip());
        int end = start + group.strip().length();
        int from = start;
        while (from > Math.max(0, start - CONTEXT) && !Character.isWhitespace(text.charAt(from - 1))) {
            from--;
        }
        for (Matcher token = TOKEN.matcher(text).region(from, Math.min(text.length(), end + CONTEXT)); token.find(); ) {
            if (token.start() <= start && end <= token.end()) {
                boolean columns = COUNTED.matcher(regex).find();
                boolean keepsStart = token.start() == start
                        || columns
                        || regex.contains(text.charAt(start - 1) + "(")
                        || regex.matches("(?s).*(-|\\[[-+\\\\]+])\\?\\((?!\\?).*");
                boolean keepsEnd = (match.end() >= token.end() && !regex.matches("(?s).*\\)(\\.|\\\\S)[*+].*"))
                        || (columns && end < token.end() && !Character.isLetter(text.charAt(end)));
                return text.substring(keepsStart ? start : token.start(), keepsEnd ? end : token.end());
            }
        }
        return group;
    }

    /** Whether a pattern could cut a number: its group refuses some way of printing one, or follows a greedy wildcard. */
    public static boolean mayCut(String regex) {
        Matcher opening = GROUP.matcher(regex);
        if (!opening.find() || regex.substring(0, opening.start()).matches("(?s).*\\.[*+]")) {
            return true;
        }
        for (int close = regex.indexOf(')', opening.end()); close >= 0; close = regex.indexOf(')', close + 1)) {
            Pattern group = compiled(regex.substring(opening.end(), close));
            if (group != null) {
                return !FORMS.stream().allMatch(group.asMatchPredicate());
            }
        }
        return true;
    }

    private static @Nullable Pattern compiled(String regex) {
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException unbalanced) {
            return null;
        }
    }
}
