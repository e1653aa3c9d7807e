package dev.tailbound.driver.input.study;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.structure.StructureReader;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys that the {@code command}, {@code python} and {@code java} models share. */
final class ExternalOptions {
    private static final int MOST_RETRIES = 100;

    private ExternalOptions() {}

    static CrashPolicy crashPolicy(Section model, Scope scope) {
        return new CrashPolicy(
                model.find("timeout").map(node -> node.positive(scope)).orElse(Double.POSITIVE_INFINITY),
                model.find("retries")
                        .map(node -> (int) node.whole(scope, 0, MOST_RETRIES))
                        .orElse(0),
                model.find("on_error")
                        .map(node -> node.keyword(CrashPolicy.OnError.class))
                        .orElse(CrashPolicy.OnError.ABORT));
    }

    static List<Fidelity> fidelities(Section model, Scope scope) {
        List<Fidelity> sizes = StructureReader.sizes(model.mapping("mesh").section("sizes"), scope);
        return sizes.isEmpty() ? List.of(new Fidelity.Exact()) : sizes;
    }

    /** What a function is given by name: the variables, and any {@code parameters}. */
    static Map<String, Formula> inputs(Section model, Scope scope, Location where) {
        Map<String, Formula> inputs = new LinkedHashMap<>();
        scope.slots().forEach(name -> inputs.put(name, scope.parse(name, where)));
        model.entries("parameters").forEach((name, value) -> {
            if (inputs.put(name, value.formula(scope)) != null) {
                throw value.error("'" + name + "' is a variable, which the model is given already");
            }
        });
        if (model.has("mesh") && inputs.containsKey(UserModel.MESH_SIZE)) {
            throw model.get("mesh")
                    .error("the model is given the mesh's size as 'mesh_size', so no input may have that name");
        }
        return inputs;
    }

    /** What a function returns: a list of names, or names with whether each is {@code bounded}. */
    static List<ModelSpec.Declared> outputs(Section model) {
        Node listed = model.get("outputs");
        List<ModelSpec.Declared> outputs = new ArrayList<>();
        ModelReader.outputNames(model.node())
                .forEach((name, output) ->
                        outputs.add(new ModelSpec.Declared(name, listed.isMap() && isBounded(output), output.where())));
        return outputs;
    }

    private static boolean isBounded(Node output) {
        return !output.isEmpty()
                && output.section("bounded")
                        .find("bounded")
                        .map(flag -> flag.keyword(List.of("true", "false")).equals("true"))
                        .orElse(false);
    }

    /** The contents of {@code files}, by the names that they get in a solve's directory. */
    static Map<String, byte[]> files(Section model, Folder folder) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        model.find("files").ifPresent(listed -> {
            if (listed.isMap()) {
                listed.entries()
                        .forEach((name, path) -> files.put(fresh(name, path, files.keySet()), folder.read(path)));
            } else {
                oneOrMore(listed)
                        .forEach(path -> files.put(fresh(lastPart(path), path, files.keySet()), folder.read(path)));
            }
        });
        return files;
    }

    static String lastPart(Node path) {
        return path.text().substring(path.text().lastIndexOf('/') + 1);
    }

    static String fresh(String name, Node node, Set<String> taken) {
        String plain = inside(name, node);
        if (taken.contains(plain)) {
            throw node.error("two files would be named '" + plain + "' in the command's directory");
        }
        return plain;
    }

    /** A name outside the fresh directory would be shared between solves. */
    static String inside(String name, Node node) {
        String plain = name.replaceFirst("^(\\./)+", "");
        if (Arrays.stream(plain.split("/", -1)).anyMatch(part -> part.matches("\\.{0,2}") || part.indexOf(0) >= 0)) {
            throw node.error("'" + name + "' must name a file inside the command's own directory");
        }
        return plain;
    }

    /** The items of a list, or a lone value as the only item. */
    static List<Node> oneOrMore(Node node) {
        return node.isScalar() ? List.of(node) : node.items();
    }
}
