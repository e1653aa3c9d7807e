package dev.tailbound.driver.storage.format;

import dev.tailbound.driver.output.json.Json;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file under {@code lease/}. Its name holds the number of renewals, so that a listing alone shows that it is renewed. */
public final class LeaseFormat {
    public static final String FOLDER = "lease";
    private static final int FORMAT = 1;
    private static final Pattern NAME = Pattern.compile("([-0-9a-f]{36})\\.(\\d+)\\.json");

    /** Who holds it, and when it was last renewed by that one's clock. */
    public record Term(Holder holder, Instant renewed) {}

    private LeaseFormat() {}

    public static String name(UUID owner, long renewals) {
        return owner + "." + renewals + ".json";
    }

    /** Empty if the name is not that of a lease. */
    public static Optional<String> owner(String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
    }

    public static byte[] write(Term term) {
        return Json.bytes(Json.fields()
                .add("format", FORMAT)
                .add("holder", term.holder().write())
                .add("renewed", term.renewed().toString())
                .node());
    }

    public static Term read(byte[] file) {
        Stored json = Stored.parse(file).upToFormat(FORMAT);
        return new Term(Holder.read(json.field("holder")), json.field("renewed").instant());
    }
}
