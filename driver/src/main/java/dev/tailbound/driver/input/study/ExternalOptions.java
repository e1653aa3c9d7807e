package dev.tailbound.driver.input.study;

import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.driver.input.structure.StructureReader;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.List;

/** The keys that the {@code command} and {@code java} models share. */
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

    /** The items of a list, or a lone value as the only item. */
    static List<Node> oneOrMore(Node node) {
        return node.isScalar() ? List.of(node) : node.items();
    }
}
