package dev.tailbound.driver.input.study;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.structure.StructureReader;
import dev.tailbound.driver.input.yaml.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Hands the {@code model} section to the reader of its type. */
final class ModelReader {
    /** Reads one type of model. The scope's slots are the variables. */
    private interface Reader {
        ModelSpec read(Node model, Scope scope, Folder folder, double[] means);
    }

    private static final Map<String, Reader> READERS = new TreeMap<>(Map.of(
            "command",
            (model, scope, folder, means) -> CommandReader.read(model, scope, folder),
            "python",
            (model, scope, folder, means) -> PythonReader.read(model, scope, folder),
            "java",
            (model, scope, folder, means) -> JavaReader.read(model, scope, folder),
            "elasticity",
            (model, scope, folder, means) -> StructureReader.elasticity(model, scope, folder::read, means),
            "heat",
            (model, scope, folder, means) -> StructureReader.heat(model, scope, folder::read),
            "laminate",
            (model, scope, folder, means) -> StructureReader.laminate(model, scope, folder::read)));

    private ModelReader() {}

    static ModelSpec read(Node model, Scope scope, Folder folder, double[] means) {
        return Objects.requireNonNull(READERS.get(type(model))).read(model, scope, folder, means);
    }

    /** The names that this model gives a meaning of its own. */
    static List<String> reservedNames(Node model) {
        if (type(model).equals("command")) {
            return List.of(UserModel.MESH_SIZE);
        }
        return model.peek("geometry") != null ? List.of("x", "y") : List.of();
    }

    /** The outputs' names, in order. They are needed before the rest, since named formulas may use them. */
    static Map<String, Node> outputNames(Node model) {
        Node outputs = model.peek("outputs");
        if (outputs != null && outputs.isList() && List.of("java", "python").contains(type(model))) {
            Map<String, Node> named = new LinkedHashMap<>();
            outputs.items().forEach(item -> named.put(item.text(), item));
            return named;
        }
        return outputs == null ? Map.of() : outputs.entries();
    }

    private static String type(Node model) {
        Node type = model.peek("type");
        if (type == null) {
            throw model.error("'model' needs a 'type', one of: " + String.join(", ", READERS.keySet()));
        }
        return type.keyword(List.copyOf(READERS.keySet()));
    }
}
