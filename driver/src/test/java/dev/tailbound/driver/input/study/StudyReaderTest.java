package dev.tailbound.driver.input.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.input.text.Decoding;
import dev.tailbound.driver.run.Results;
import dev.tailbound.driver.run.StudySource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a study file means, however it was saved, and how a wrong one is refused. Values are closed forms. */
class StudyReaderTest {
    private static final String STUDY = """
            name: Träger
            variables:
              X:
                distribution: gumbel
                mean: -1.5
                std: 0.25
            limit_state: 2 - X
            method: {type: form}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lognormal, mean: 100, std: 20 | X - 50 | 3.357e-4
            gumbel, location: 10, scale: 2 | 25 - X | 5.529e-4
            gumbel, mean: -1, cov: 0.1 | -0.5 - X | 9.207e-4
            exponential, rate: 2 | 4 - X | 3.3546e-4
            weibull, shape: 2, scale: 10 | X - 0.1 | 9.9995e-5
            uniform, lower: 0, upper: 10, truncate: [-inf, 2] | X - 0.5 | 0.25
            """)
    void parametersMeanWhatTheySay(String distribution, String limitState, double pf) {
        Study study =
                Studies.read(STUDY, "variables.X={distribution: " + distribution + "}", "limit_state=" + limitState);
        assertThat(Results.of(study).path("pf").asDouble()).isCloseTo(pf, withinPercentage(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            std: 0.25 | sdt: 0.25 | 6 | 'std'
            std: 0.25 | std: -1 | 6 | negative
            std: 0.25 | std: 1,250 | 6 | thousands
            gumbel | gumble | 4 | 'gumbel'
            2 - X | 2 - x | 7 | 'X'
            2 - X | 2 - (X | 7 | expected ')'
            {type: form} | {type: form, learning: eff} | 8 | does not use 'learning'
            {type: form} | {type: subset, cov: 0,05} | 8 | decimal comma
            {type: form} | {type: subset, cov: max(0.1, 0.2)} | 8 | quotes
            name: Träger | limit_state: 1 | 7 | twice
            """)
    void errorsNameTheLineAndTheCause(String right, String wrong, int line, String cause) {
        assertThatThrownBy(() -> Studies.read(STUDY.replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("study.yaml:" + line + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void impossibleCorrelationsAreRefused() {
        String three = "variables={A: &v {distribution: lognormal, mean: 1, cov: 1}, B: *v, X: *v}";
        assertThatThrownBy(() -> Studies.read(STUDY, three, "correlation=[[A, B, -0.6]]"))
                .hasMessageContainingAll("'A' and 'B'", "-0.5");
        assertThatThrownBy(() -> Studies.read(STUDY, three, "correlation=[[A, B, 0.9], [B, X, 0.9], [A, X, -0.4]]"))
                .hasMessageContaining("positive definite");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252", "UTF-32"})
    void filesAsPeopleSaveThem(String charset) {
        Study clean = Studies.read(STUDY);
        String typed = STUDY.replace("  ", "\t")
                .replace("\n", "\r\n")
                .replace("gumbel", "GUMBEL")
                .replace("mean", "Mean")
                .replace("-1.5", "\u20131,5");
        Study read = Studies.read(Decoding.text(typed.getBytes(Charset.forName(charset)), "study.yaml"));
        assertThat(read.name()).isEqualTo("Träger");
        assertThat(read.inputs().marginals()).isEqualTo(clean.inputs().marginals());
    }

    @Test
    void aStrayByteCostsOnlyItselfAndAnotherCodePageIsRefused() {
        byte[] pasted = (STUDY + "# ?").getBytes(StandardCharsets.UTF_8);
        pasted[pasted.length - 1] = (byte) 0xB0;
        assertThat(Studies.read(Decoding.text(pasted, "study.yaml")).name()).isEqualTo("Träger");
        byte[] cyrillic = STUDY.replace("Träger", "Балка").getBytes(Charset.forName("windows-1251"));
        assertThatThrownBy(() -> Studies.read(Decoding.text(cyrillic, "study.yaml")))
                .hasMessageContaining("as UTF-8");
    }

    @Test
    void limitsAreRefusedQuickly() {
        StringBuilder aliases = new StringBuilder("a0: &a0 [1, 1]\n");
        IntStream.range(1, 40).forEach(i -> aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1)));
        String many = IntStream.range(0, 2001)
                .mapToObj(i -> "v" + i + ": {distribution: normal}")
                .collect(Collectors.joining(", ", "variables: {", "}"));
        for (String text : List.of(
                aliases.toString(),
                "name: " + "[".repeat(5000),
                many,
                STUDY.replace("2 - X", "(".repeat(50_000) + "X" + ")".repeat(50_000)))) {
            assertThatThrownBy(() -> Studies.read(text))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("limit");
        }
    }

    /** A damaged study is read or refused; nothing else may be thrown. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "cracked-plate",
                "chamber-wall",
                "gamma-frame",
                "benchmarks/rp8",
                "benchmarks/oscillator",
                "calculix/cantilever",
                "fit/wind"
            })
    void fuzz(String example) throws IOException {
        Path file = Launched.example(example);
        String clean = Files.readString(file);
        List<String> pieces = List.of(
                "", "", "0", "-", "1e999", "1e-320", "[", "]", "{", "}", ",", ":", "\n", " ", "\t", "'", "*", "&a", "(",
                "^", "~", "[]", "{}", "x", "é");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            int at = random.nextInt(clean.length() - 8);
            String text = clean.substring(0, at)
                    + pieces.get(random.nextInt(pieces.size()))
                    + clean.substring(at + random.nextInt(8));
            try {
                new StudySource("study.yaml", text, List.of(), Folder.local(file.getParent())).checked();
            } catch (InvalidInputException expected) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(refused).isBetween(100, 399);
    }
}
