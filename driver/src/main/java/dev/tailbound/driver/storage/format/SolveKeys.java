package dev.tailbound.driver.storage.format;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Names each solve by a digest of the model, its solver's revision, the point to the last bit, and all else that is asked
 * of it.
 */
public final class SolveKeys {
    private final List<String> names;
    private final int[] byName;
    private final String fingerprint;
    private final String plainSolver;
    private final String boundingSolver;

    public SolveKeys(Study study) {
        this(study.model(), study.inputs().names(), SolverRevisions.ALL);
    }

    SolveKeys(@Nullable ModelSpec model, List<String> variables, List<SolverRevisions.Correction> corrections) {
        names = variables;
        byName = IntStream.range(0, variables.size())
                .boxed()
                .sorted(Comparator.comparing(variables::get))
                .mapToInt(Integer::intValue)
                .toArray();
        fingerprint = Description.digest(ModelDescription.of(model, variables).text());
        String plain = fingerprint;
        String bounding = fingerprint;
        for (SolverRevisions.Correction correction : SolverRevisions.touching(model, variables.size(), corrections)) {
            plain += correction.boundsOnly() ? "" : "+" + correction.name();
            bounding += "+" + correction.name();
        }
        plainSolver = plain;
        boundingSolver = bounding;
    }

    /** The digest of the model, which is also the name of its solver at revision 1. */
    public String fingerprint() {
        return fingerprint;
    }

    /** The fingerprint, and the corrections that touch such a solve. An adaptive mesh is steered by bounds. */
    public String solver(Fidelity fidelity, boolean bounded) {
        return bounded || fidelity instanceof Fidelity.Adaptive ? boundingSolver : plainSolver;
    }

    public String of(Request request) {
        Description asked = new Description("", names)
                .kind("Request")
                .part("fidelity", request.fidelity(), SolveKeys::fidelity)
                .truth("bounded", request.bounded())
                .whole("derivatives", request.derivatives());
        // Derivatives are stored in the variables' order; nothing else depends on it.
        asked.entries().put(".variables", request.derivatives() > 0 ? "[" + String.join(", ", names) + "]" : "");
        StringBuilder text = new StringBuilder(solver(request.fidelity(), request.bounded())).append(asked.text());
        for (int i : byName) {
            text.append(' ').append(Long.toHexString(Double.doubleToLongBits(request.variables()[i])));
        }
        return Description.digest(text.toString());
    }

    /** More time or more attempts may mend a crash, so it is stored for these alone. */
    public static String ofCrash(String key, CrashPolicy policy) {
        return key + "/" + policy.timeout() + "/" + policy.retries();
    }

    /** For a point at which the study describes something impossible. */
    public static String ofInvalid(String key) {
        return key + "/invalid";
    }

    private static void fidelity(Description at, Fidelity fidelity) {
        if (fidelity instanceof Fidelity.Exact) {
            at.kind("Exact");
        } else if (fidelity instanceof Fidelity.Uniform uniform) {
            at.kind("Uniform").number("size", uniform.size());
        } else if (fidelity instanceof Fidelity.Adaptive adaptive) {
            at.kind("Adaptive")
                    .number("relative", adaptive.relative())
                    .number("absolute", adaptive.absolute())
                    .number("margin", adaptive.margin())
                    .formula("limit_state", adaptive.limitState());
        } else if (fidelity instanceof Fidelity.Reduced reduced) {
            at.kind("Reduced")
                    .number("size", reduced.size())
                    .list("snapshots", reduced.snapshots(), (item, point) -> item.items(point, Description::number))
                    .whole("preconditioner", reduced.preconditioner())
                    .number("tolerance", reduced.tolerance());
        } else if (fidelity instanceof Fidelity.Shared shared) {
            at.kind("Shared")
                    .list(
                            "mesh",
                            shared.mesh(),
                            (item, step) -> item.part("point", step.point(), SolveKeys::point)
                                    .part("target", step.target(), SolveKeys::fidelity))
                    .text("outputs", shared.outputs().toString())
                    .list("earlier", shared.earlier(), SolveKeys::point)
                    .whole("known", shared.known())
                    .variables("variables");
        } else if (fidelity instanceof Fidelity.Elements elements) {
            at.kind("Elements")
                    .whole("count", elements.count())
                    .list("reference", elements.reference(), Description::number);
        } else {
            throw ModelDescription.unknown(fidelity);
        }
    }

    private static void point(Description at, List<Double> point) {
        at.bytes(ProjectionFormat.bytes(
                point.stream().mapToDouble(Double::doubleValue).toArray()));
    }
}
