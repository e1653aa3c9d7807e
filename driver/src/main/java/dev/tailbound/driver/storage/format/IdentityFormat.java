package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.output.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code identity.json}: what a run folder belongs to. */
public final class IdentityFormat {
    public static final String FILE = "identity.json";
    private static final int FORMAT = 1;

    /** A study's name, the sorted names of its variables, and the description of its model. */
    public record Owner(String name, List<String> variables, Map<String, String> model) {
        public static Owner of(Study study) {
            List<String> names = study.inputs().names();
            return new Owner(
                    study.name(),
                    names.stream().sorted().toList(),
                    ModelDescription.of(study.model(), names).entries());
        }
    }

    private IdentityFormat() {}

    public static byte[] write(Owner owner) {
        ObjectNode identity = Json.object().put("format", FORMAT).put("name", owner.name());
        identity.set("variables", Json.of(owner.variables()));
        identity.set("model", Json.of(owner.model()));
        return Json.bytes(identity);
    }

    /** Empty if the file is torn, so that it is no JSON document at all. */
    public static Optional<Owner> read(byte[] file) {
        Stored identity;
        try {
            identity = Stored.parse(file);
        } catch (MalformedException torn) {
            return Optional.empty();
        }
        if (!identity.node().isObject()) {
            return Optional.empty();
        }
        identity.upToFormat(FORMAT);
        return Optional.of(new Owner(
                identity.field("name").text(),
                identity.field("variables").list(Stored::text),
                identity.field("model").map(Stored::text)));
    }
}
