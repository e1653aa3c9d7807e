package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.driver.input.text.Decoding;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/**
 * The properties of a submission: those of Spark's {@code spark-defaults.conf}, then the user's own. They reach
 * {@code spark-submit} in a file that only the user can read, since any user of a machine can see a command line.
 */
public final class SparkProperties {
    private SparkProperties() {}

    /** As {@code spark-submit} would find them; none if there is no such file. */
    public static Map<String, String> defaults(Map<String, String> environment) {
        Path file = Path.of(
                environment.getOrDefault("SPARK_CONF_DIR", environment.getOrDefault("SPARK_HOME", ".") + "/conf"),
                "spark-defaults.conf");
        return Files.isRegularFile(file) ? read(file) : Map.of();
    }

    public static Map<String, String> read(Path file) {
        Properties loaded = new Properties();
        try {
            loaded.load(new StringReader(Decoding.text(Files.readAllBytes(file), file.toString())));
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(new Location(file.toString(), 0), "cannot read the properties: " + e);
        }
        Map<String, String> properties = new TreeMap<>();
        loaded.stringPropertyNames()
                .forEach(key -> properties.put(key, loaded.getProperty(key).strip()));
        return properties;
    }

    /** A new temporary file, which the caller removes. On POSIX systems only its owner can read it. */
    static Path write(Map<String, String> properties) throws IOException {
        Path file = Files.createTempFile("tailbound-", ".conf");
        Properties all = new Properties();
        properties.forEach(all::setProperty);
        try (Writer out = Files.newBufferedWriter(file)) {
            all.store(out, null);
        }
        return file;
    }
}
