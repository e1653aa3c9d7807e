package dev.tailbound.driver.input.study;

import dev.tailbound.common.external.JavaSpec;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import dev.tailbound.worker.external.JavaModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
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

        return new JavaSpec(
                type.text(),
                jars,
                byteCode,
                ExternalOptions.inputs(model, scope, type.where()),
                ExternalOptions.outputs(model),
                ExternalOptions.fidelities(model, scope),
                ExternalOptions.crashPolicy(model, scope),
                type.where());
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
