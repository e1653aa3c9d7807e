package dev.tailbound.driver.input.study;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.external.JavaSpec;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import dev.tailbound.worker.external.JavaModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Reads a {@code java} model. It finds the class's file, but never loads it. */
final class JavaReader {
    private JavaReader() {}

    static ModelSpec read(Node node, Scope scope, Folder folder) {
        Section model = node.section("type", "class", "jars", "parameters", "outputs", "mesh", "retries", "on_error");
        Node type = model.get("class");
        String entry = type.text().replace('.', '/') + ".class";
        List<byte[]> jars = model.find("jars").map(ExternalOptions::oneOrMore).orElse(List.of()).stream()
                .map(folder::read)
                .toList();
        byte[] byteCode = new byte[0];
        try (InputStream in = JavaModel.classPath().getResourceAsStream(entry)) {
            if (in != null) {
                byteCode = in.readAllBytes();
            } else if (!holds(jars, entry)) {
                throw type.error("the class " + type.text() + " is neither in 'jars' nor on the class path");
            }
        } catch (IOException e) {
            throw type.error("cannot read the class " + type.text() + ": " + e.getMessage());
        }
        Map<String, Formula> inputs = new LinkedHashMap<>();
        scope.slots().forEach(name -> inputs.put(name, scope.parse(name, type.where())));
        model.entries("parameters").forEach((name, value) -> {
            if (inputs.put(name, value.formula(scope)) != null) {
                throw value.error("'" + name + "' is a variable, which the model is given already");
            }
        });
        if (model.has("mesh") && inputs.containsKey(UserModel.MESH_SIZE)) {
            throw model.get("mesh")
                    .error("the model is given the mesh's size as 'mesh_size', so no input may have that name");
        }
        Node listed = model.get("outputs");
        List<ModelSpec.Declared> outputs = new ArrayList<>();
        ModelReader.outputNames(node)
                .forEach((name, output) ->
                        outputs.add(new ModelSpec.Declared(name, listed.isMap() && isBounded(output), output.where())));
        return new JavaSpec(
                type.text(),
                jars,
                byteCode,
                inputs,
                outputs,
                ExternalOptions.fidelities(model, scope),
                ExternalOptions.crashPolicy(model, scope),
                type.where());
    }

    private static boolean isBounded(Node output) {
        return !output.isEmpty()
                && output.section("bounded")
                        .find("bounded")
                        .map(flag -> flag.keyword(List.of("true", "false")).equals("true"))
                        .orElse(false);
    }

    private static boolean holds(List<byte[]> jars, String name) throws IOException {
        for (byte[] jar : jars) {
            try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    if (entry.getName().equals(name)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
