package dev.tailbound.driver.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A result in plain words. */
final class Verdict {
    private static final Map<String, String> REMEDIES = Map.of(
            "sampling", "A smaller cov or tolerance, or a larger population, narrows it.",
            "surrogate", "More solves narrow it.",
            "time", "A smaller cov or tolerance shortens the time step.",
            "mesh", "A finer mesh, or a smaller tolerance, narrows it.");

    private Verdict() {}

    static List<String> sentences(JsonNode result) {
        List<String> sentences = new ArrayList<>();
        if (result.has("reason")) {
            sentences.add("Do not rely on this result. The run did not converge: "
                    + result.path("reason").asText() + ".");
        }
        double pf = result.path("pf").asDouble();
        sentences.add(
                pf == 0
                        ? "No failure was found."
                        : "The probability of failure is " + figure(result.path("pf"))
                                + (pf < 0.2
                                        ? String.format(
                                                Locale.ROOT,
                                                ", or about 1 in %,.0f",
                                                new BigDecimal(1 / pf, new MathContext(2)))
                                        : "")
                                + (result.hasNonNull("beta")
                                        ? String.format(
                                                Locale.ROOT,
                                                " (reliability index β = %.3f)",
                                                result.path("beta").asDouble())
                                        : "")
                                + ".");
        if (result.has("lifetime")) {
            JsonNode end = result.path("lifetime").path(result.path("lifetime").size() - 1);
            sentences.add("That is for any time up to t = " + end.path("t").asText()
                    + (end.hasNonNull("rate")
                            ? ". By then, survivors fail at a rate of " + figure(end.path("rate"))
                                    + " in a unit of t: the yearly rate, if t is in years."
                            : "."));
        }
        if (result.has("pf_range")) {
            sentences.add(
                    "That is an average over the parameters that the measurements allow. The true value lies between "
                            + figure(result.at("/pf_range/0")) + " and " + figure(result.at("/pf_range/1"))
                            + ", with a credibility of 95 %.");
        }
        JsonNode interval = result.path("interval");
        sentences.add(
                interval.isArray()
                        ? "With the errors that the method controls, it lies between " + figure(interval.path(0))
                                + " and " + figure(interval.path(1)) + ". The statistical ones count at 95 %."
                        : "This method replaces the limit state by a simple shape, and gives no interval.");
        result.path("errors")
                .propertyStream()
                .filter(error -> interval.isArray() && error.getValue().isArray())
                .max(Comparator.comparingDouble(
                        error -> error.getValue().path(1).asDouble()
                                - error.getValue().path(0).asDouble()))
                .ifPresent(error -> sentences.add(
                        "The largest of them is the " + error.getKey() + " error. " + REMEDIES.get(error.getKey())));
        sentences.add(
                switch (result.path("mesh_error").asText()) {
                    case "bounded" ->
                        !result.has("cascade")
                                ? "Each solve's mesh error is bounded; the interval also rests on a surrogate and a sample."
                                : result.path("certified").asBoolean()
                                        ? "The result is certified: strict bounds on the exact solution settled every point, or it was counted both ways. Only the sampling is statistical."
                                        : "No surrogate was used, but some bounds are widened by an estimate, so the result is not certified.";
                    case "extrapolated" -> "The mesh error is extrapolated, which is an estimate and not a bound.";
                    case "uncontrolled" -> "The mesh error is not included, and may be larger than all the rest.";
                    default -> "The study has no mesh.";
                });
        return sentences;
    }

    private static String figure(JsonNode probability) {
        return String.format(Locale.ROOT, "%.3e", probability.asDouble());
    }
}
