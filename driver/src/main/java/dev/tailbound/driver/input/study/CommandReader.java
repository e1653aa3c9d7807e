package dev.tailbound.driver.input.study;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.external.CommandSpec;
import dev.tailbound.common.external.Template;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Reads a {@code command} model, with the contents of every file that it names. */
final class CommandReader {
    private final Section model;
    private final Folder folder;
    private final Scope markers;
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final Map<String, Template> templates = new LinkedHashMap<>();

    private CommandReader(Section model, Folder folder, Scope markers) {
        this.model = model;
        this.folder = folder;
        this.markers = markers;
    }

    static ModelSpec read(Node node, Scope scope, Folder folder) {
        Section model = node.section(
                "type", "command", "templates", "files", "outputs", "mesh", "timeout", "retries", "on_error");
        List<Fidelity> fidelities = ExternalOptions.fidelities(model, scope);
        boolean meshed = fidelities.get(0) instanceof Fidelity.Uniform;
        List<String> size = List.of(UserModel.MESH_SIZE);
        CommandReader reader = new CommandReader(
                model,
                folder,
                meshed ? scope.withSlots(size) : scope.barring(size, "needs 'mesh: {sizes: [...]}' in the model"));
        reader.readFiles();
        List<Template> command = reader.command();
        if (meshed
                && Stream.concat(command.stream(), reader.templates.values().stream())
                        .flatMap(template -> template.markers().stream())
                        .noneMatch(marker -> marker.formula().uses(scope.slots().size()))) {
            throw model.get("mesh").error("no template uses {{mesh_size}}, so every mesh would be the same");
        }
        List<CommandSpec.Output> outputs = new ArrayList<>();
        model.get("outputs").entries().forEach((name, output) -> outputs.add(reader.output(name, output)));
        return new CommandSpec(
                command,
                reader.templates,
                reader.files,
                outputs,
                fidelities,
                ExternalOptions.crashPolicy(model, scope));
    }

    private void readFiles() {
        files.putAll(ExternalOptions.files(model, folder));
        model.entries("templates").forEach((name, source) -> {
            boolean inline = source.text().contains("{{") || source.text().contains("\n");
            templates.put(
                    ExternalOptions.fresh(
                            ExternalOptions.fresh(name, source, files.keySet()), source, templates.keySet()),
                    inline
                            ? inline(source.text(), source)
                            : TemplateReader.read(
                                    folder.read(source), line -> new Location(source.text(), line), markers));
        });
    }

    private List<Template> command() {
        Node command = model.get("command");
        if (command.isScalar()) {
            return Stream.of("/bin/sh", "-c", command.text())
                    .map(word -> inline(word, command))
                    .toList();
        }
        if (command.items().isEmpty()) {
            throw command.error("'command' is empty");
        }
        return command.items().stream().map(word -> inline(word.text(), word)).toList();
    }

    private Template inline(String text, Node node) {
        return TemplateReader.read(text.getBytes(StandardCharsets.UTF_8), line -> node.where(), markers);
    }

    private CommandSpec.Output output(String name, Node node) {
        Section output = node.section("file", "regex", "lower", "upper");
        List<CommandSpec.Reader> bounds = output.has("lower") || output.has("upper")
                ? Stream.of("lower", "upper")
                        .map(end -> reader(output.get(end).section("file", "regex")))
                        .toList()
                : List.of();
        return new CommandSpec.Output(name, reader(output), bounds, node.where());
    }

    private CommandSpec.Reader reader(Section reader) {
        Node regex = reader.get("regex");
        try {
            if (Pattern.compile(regex.text()).matcher("").groupCount() == 0) {
                throw regex.error("'regex' needs a group in round brackets for the number, as in 'tip\\s+(\\S+)'");
            }
        } catch (PatternSyntaxException e) {
            throw regex.error("'regex' is not a regular expression: " + e.getDescription());
        }
        Node file = reader.get("file");
        String name = ExternalOptions.inside(file.text(), file);
        if (files.containsKey(name)) {
            throw file.error(
                    "'" + name + "' is also under 'files', so a stale value would be read if the command wrote none");
        }
        return new CommandSpec.Reader(name, regex.text());
    }
}
