package dev.tailbound.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.driver.Studies;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** Every public signature of version 0.1.0, as {@code javap} printed it, is still there. */
class ReleasedApiTest {
    @Test
    void everyReleasedSignatureRemains() throws IOException {
        List<String> now = List.of();
        int checked = 0;
        for (String line : Files.readAllLines(Studies.ROOT.resolve("driver/src/test/resources/released/api-1.txt"))) {
            Matcher type = Pattern.compile("(?:class|interface) ([\\w.$]+)").matcher(line);
            if (type.find()) {
                now = javap(type.group(1));
            }
            if (line.contains("public ")) {
                assertThat(now).contains(line);
                checked++;
            }
        }
        assertThat(checked).isEqualTo(30);
    }

    private static List<String> javap(String type) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-public", "-cp", System.getProperty("java.class.path"), type);
        return text.toString().lines().toList();
    }
}
