package dev.tailbound.driver.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Files that are packed with the classes. */
public final class Resources {
    private Resources() {}

    public static byte[] read(String name) {
        try (InputStream in = Resources.class.getResourceAsStream("/dev/tailbound/" + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
