package dev.tailbound.driver.input.study;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.driver.input.yaml.Assignment;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import dev.tailbound.driver.input.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the top level of a study, and settles which names each formula may use. */
public final class StudyReader {
    private static final int MAX_VARIABLES = 2000;
    private static final int MAX_DEFINITIONS = 10_000;

    private StudyReader() {}

    /**
     * Reads a study.
     *
     * @param file what messages call the text
     * @param settings changes of the form {@code key.path=value}
     */
    public static Study read(String text, String file, List<String> settings, Folder folder) {
        Section study = parse(text, file, settings);
        Node model = study.find("model").orElse(null);
        List<String> reserved = model == null ? List.of() : ModelReader.reservedNames(model);
        Map<String, Node> outputs = model == null ? Map.of() : ModelReader.outputNames(model);
        refuseClashes(study, outputs, reserved);

        List<String> outputNames = List.copyOf(outputs.keySet());
        List<String> varying = TimeReader.names(study);
        Scope scope = Scope.of(List.copyOf(study.entries("variables").keySet()))
                .withDefinitions(definitions(study.entries("constants")))
                .withDefinitions(definitions(study.entries("let")))
                .barring(outputNames, "is an output of the model, so it cannot feed the model or a parameter")
                .barring(varying, "varies in time, so it cannot set a constant or a variable")
                .barring(reserved, "has a value only in the model's loads or templates")
                .barring(
                        List.copyOf(study.entries("random_fields").keySet()),
                        "is a random field, which has a value only in the model's materials and loads");
        study.entries("constants").values().forEach(constant -> constant.number(scope));
        FieldsReader fields = new FieldsReader(study, scope);
        fields.requireFiniteElements(model);
        Scope known =
                fields.forModel().withSlots(varying).withSlots(outputNames).withSlots(reserved);
        // Only the mesh tells whether a body is a solid, and in the plane z is an ordinary name.
        Scope everything = reserved.contains("x") && !known.defines("z") ? known.withSlots(List.of("z")) : known;
        study.entries("let").values().forEach(let -> let.formula(everything));

        DistributionReader distributions = new DistributionReader(scope, folder);
        JointDistribution declared = VariablesReader.read(study, scope, distributions);
        TimeReader time = new TimeReader(study, fields.forLimitState(), declared, folder);
        ModelSpec spec = model == null
                ? null
                : fields.attach(ModelReader.read(model, fields.forModel().withSlots(varying), folder, time.means()));
        JointDistribution inputs = time.addTo(fields.addTo(declared, spec, folder, time.means()));
        Scope withOutputs = fields.forLimitState().withSlots(varying).withSlots(outputNames);
        Formula limitState = study.get("limit_state").formula(withOutputs);
        return new Study(
                study.find("name").map(StudyReader::name).orElse(stem(file)),
                inputs,
                spec,
                limitState,
                FailureModes.of(limitState, withOutputs),
                MethodReader.read(study, scope, inputs),
                study.find("seed")
                        .map(seed -> seed.whole(scope, Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(1L),
                time.withFits(distributions.fits()),
                distributions.characteristic(),
                time.spec());
    }

    /** The top level of a study, with the settings applied. */
    public static Section parse(String text, String file, List<String> settings) {
        Node root = Yaml.parse(text, file);
        for (String setting : settings) {
            root = Assignment.parse(setting).applyTo(root);
        }
        // $schema is how a JSON file names its schema to an editor.
        return root.section(
                "name",
                "constants",
                "variables",
                "random_fields",
                "correlation",
                "let",
                "model",
                "limit_state",
                "method",
                "seed",
                "design",
                "time",
                "processes",
                "$schema");
    }

    private static String name(Node node) {
        if (node.text().isBlank() || node.text().length() > 200) {
            throw node.error("'name' must have from 1 to 200 characters");
        }
        // No Western word has so many accents and signs in a row, but other code pages read as Windows-1252 do.
        if (node.text().matches("(?s).*[\\u00a1-\\u00ff\\u0152-\\u0192\\u2013-\\u203a\\ufffd]{4}.*")) {
            throw node.error("'name' is not readable as UTF-8 or Windows-1252. Save the file as UTF-8");
        }
        return node.text().strip();
    }

    private static String stem(String file) {
        return file.substring(file.lastIndexOf('/') + 1).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static Map<String, Scope.Definition> definitions(Map<String, Node> entries) {
        Map<String, Scope.Definition> definitions = new LinkedHashMap<>();
        entries.forEach((name, node) -> definitions.put(name, node.definition()));
        return definitions;
    }

    private static void refuseClashes(Section study, Map<String, Node> outputs, List<String> reserved) {
        List<Map<String, Node>> groups = new ArrayList<>();
        for (String key : List.of("constants", "variables", "random_fields", "processes", "let")) {
            int limit = key.equals("variables") ? MAX_VARIABLES : MAX_DEFINITIONS;
            if (study.entries(key).size() > limit) {
                throw study.get(key).error("'" + key + "' has more entries than the limit of " + limit);
            }
            groups.add(study.entries(key));
        }
        groups.add(outputs);
        Map<String, Node> seen = new HashMap<>();
        groups.forEach(group -> group.forEach((name, node) -> {
            if (!Scope.isName(name)) {
                throw node.error("'" + name + "' cannot be a name in a formula: use letters, digits and '_', and do not"
                        + " start with a digit");
            }
            if (name.equals("pi") || reserved.contains(name)) {
                throw node.error("the name '" + name + "' is reserved"
                        + (name.equals("pi") ? "" : " in a study with this kind of model") + "; choose another");
            }
            if (name.equals(TimeSpec.NAME) && study.has("time")) {
                throw node.error("the name 't' is reserved in a study with 'time'; choose another");
            }
            Node earlier = seen.put(name, node);
            if (earlier != null) {
                throw node.error("the name '" + name + "' is already used, at " + earlier.where());
            }
        }));
    }
}
