package dev.tailbound.worker.external;

import dev.tailbound.common.external.CommandSpec;
import dev.tailbound.common.fault.CrashException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs a program in a fresh directory for each attempt, and reads its outputs. */
public final class CommandModel implements Model {
    private final CommandSpec spec;

    public CommandModel(CommandSpec spec) {
        this.spec = spec;
    }

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        double[] slots = slots(variables, fidelity);
        List<String> command = spec.command().stream()
                .map(word -> new String(word.fill(slots), StandardCharsets.UTF_8))
                .toList();
        Map<String, byte[]> inputs = new LinkedHashMap<>(spec.files());
        spec.templates().forEach((name, template) -> inputs.put(name, template.fill(slots)));
        return Attempts.solve(spec.crashPolicy(), () -> attempt(command, inputs, bounded));
    }

    @Override
    public void validate(double[] variables) {
        for (Fidelity fidelity : spec.fidelities()) {
            Stream.concat(spec.command().stream(), spec.templates().values().stream())
                    .forEach(template -> template.fill(slots(variables, fidelity)));
        }
    }

    private static double[] slots(double[] variables, Fidelity fidelity) {
        return DoubleStream.concat(Arrays.stream(variables), DoubleStream.of(Attempts.meshSize(fidelity)))
                .toArray();
    }

    private List<Quantity> attempt(List<String> command, Map<String, byte[]> inputs, boolean bounded) {
        try (Scratch scratch = Scratch.with(inputs)) {
            try {
                Subprocess.run(command, scratch, spec.crashPolicy().timeout());
                List<Quantity> outputs = new ArrayList<>();
                for (CommandSpec.Output output : spec.outputs()) {
                    double[] numbers = new double[bounded ? 1 + output.bounds().size() : 1];
                    for (int i = 0; i < numbers.length; i++) {
                        CommandSpec.Reader reader =
                                i == 0 ? output.value() : output.bounds().get(i - 1);
                        numbers[i] = OutputFile.number(scratch.file(reader.file()), reader);
                    }
                    outputs.add(Attempts.quantity(output.name(), numbers));
                }
                return outputs;
            } catch (CrashException crash) {
                throw new CrashException(String.valueOf(crash.getMessage()), scratch.evidence(command, inputs));
            }
        } catch (IOException e) {
            // Not a crash: a full disk says nothing about the point, and must not be counted as its failure.
            throw new UncheckedIOException("cannot run the command in a temporary directory: " + e.getMessage(), e);
        }
    }
}
