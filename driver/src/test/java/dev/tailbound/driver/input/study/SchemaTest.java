package dev.tailbound.driver.input.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The JSON Schema agrees with the reader. */
class SchemaTest {
    private final JsonNode document = Invoked.tailbound("schema").json();
    private final JsonSchema schema =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(document);

    SchemaTest() throws IOException {}

    private Set<?> faults(String yaml) {
        return schema.validate((JsonNode) Json.MAPPER.valueToTree(new Load(
                        LoadSettings.builder().setMaxAliasesForCollections(1000).build())
                .loadFromString(yaml)));
    }

    @Test
    void takesEveryExample() throws IOException {
        for (String example : Studies.examples()) {
            assertThat(faults(Files.readString(Launched.example(example))))
                    .as(example)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plane:, plain:",
        "distribution: beta, distribution: bta",
        "field: KI, field: KIII",
        "limit_state:, limit:",
        "from:, start:"
    })
    void refusesAMisspelling(String right, String wrong) throws IOException {
        assertThat(faults(Files.readString(Launched.example("cracked-plate")).replace(right, wrong)))
                .isNotEmpty();
    }

    @Test
    void listsEveryMethodOptionAndDistribution() {
        JsonNode method = document.at("/definitions/method/properties");
        assertThat(method.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(MethodOptions.ALL.stream()
                        .map(MethodOptions.Option::key)
                        .toList());
        assertThat(method.at("/type/enum"))
                .containsExactlyInAnyOrderElementsOf(Json.of(
                        Stream.of(MethodSpec.Type.values()).map(Keyword::of).toList()));
        assertThat(document.at("/definitions/variable/properties/distribution/enum"))
                .containsExactlyInAnyOrderElementsOf(
                        Json.of(Stream.of(Family.values()).map(Keyword::of).toList()));
    }
}
