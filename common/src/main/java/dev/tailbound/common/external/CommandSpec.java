package dev.tailbound.common.external;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.Components;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import java.util.List;
import java.util.Map;

/**
 * A model that is a program.
 *
 * @param command the program and its arguments
 * @param templates by the names that they get in the program's directory
 * @param files the same, but copied as they are
 */
public record CommandSpec(
        List<Template> command,
        Map<String, Template> templates,
        Map<String, byte[]> files,
        List<Output> outputs,
        List<Fidelity> fidelities,
        CrashPolicy crashPolicy)
        implements ModelSpec {
    /** The first group of the last match of {@code regex} in {@code file}, which may be stdout or stderr. */
    public record Reader(String file, String regex) {}

    /** An output, with the readers of its lower and upper bound, or none. */
    public record Output(String name, Reader value, List<Reader> bounds, Location where) {}

    @Override
    public boolean reads(int variable) {
        return Components.formulas(this).anyMatch(formula -> formula.uses(variable));
    }

    @Override
    public List<Declared> declaredOutputs() {
        return outputs.stream()
                .map(output -> new Declared(output.name(), !output.bounds().isEmpty(), output.where()))
                .toList();
    }
}
