package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.Study;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Names each solve by a digest of the model, the point to the last bit, and all else that is asked of it. */
public final class SolveKeys {
    private final List<String> names;
    private final int[] byName;
    private final String model;

    public SolveKeys(Study study) {
        List<String> variables = study.inputs().names();
        names = variables;
        byName = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(variables::get))
                .mapToInt(Integer::intValue)
                .toArray();
        model = Description.digest(
                Description.of("model", study.model(), names, true).toString());
    }

    public String of(Request request) {
        SortedMap<String, String> asked = Description.of("", request, names, true);
        // Derivatives are stored in the variables' order; nothing else depends on it.
        asked.put(".variables", request.derivatives() > 0 ? names.toString() : "");
        StringBuilder text = new StringBuilder(model).append(asked);
        for (int i : byName) {
            text.append(' ').append(Long.toHexString(Double.doubleToLongBits(request.variables()[i])));
        }
        return Description.digest(text.toString());
    }
}
