package dev.tailbound.driver.input.study;

import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.FarTruncated;
import dev.tailbound.common.probability.Fit;
import dev.tailbound.common.probability.Fixed;
import dev.tailbound.common.probability.Truncated;
import dev.tailbound.driver.input.csv.CsvColumn;
import dev.tailbound.driver.input.csv.DecimalMark;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one variable: a family with its native parameters, its moments or measurements, and perhaps a truncation. */
final class DistributionReader {
    private static final List<String> MOMENTS = List.of("mean", "std", "cov");
    private static final Pattern INFINITY =
            Pattern.compile("(?i)(?:\\+|([-\u2212\u2013]))?(?:\\.?inf|infinity|\u221e)");

    private final Scope scope;
    private final Folder folder;
    private final Map<String, Fit> fits = new LinkedHashMap<>();

    DistributionReader(Scope scope, Folder folder) {
        this.scope = scope;
        this.folder = folder;
    }

    /** Of the variables read so far that were fitted to measurements. */
    Map<String, Fit> fits() {
        return Collections.unmodifiableMap(fits);
    }

    Distribution read(String name, Node node) {
        Family family = family(node);
        Set<String> keys = new LinkedHashSet<>(List.of("distribution"));
        keys.addAll(family.parameters());
        keys.addAll(family == Family.TRIANGULAR ? List.of() : family == Family.EXPONENTIAL ? List.of("mean") : MOMENTS);
        keys.addAll(List.of("truncate", "fit"));
        Section section = node.section(List.copyOf(keys));
        try {
            Distribution whole = section.has("fit") ? fit(name, family, section) : parameters(family, section, scope);
            boolean cut = whole instanceof Truncated || whole instanceof FarTruncated;
            return section.has("truncate") && !cut ? truncate(whole, section.get("truncate"), scope) : whole;
        } catch (IllegalArgumentException impossible) {
            String problem = String.valueOf(impossible.getMessage());
            Node culprit = section.find(problem.split(" ", 2)[0]).orElse(node);
            throw culprit.error("variable " + node.label() + ": " + problem);
        }
    }

    private Distribution fit(String name, Family family, Section section) {
        List<String> ends = family == Family.BETA ? List.of("lower", "upper") : List.of();
        for (String key : section.keys()) {
            if (!List.of("distribution", "fit", "truncate").contains(key) && !ends.contains(key)) {
                throw section.get(key)
                        .error("variable '" + name + "' has both 'fit' and '" + key
                                + "'; the fit finds the parameters");
            }
        }
        Section source = section.get("fit").section("file", "column", "decimal");
        Node file = source.get("file");
        double[] values = CsvColumn.read(
                folder.read(file),
                file.text(),
                source.get("column").text(),
                source.read("decimal", mark -> mark.keyword(DecimalMark.Choice.class)));
        double[] range =
                ends.stream().mapToDouble(end -> section.get(end).number(scope)).toArray();
        double[] window = section.find("truncate")
                .map(given -> given.items(2).stream()
                        .mapToDouble(item -> end(item, scope))
                        .toArray())
                .orElse(null);
        // A measurement outside the range shows that the sample itself was not truncated.
        Fit fit = window != null && Arrays.stream(values).allMatch(x -> window[0] <= x && x <= window[1])
                ? Fit.truncated(family, values, new Interval(window[0], window[1]), range)
                : Fit.of(family, values, range);
        fits.put(name, fit);
        return fit.distribution();
    }

    private static Family family(Node node) {
        if (node.isScalar() && !node.text().contains(":")) {
            throw node.error("variable " + node.label() + " needs a distribution, such as {distribution: normal,"
                    + " mean: 1, std: 0.1}. A fixed value belongs under 'constants'");
        }
        Node family = node.peek("distribution");
        if (family == null) {
            String written =
                    Spelling.nearest("distribution", node.entries().keySet()).orElse("");
            boolean misspelt = written.length() > 3 && written.regionMatches(true, 0, "di", 0, 2);
            throw misspelt
                    ? node.entries()
                            .getOrDefault(written, node)
                            .error("unknown key '" + written + "' in " + node.label() + "."
                                    + Spelling.advice(written, List.of("distribution")))
                    : node.error("variable " + node.label() + " needs a value for 'distribution'");
        }
        return family.keyword(Family.class);
    }

    private static Distribution parameters(Family family, Section section, Scope scope) {
        if (MOMENTS.stream().noneMatch(section::has)) {
            return family.with(family.parameters().stream()
                    .mapToDouble(key -> section.get(key).number(scope))
                    .toArray());
        }
        for (String key : family == Family.BETA ? List.of("alpha", "beta") : family.parameters()) {
            if (section.has(key) && !MOMENTS.contains(key)) {
                throw section.get(key)
                        .error("variable " + section.node().label() + " has both '" + key
                                + "' and moments; give its own parameters or its moments, not both");
            }
        }
        if (family == Family.EXPONENTIAL) {
            return family.with(1 / section.get("mean").positive(scope));
        }
        double mean = section.get("mean").number(scope);
        String scatter = section.oneOf("std", "cov");
        double given = section.get(scatter).number(scope);
        if (given < 0) {
            throw new IllegalArgumentException(scatter + " must not be negative, but it is " + given);
        }
        if (scatter.equals("cov") && mean == 0 && given > 0) {
            throw new IllegalArgumentException("cov has no meaning with a mean of 0; give std");
        }
        double std = scatter.equals("cov") ? given * Math.abs(mean) : given;
        return family == Family.BETA
                ? Family.betaWithMoments(
                        mean,
                        std,
                        section.get("lower").number(scope),
                        section.get("upper").number(scope))
                : family.withMoments(mean, std);
    }

    private static Distribution truncate(Distribution whole, Node range, Scope scope) {
        double lower = end(range.items(2).get(0), scope);
        double upper = end(range.items(2).get(1), scope);
        if (whole instanceof Fixed && lower <= whole.mean() && whole.mean() <= upper) {
            return whole;
        }
        try {
            return Truncated.of(whole, lower, upper);
        } catch (IllegalArgumentException impossible) {
            throw new IllegalArgumentException("truncate is impossible: " + impossible.getMessage(), impossible);
        }
    }

    private static double end(Node node, Scope scope) {
        Matcher infinity = INFINITY.matcher(node.text());
        if (infinity.matches() && !scope.defines(node.text())) {
            return infinity.group(1) == null ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return node.number(scope);
    }
}
