package dev.tailbound.driver.input.study;

import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.fit.Fit;
import dev.tailbound.common.fit.Measurements;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Conditional;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.Law;
import dev.tailbound.common.probability.Normal;
import dev.tailbound.driver.input.csv.CsvColumn;
import dev.tailbound.driver.input.csv.DecimalMark;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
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

    private static final List<String> OTHER_KEYS = List.of("distribution", "truncate", "fit", "characteristic");
    private static final Pattern INFINITY =
            Pattern.compile("(?i)(?:\\+|([-\u2212\u2013]))?(?:\\.?inf|infinity|\u221e)");

    private final Scope scope;
    private final Folder folder;
    private final Map<String, Fit> fits = new LinkedHashMap<>();
    private final Map<String, Double> characteristic = new LinkedHashMap<>();

    DistributionReader(Scope scope, Folder folder) {
        this.scope = scope;
        this.folder = folder;
    }

    /** Of the variables read so far that were fitted to measurements. */
    Map<String, Fit> fits() {
        return Collections.unmodifiableMap(fits);
    }

    /** The probability that names each variable's characteristic value, where it has one. */
    Map<String, Double> characteristic() {
        return Collections.unmodifiableMap(characteristic);
    }

    /** A conditional variable comes back with a placeholder for its own distribution. */
    Distribution read(String name, Node node) {
        return read(name, node, List.of());
    }

    /** The same from a mapping that also has {@code otherKeys}, which the caller reads. */
    Distribution read(String name, Node node, List<String> otherKeys) {
        Family family = family(node);
        Set<String> keys = new LinkedHashSet<>(List.of("distribution"));
        keys.addAll(family.parameters());
        keys.addAll(family.moments());
        keys.addAll(family.shifts() ? List.of("location") : List.of());
        keys.addAll(OTHER_KEYS);
        keys.addAll(otherKeys);
        Section section = node.section(List.copyOf(keys));
        section.find("characteristic").ifPresent(level -> {
            double p = level.number(scope);
            if (!(p > 0 && p < 1)) {
                throw level.error(
                        "'characteristic' is the probability of a quantile, such as 0.05, so it cannot be " + p);
            }
            characteristic.put(name, p);
        });
        try {
            if (section.has("fit")) {
                return fit(name, family, section, otherKeys);
            }
            Law law = law(name, family, section);
            return law.parents().isEmpty() ? law.at() : new Conditional(law, new Normal(0, 1), node.where());
        } catch (IllegalArgumentException impossible) {
            String problem = String.valueOf(impossible.getMessage());
            Node culprit = section.find(problem.split(" ", 2)[0]).orElse(node);
            throw culprit.error("variable " + node.label() + ": " + problem);
        }
    }

    private Distribution fit(String name, Family family, Section section, List<String> otherKeys) {
        boolean located = section.has("location") && (family.shifts() || family == Family.GENERALIZED_PARETO);
        List<String> kept =
                family == Family.BETA ? List.of("lower", "upper") : located ? List.of("location") : List.of();
        for (String key : section.keys()) {
            if (!OTHER_KEYS.contains(key) && !kept.contains(key) && !otherKeys.contains(key)) {
                throw section.get(key)
                        .error("variable '" + name + "' has both 'fit' and '" + key
                                + "'; the fit finds the parameters");
            }
        }
        Section source = section.get("fit").section("file", "column", "decimal", "uncertain");
        Node file = source.get("file");
        Measurements sample = CsvColumn.read(
                folder.read(file),
                file.text(),
                source.get("column").text(),
                source.read("decimal", mark -> mark.keyword(DecimalMark.Choice.class)));
        boolean uncertain = source.find("uncertain")
                .map(flag -> flag.keyword(List.of("true", "false")).equals("true"))
                .orElse(false);
        double[] given =
                kept.stream().mapToDouble(key -> section.get(key).number(scope)).toArray();
        double[] ends = section.find("truncate")
                .map(range -> range.items(2).stream()
                        .mapToDouble(item -> isInfinite(item) ? end(item).value() : item.number(scope))
                        .toArray())
                .orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        // A measurement outside the range shows that the sample itself was not truncated.
        boolean inside = Arrays.stream(sample.all()).allMatch(x -> ends[0] <= x && x <= ends[1]);
        if (uncertain && !inside) {
            throw section.get("truncate")
                    .error("with 'uncertain', every measurement of '" + name + "' must lie within 'truncate'");
        }
        Fit fit = Fit.of(
                family,
                sample,
                inside && sample.size() > 0 ? new Interval(ends[0], ends[1]) : Fit.EVERYWHERE,
                uncertain,
                given);
        fits.put(name, fit);
        return inside ? fit.distribution() : Law.truncated(fit.distribution(), ends[0], ends[1]);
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

    private Law law(String name, Family family, Section section) {
        boolean moments = family.moments().stream().anyMatch(section::has);
        List<String> needed = new ArrayList<>(moments ? List.of("mean") : family.parameters());
        if (moments) {
            for (String key : family == Family.BETA ? List.of("alpha", "beta") : family.parameters()) {
                if (section.has(key) && !family.moments().contains(key)) {
                    throw section.get(key)
                            .error("variable " + section.node().label() + " has both '" + key
                                    + "' and moments; give its own parameters or its moments, not both");
                }
            }
            needed.addAll(family == Family.EXPONENTIAL ? List.of() : List.of(section.oneOf("std", "cov")));
            needed.addAll(family == Family.BETA ? List.of("lower", "upper") : List.of());
        }
        needed.addAll(family.shifts() && section.has("location") ? List.of("location") : List.of());
        Map<String, Formula> parameters = new LinkedHashMap<>();
        needed.forEach(key -> parameters.put(key, ofEarlier(name, section.get(key))));
        return new Law(
                family,
                parameters,
                section.find("truncate")
                        .map(range -> range.items(2).stream()
                                .map(item -> isInfinite(item) ? end(item) : ofEarlier(name, item))
                                .toList())
                        .orElse(List.of()));
    }

    private Formula ofEarlier(String name, Node node) {
        Formula formula = node.formula(scope);
        int later = scope.slots().contains(name)
                ? formula.slots().nextSetBit(scope.slots().indexOf(name))
                : formula.slots().nextSetBit(0);
        if (later >= 0) {
            throw node.error(node.label() + " depends on '" + scope.slots().get(later)
                    + "', but may use only the variables listed before '" + name + "'");
        }
        return formula;
    }

    private boolean isInfinite(Node node) {
        return INFINITY.matcher(node.text()).matches() && !scope.defines(node.text());
    }

    private static Formula end(Node infinite) {
        Matcher parts = INFINITY.matcher(infinite.text());
        return Formula.constant(
                parts.matches() && parts.group(1) != null ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY,
                infinite.where());
    }
}
