package dev.tailbound.driver.input.study;

import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.study.DesignSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@code design}. */
public final class DesignReader {
    private static final int MOST_CONSTANTS = 20;
    private static final int MOST_CONSTRAINTS = 100;

    private DesignReader() {}

    /** Empty if the study has no such section. */
    public static Optional<DesignSpec> read(Section study) {
        return study.find("design").map(node -> read(study, node));
    }

    private static DesignSpec read(Section study, Node node) {
        Section design = node.section("vary", "minimize", "subject_to", "target");
        Map<String, Node> vary = design.get("vary").entries();
        if (vary.isEmpty()
                || vary.size() > MOST_CONSTANTS
                || design.items("subject_to").size() > MOST_CONSTRAINTS) {
            throw node.error("'design' takes from 1 to " + MOST_CONSTANTS + " constants to vary, and at most "
                    + MOST_CONSTRAINTS + " constraints");
        }
        Map<String, Scope.Definition> fixed = new LinkedHashMap<>();
        Stream.of("constants", "let")
                .forEach(key -> study.entries(key).forEach((name, value) -> fixed.put(name, value.definition())));
        fixed.keySet().removeAll(vary.keySet());
        Scope scope = Scope.of(List.copyOf(vary.keySet()))
                .withDefinitions(fixed)
                .barring(
                        List.copyOf(study.entries("variables").keySet()),
                        "is a random variable, and 'design' can use only constants");
        List<Interval> ranges = new ArrayList<>();
        vary.forEach((name, range) -> {
            Set<String> constants = study.entries("constants").keySet();
            if (!constants.contains(name)) {
                throw range.error(
                        "'" + name + "' is not one of the study's constants." + Spelling.advice(name, constants));
            }
            double lower = range.items(2).get(0).number(scope);
            double upper = range.items(2).get(1).number(scope);
            if (lower >= upper) {
                throw range.error("the range of '" + name + "' must rise, but it is from " + lower + " to " + upper);
            }
            ranges.add(new Interval(lower, upper));
        });
        Section target = design.get("target").section("beta", "pf", "per_mode");
        Node given = target.get(target.oneOf("beta", "pf"));
        double value = given.positive(scope);
        double beta = target.has("beta") ? value : -StandardNormal.quantile(Math.min(1, value));
        if (!(beta > 0 && beta <= 7)) {
            throw given.error("the target must be a beta above 0 and up to 7, or a pf from 1.3e-12 to below 0.5");
        }
        return new DesignSpec(
                List.copyOf(vary.keySet()),
                ranges,
                design.get("minimize").formula(scope),
                design.items("subject_to").stream()
                        .map(item -> item.formula(scope))
                        .toList(),
                beta,
                target.find("per_mode")
                        .map(flag -> flag.keyword(List.of("true", "false")).equals("true"))
                        .orElse(false),
                node.where());
    }
}
