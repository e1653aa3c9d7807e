package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.CrashPolicy.OnError;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code on_error}. A crashed point is given a limit state of the size that the others have, negative to
 * count it as a failure or positive to count it as safe. A bracket runs the method both ways and joins the results.
 */
public final class Crashes {
    private final OnError onError;
    private final Map<String, Double> sizes = new HashMap<>();
    private boolean tolerated;
    private double sign = -1;
    private double totalSize;
    private long observed;
    private @Nullable String first;

    Crashes(OnError onError) {
        this.onError = onError;
    }

    /** Runs a method, and counts its crashed points as the study says. Outside this call a crash is an error. */
    public Estimate counting(Supplier<Estimate> method) {
        tolerated = onError != OnError.ABORT;
        Estimate asFailed = method.get();
        if (first == null) {
            return asFailed;
        }
        if (onError == OnError.FAILED) {
            return asFailed.with(List.of(warning("counted as failures")), List.of());
        }
        sign = 1;
        Estimate asSafe = method.get();
        String counted = String.format(
                Locale.ROOT,
                "counted both ways: Pf is %.3e with them as failures, and %.3e with them as safe. The result gives the"
                        + " first%s",
                asFailed.pf(),
                asSafe.pf(),
                asFailed.interval() == null ? "" : ", and its interval holds both");
        return join(asFailed, asSafe).with(List.of(warning(counted)), List.of());
    }

    boolean tolerated() {
        return tolerated;
    }

    Evaluation observe(Evaluation evaluation) {
        if (Double.isFinite(evaluation.g().raw())) {
            totalSize += Math.abs(evaluation.g().raw());
            observed++;
        }
        return evaluation;
    }

    Evaluation standIn(String key, Request request, String description) {
        first = first == null ? description : first;
        double g = sign * sizes.computeIfAbsent(key, unused -> totalSize > 0 ? totalSize / observed : 1);
        return new Evaluation(LimitState.NO_MODEL, new Quantity(g, request.bounded() ? Interval.point(g) : null), true);
    }

    private String warning(String counted) {
        return sizes.size() + " solves failed, and were " + counted + ". The first: " + first;
    }

    private static Estimate join(Estimate a, Estimate b) {
        return new Estimate(
                a.pf(),
                a.cov(),
                a.interval() == null || b.interval() == null
                        ? null
                        : a.interval().hull(b.interval()),
                a.errors(),
                a.meshError(),
                a.population(),
                a.formulaCalls(),
                a.reason() == null && b.reason() != null
                        ? "with the failed solves counted as safe, " + b.reason()
                        : a.reason(),
                Stream.concat(a.warnings().stream(), b.warnings().stream())
                        .distinct()
                        .toList(),
                a.findings());
    }
}
