package dev.tailbound.driver.input.study;

import static dev.tailbound.common.study.method.MethodSpec.Type.AUTO;

import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.method.BasisOptions;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodOptions.Option;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.study.method.Monotonicity;
import dev.tailbound.common.study.method.Multifidelity;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.List;
import java.util.stream.Collectors;

/** Reads {@code method}, and refuses an option that the chosen method would ignore. */
final class MethodReader {
    private static final long MOST_POINTS = 1_000_000_000_000_000L;
    private static final int MOST_SOLVES_AT_ONCE = 100_000;

    private MethodReader() {}

    static MethodSpec read(Section study, Scope scope, JointDistribution inputs) {
        Node node = study.mapping("method");
        Section method =
                node.section(MethodOptions.ALL.stream().map(Option::key).toList());
        MethodSpec.Type type = method.find("type")
                .map(word -> word.keyword(MethodSpec.Type.class))
                .orElse(AUTO);
        refuseUnused(method, type);
        Section design = method.mapping("initial_design").section("size", "type");
        Long population = method.read("population", n -> n.whole(scope, 1, MOST_POINTS));
        Long maxPopulation = method.read("max_population", n -> n.whole(scope, 1, MOST_POINTS));
        if (population != null && maxPopulation != null && population > maxPopulation) {
            throw method.get("max_population")
                    .error("'max_population' (" + maxPopulation + ") is below 'population' (" + population + ")");
        }
        return new MethodSpec(
                type,
                method.find("type").orElse(node).where(),
                method.keys().stream().filter(key -> !key.equals("type")).toList(),
                method.read("multifidelity", n -> multifidelity(n, scope)),
                method.read("reduced_basis", n -> basis(n, scope)),
                method.read("cov", n -> fraction(n, scope)),
                method.read("tolerance", n -> fraction(n, scope)),
                population,
                maxPopulation,
                method.read("max_calls", n -> n.whole(scope, 1, MOST_POINTS)),
                method.read("batch", n -> batch(n, scope)),
                design.read("size", n -> (int) n.whole(scope, 2, MOST_SOLVES_AT_ONCE)),
                design.read("type", n -> n.keyword(MethodSpec.Design.class)),
                method.read("learning", n -> n.keyword(MethodSpec.Learning.class)),
                method.read("learn", n -> n.keyword(MethodSpec.Learn.class)),
                method.read("stop", n -> n.keyword(MethodSpec.Stop.class)),
                method.read("sampler", n -> n.keyword(MethodSpec.Sampler.class)),
                method.read("monotone", n -> monotonicity(n, inputs)));
    }

    /** A study may have a constant named auto. */
    private static int batch(Node node, Scope scope) {
        return node.isScalar() && Keyword.same(node.text(), "auto") && !scope.defines(node.text())
                ? MethodSpec.AUTOMATIC_BATCH
                : (int) node.whole(scope, 1, MOST_SOLVES_AT_ONCE);
    }

    private static Monotonicity monotonicity(Node node, JointDistribution inputs) {
        Section directions = node.section(inputs.names());
        int[] signs = new int[inputs.names().size()];
        for (int variable : inputs.randomVariables()) {
            String name = inputs.names().get(variable);
            if (!directions.has(name)) {
                throw node.error("'monotone' does not say whether the limit state is increasing or decreasing in '"
                        + name + "'. A solve settles an orthant only if that is known of every random variable");
            }
            signs[variable] = directions
                            .get(name)
                            .keyword(List.of("increasing", "decreasing"))
                            .equals("increasing")
                    ? 1
                    : -1;
        }
        return new Monotonicity(signs, node.where());
    }

    private static void refuseUnused(Section method, MethodSpec.Type type) {
        List<String> taken = MethodOptions.ALL.stream()
                .filter(option -> MethodOptions.uses(type, option.key()))
                .map(Option::key)
                .toList();
        for (Option option : MethodOptions.ALL) {
            if (method.has(option.key()) && !taken.contains(option.key())) {
                String users = option.users().stream().map(Keyword::of).collect(Collectors.joining(", "));
                throw method.get(option.key())
                        .error("the method '" + Keyword.of(type) + "' does not use '" + option.key()
                                + "', which is an option of " + users + "." + Spelling.advice(option.key(), taken));
            }
        }
    }

    private static Multifidelity multifidelity(Node node, Scope scope) {
        Section section = node.section("correction", "low", "design");
        Multifidelity.Correction correction = section.find("correction")
                .map(n -> n.keyword(Multifidelity.Correction.class))
                .orElse(Multifidelity.Correction.RATIO);
        return new Multifidelity(
                correction,
                section.find("low").map(n -> n.keyword(Multifidelity.Low.class)).orElse(Multifidelity.Low.DIRECT),
                section.find("design").map(n -> (int) n.whole(scope, 5, 2000)).orElse(60));
    }

    private static BasisOptions basis(Node node, Scope scope) {
        Section section = node.section("tolerance", "preconditioner", "check");
        return new BasisOptions(
                section.find("tolerance").map(n -> fraction(n, scope)).orElse(1e-3),
                section.find("preconditioner")
                        .map(n -> n.keyword(BasisOptions.Preconditioner.class))
                        .orElse(BasisOptions.Preconditioner.MEAN),
                section.has("check")
                        && section.get("check")
                                .keyword(List.of("none", "cokriging"))
                                .equals("cokriging"),
                node.where());
    }

    private static double fraction(Node node, Scope scope) {
        double value = node.positive(scope);
        if (value > 1) {
            throw node.error(node.label() + " is a fraction, such as 0.05 for 5 %, so it cannot be " + value);
        }
        return value;
    }
}
