package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.solve.Models;

/** Solves the structure of a study directly. */
final class Structures {
    private Structures() {}

    static Solution solve(Study study, Fidelity fidelity, double... variables) {
        return Models.build(study.model())
                .solve(variables.length == 0 ? study.inputs().means() : variables, fidelity, true);
    }

    static Solution solve(Study study, double size, double... variables) {
        return solve(study, new Fidelity.Uniform(size), variables);
    }

    /** A study of one idle variable around the lines of a {@code model} section. */
    static Study model(String lines, String... settings) {
        return Studies.read(
                "variables:\n  q: {distribution: normal, mean: 1, std: 0.1}\nlimit_state: q\nmodel:\n"
                        + lines.indent(2),
                settings);
    }

    /** The output's bounds hold {@code exact}, to the rounding of a reference of six digits if there is one. */
    static void assertHolds(Quantity output, double exact, double rounding) {
        assertThat(exact)
                .isBetween(output.bounds().lower() - rounding, output.bounds().upper() + rounding);
    }
}
