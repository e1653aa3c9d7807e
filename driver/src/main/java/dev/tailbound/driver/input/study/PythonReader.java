package dev.tailbound.driver.input.study;

import dev.tailbound.common.external.PythonSpec;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.Arrays;
import java.util.Map;

/** Reads a {@code python} model, with the contents of every file that it names. It runs none of them. */
final class PythonReader {
    private PythonReader() {}

    static ModelSpec read(Node node, Scope scope, Folder folder) {
        Section model = node.section(
                "type",
                "file",
                "function",
                "python",
                "files",
                "parameters",
                "outputs",
                "mesh",
                "timeout",
                "retries",
                "on_error");
        Node file = model.get("file");
        Map<String, byte[]> files = ExternalOptions.files(model, folder);
        String name = ExternalOptions.inside(ExternalOptions.lastPart(file), file);
        byte[] script = folder.read(file);
        if (!Arrays.equals(files.computeIfAbsent(name, unused -> script), script)
                || files.containsKey(PythonSpec.RUNNER)) {
            throw file.error("no other file may be named '" + name + "' or '" + PythonSpec.RUNNER + "'");
        }
        model.entries("parameters").forEach((parameter, value) -> {
            if (!Scope.isName(parameter)) {
                throw value.error("'" + parameter + "' cannot be the name of an argument");
            }
        });
        return new PythonSpec(
                model.find("python").map(Node::text).orElse("python3"),
                name,
                model.find("function").map(Node::text).orElse("solve"),
                files,
                ExternalOptions.inputs(model, scope, file.where()),
                ExternalOptions.outputs(model),
                ExternalOptions.fidelities(model, scope),
                ExternalOptions.crashPolicy(model, scope),
                file.where());
    }
}
