package dev.tailbound.driver.input.study;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.fit.Fit;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Fixed;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.Uniform;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code time} and {@code processes}. */
final class TimeReader {
    private static final int MOST_PROCESSES = 20;

    /** The most correlation lengths, or expected pulses, of one process in the span. */
    private static final double MOST_VALUES = 100_000;

    private final DistributionReader distributions;
    private final JointDistribution inputs;
    private final @Nullable TimeSpec spec;

    /** The slots of {@code lasting} are the {@code declared} variables, and then the cells of any random fields. */
    TimeReader(Section study, Scope lasting, JointDistribution declared, Folder folder) {
        Scope scope = lasting.withSlots(names(study));
        distributions = new DistributionReader(scope, folder);
        if (!study.has("time")) {
            inputs = declared;
            spec = null;
            return;
        }
        double span = study.get("time").section("span").get("span").positive(scope);
        int first = declared.names().size();
        int slot = lasting.slots().size();
        List<Distribution> marginals = new ArrayList<>(Collections.nCopies(slot - first, new Fixed(1)));
        marginals.add(new Uniform(0, span));
        List<TimeSpec.RandomProcess> processes = new ArrayList<>();
        for (Map.Entry<String, Node> entry : study.entries("processes").entrySet()) {
            marginals.add(marginal(entry.getKey(), entry.getValue(), distributions));
            processes.add(process(slot + 1 + processes.size(), entry.getValue(), span, scope));
        }
        spec = new TimeSpec(span, slot, List.copyOf(processes));
        try {
            inputs = declared.followedBy(
                            scope.slots().subList(first, scope.slots().size()), marginals)
                    .withConditionalMarginals();
        } catch (NoValueException impossible) {
            throw study.get("processes").error(String.valueOf(impossible.getMessage()));
        }
    }

    /** The inputs that follow the variables: {@code t}, and then the processes. There are none without {@code time}. */
    static List<String> names(Section study) {
        if (!study.has("time")) {
            if (!study.entries("processes").isEmpty()) {
                throw study.get("processes").error("'processes' needs a span of time, such as 'time: {span: 50}'");
            }
            return List.of();
        }
        if (study.entries("processes").size() > MOST_PROCESSES) {
            throw study.get("processes").error("'processes' has more entries than the limit of " + MOST_PROCESSES);
        }
        return Stream.concat(Stream.of(TimeSpec.NAME), study.entries("processes").keySet().stream())
                .toList();
    }

    /** The means of all the inputs, for a first look at the model. Those of a field's cells are placeholders. */
    double[] means() {
        return inputs.means();
    }

    /** The variables and the cells, followed by {@code t} and the processes. */
    JointDistribution addTo(JointDistribution lasting) {
        int size = inputs.names().size();
        return spec == null
                ? lasting
                : lasting.followedBy(
                        inputs.names().subList(spec.slot(), size),
                        inputs.marginals().subList(spec.slot(), size));
    }

    /** The variables' fits, and then those of the processes. */
    Map<String, Fit> withFits(Map<String, Fit> others) {
        Map<String, Fit> all = new LinkedHashMap<>(others);
        all.putAll(distributions.fits());
        return Collections.unmodifiableMap(all);
    }

    @Nullable
    TimeSpec spec() {
        return spec;
    }

    private static Distribution marginal(String name, Node node, DistributionReader distributions) {
        Distribution marginal = distributions.read(name, node, List.of("correlation", "pulses"));
        Fit fit = distributions.fits().get(name);
        if (fit != null && fit.uncertain()) {
            throw node.error("the fit of the process '" + name + "' cannot be 'uncertain'. Make its parameters"
                    + " variables instead, and use their names here");
        }
        if (!distributions.characteristic().isEmpty()) {
            throw node.error("a process takes no 'characteristic', as a lifetime has no design point");
        }
        return marginal;
    }

    private static TimeSpec.RandomProcess process(int slot, Node node, double span, Scope scope) {
        Node correlation = node.peek("correlation");
        Node pulses = node.peek("pulses");
        TimeSpec.RandomProcess process;
        if (correlation != null && pulses == null) {
            process = new TimeSpec.RandomProcess(slot, AutocorrelationReader.read(correlation, scope, 1), 0);
        } else if (pulses != null && correlation == null) {
            process = new TimeSpec.RandomProcess(
                    slot, null, pulses.section("rate").get("rate").positive(scope));
        } else {
            throw node.error("the process " + node.label() + " needs either 'correlation' or 'pulses'"
                    + (pulses == null ? ". A value that stays the same belongs under 'variables'" : ", not both"));
        }
        if (process.values(span) > MOST_VALUES) {
            throw node.error(String.format(
                    Locale.ROOT,
                    "the span holds %.3g %s of %s, and the limit is %.0f. Describe its largest value in a longer period,"
                            + " as pulses",
                    process.values(span),
                    pulses == null ? "correlation lengths" : "pulses",
                    node.label(),
                    MOST_VALUES));
        }
        return process;
    }
}
