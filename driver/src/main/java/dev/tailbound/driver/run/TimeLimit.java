package dev.tailbound.driver.run;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * When a run must have ended.
 *
 * @param text as the user gave it
 * @param stop when the method must stop, so that the result can still be written
 */
public record TimeLimit(String text, Instant stop) {
    public static final TimeLimit NONE = new TimeLimit("", Instant.parse("9999-01-01T00:00:00Z"));

    private static final Pattern FORM = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,6})?)\\s*([smh])");

    /** A time such as {@code 90m}, from {@code start}. A tenth of it, from 2 s to 2 min, is kept for ending the run. */
    public static TimeLimit parse(String text, Instant start) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
            throw new InvalidInputException(
                    new Location("--time-limit", 0),
                    "'" + text + "' is not a time. Write a positive number and s, m or h, as in 90m");
        }
        double seconds = Double.parseDouble(parts.group(1)) * Math.pow(60, "smh".indexOf(parts.group(2)));
        return new TimeLimit(
                text.strip(),
                start.plusMillis(Math.round(1000 * (seconds - Math.max(2, Math.min(120, seconds / 10))))));
    }

    /** Negative once the method should have stopped. */
    Duration left() {
        return Duration.between(Instant.now(), stop);
    }
}
