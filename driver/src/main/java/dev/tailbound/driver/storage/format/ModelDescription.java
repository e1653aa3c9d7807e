package dev.tailbound.driver.storage.format;

import dev.tailbound.common.external.CommandSpec;
import dev.tailbound.common.external.JavaSpec;
import dev.tailbound.common.external.PythonSpec;
import dev.tailbound.common.external.Template;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Description} of a model: all that can change what a request returns. Its meshes, its time limit and the
 * places in the study file cannot, and are left out.
 */
final class ModelDescription {
    private ModelDescription() {}

    static Description of(@Nullable ModelSpec model, List<String> variables) {
        Description at = new Description("model", variables);
        if (model instanceof StructureSpec structure) {
            StructureDescription.structure(at, structure);
        } else if (model instanceof CommandSpec command) {
            at.kind("CommandSpec")
                    .list("command", command.command(), ModelDescription::template)
                    .map("templates", command.templates(), ModelDescription::template)
                    .map("files", command.files(), Description::bytes)
                    .list("outputs", command.outputs(), ModelDescription::output);
        } else if (model instanceof JavaSpec java) {
            at.kind("JavaSpec")
                    .text("class_name", java.className())
                    .list("jars", java.jars(), Description::bytes)
                    .part("byte_code", java.byteCode(), Description::bytes)
                    .map("inputs", java.inputs(), Description::formula)
                    .list("declared_outputs", java.declaredOutputs(), ModelDescription::declared);
        } else if (model instanceof PythonSpec python) {
            at.kind("python")
                    .text("python", python.python())
                    .text("file", python.file())
                    .text("function", python.function())
                    .map("files", python.files(), Description::bytes)
                    .map("inputs", python.inputs(), Description::formula)
                    .list("outputs", python.declaredOutputs(), ModelDescription::declared);
        } else if (model != null) {
            throw unknown(model);
        }
        return at;
    }

    /** Solves of a part that has no description could be taken for those of another, so none is stored. */
    static IllegalStateException unknown(Object part) {
        return new IllegalStateException(part.getClass() + " has no stored format");
    }

    private static void template(Description at, Template template) {
        at.kind("Template")
                .list("pieces", template.pieces(), Description::bytes)
                .list(
                        "markers",
                        template.markers(),
                        (item, marker) -> item.kind("Marker")
                                .formula("formula", marker.formula())
                                .text("format", marker.format()));
    }

    private static void output(Description at, CommandSpec.Output output) {
        at.kind("Output")
                .text("name", output.name())
                .part("value", output.value(), ModelDescription::reader)
                .list("bounds", output.bounds(), ModelDescription::reader);
    }

    private static void reader(Description at, CommandSpec.Reader reader) {
        at.kind("Reader").text("file", reader.file()).text("regex", reader.regex());
    }

    private static void declared(Description at, ModelSpec.Declared output) {
        at.kind("Declared").text("name", output.name()).truth("bounded", output.bounded());
    }
}
