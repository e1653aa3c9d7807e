package dev.tailbound.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.output.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** A command line that was carried out in this JVM. */
public record Invoked(int status, String out, String err) {
    public static Invoked tailbound(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        int status =
                Main.execute(console, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Invoked(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The output of a command that succeeded. */
    public JsonNode json() throws IOException {
        assertThat(status).as(out + err).isZero();
        return Json.MAPPER.readTree(out);
    }

    public void refused(int expected, String... words) {
        assertThat(status).as(out + err).isEqualTo(expected);
        assertThat(err).contains(words).doesNotContain("\tat ", "fault in Tailbound");
        assertThat(out).isEmpty();
    }
}
