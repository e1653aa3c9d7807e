package dev.tailbound.driver.storage.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.result.Finding;
import dev.tailbound.driver.Studies;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Stored documents are read strictly, and written with the names that are spelt out. */
class StoredFormatTest {
    private static final Path RUNS = Studies.ROOT.resolve("driver/src/test/resources/released/format-1");
    private static final String SOLUTION = """
        {"outputs":[{"raw":1.5,"bounds":{"lower":"-Infinity","upper":2.0},"jet":{"value":1.5,"gradient":[-0.0],"hessian":[]}}],\
        "elements":3,"dofs":4,"seconds":{"mesh":0.0,"solve":1.0,"bounds":0.0},"caveats":["a"],\
        "reduction":{"accepted":true,"residual":0.25,"outputs":[1.5]}}\
        """;
    private static final String REST = "k solved"
            + " {\"request\":{\"solver\":\"s\",\"point\":{\"a\":0.1},\"fidelity\":{\"type\":\"uniform\",\"size\":0.5},\"bounded\":true},\"solution\":"
            + SOLUTION + "}";

    private static JournalFormat.Contents read(String rest) {
        return JournalFormat.read(("tailbound-journal 2\n" + JournalFormat.checksum(rest) + " " + rest + "\n")
                .getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aJournalLineIsWrittenAsItWasRead() {
        assertThat(JournalFormat.line(read(REST).entries().get(0)))
                .isEqualTo(JournalFormat.checksum(REST) + " " + REST + "\n");
    }

    @Test
    void aLineWithAnyFieldMissingOrMistypedIsDamaged() {
        for (Matcher field = Pattern.compile("\"(?!a\")\\w+\":").matcher(REST); field.find(); ) {
            String before = REST.substring(0, field.start());
            String after = REST.substring(field.end());
            for (String changed : List.of("\"renamed\":", field.group() + "[[]],\"moved\":")) {
                JournalFormat.Contents contents = read(before + changed + after);
                assertThat(contents.entries()).as(before + changed).isEmpty();
                assertThat(contents.damagedLines()).isEqualTo(1);
            }
        }
    }

    @Test
    void aResultOrAnIdentityWithoutAFieldIsRefusedByItsName() throws IOException {
        byte[] result = Files.readString(RUNS.resolve("crack/run/result.json"))
                .replace("\"pf\"", "\"p\"")
                .getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> ResultFormat.read(result)).hasMessage("the field 'pf' is missing");
        byte[] identity = Files.readString(RUNS.resolve("crack/run/identity.json"))
                .replace("\"cracked-plate\"", "7")
                .getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> IdentityFormat.read(identity)).hasMessage("the field 'name' is not text");
    }

    @Test
    void everyFindingHasItsFields() {
        assertThat(FindingFormat.known())
                .containsExactlyInAnyOrderElementsOf(Stream.of(Finding.class.getDeclaredClasses())
                        .filter(Finding.class::isAssignableFrom)
                        .toList());
    }

    @Test
    void aModeHasPfEvenIfItIsUnknown() {
        Finding modes = new Finding.Modes(
                List.of(new Finding.ModeEstimate("a - b", null, new Interval(0, 0.5), null, null, null)));
        assertThat(FindingFormat.write(modes))
                .hasToString("{\"modes\":[{\"name\":\"a - b\",\"pf\":null,\"interval\":[0.0,0.5]}]}");
    }
}
