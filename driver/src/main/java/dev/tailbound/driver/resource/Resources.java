package dev.tailbound.driver.resource;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Text files that are packed with the classes. */
public final class Resources {
    private Resources() {}

    /** A name that does not start with a slash is one of Tailbound's own. */
    public static String text(String name) {
        try (InputStream in =
                Resources.class.getResourceAsStream(name.startsWith("/") ? name : "/dev/tailbound/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
