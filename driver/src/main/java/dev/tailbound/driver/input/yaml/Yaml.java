package dev.tailbound.driver.input.yaml;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML 1.2, and so JSON. Tabs, which YAML forbids, are taken where their width cannot change the meaning. */
public final class Yaml {
    private static final int[] TAB_WIDTHS = {2, 4, 8};

    private Yaml() {}

    public static Node parse(String text, String file) {
        // No-break spaces come with text that was copied from a web page or a word processor.
        String spaced = text.replace('\u00a0', ' ').replace('\u202f', ' ').replace("\u200b", "");
        IntFunction<Location> lines = line -> new Location(file, line);
        try {
            return parse(spaced, "the study", lines);
        } catch (InvalidInputException refusal) {
            if (spaced.indexOf('\t') < 0) {
                throw refusal;
            }
            return parseWithTabs(spaced, lines);
        }
    }

    static Node parse(String text, String label, IntFunction<Location> lines) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 2)
                .build();
        try {
            return new TreeBuilder(new Parse(settings).parseString(text).iterator(), lines).document(label);
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            String context = e.getContextMark()
                    .filter(mark -> e.getContext() != null)
                    .map(mark -> ", " + e.getContext() + " that starts on line " + (mark.getLine() + 1))
                    .orElse("");
            throw new InvalidInputException(lines.apply(line), "not valid YAML: " + e.getProblem() + context + hint(e));
        } catch (ReaderException e) {
            int position = Math.max(0, text.indexOf(e.getCodePoint()));
            int line = 1
                    + (int) text.chars().limit(position).filter(c -> c == '\n').count();
            throw new InvalidInputException(
                    lines.apply(line), String.format("the character U+%04X cannot stand in YAML", e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InvalidInputException(lines.apply(0), "not valid YAML: " + e.getMessage());
        }
    }

    private static String hint(MarkedYamlEngineException e) {
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("mapping values") || problem.contains("block end")) {
            return ". Check the indentation, and put quotes around text that holds ': '";
        }
        return problem.contains("','") ? ". Check that each bracket is closed, and that commas part the items" : "";
    }

    private static Node parseWithTabs(String text, IntFunction<Location> lines) {
        List<Node> readings = new ArrayList<>();
        List<InvalidInputException> refusals = new ArrayList<>();
        for (int width : TAB_WIDTHS) {
            try {
                readings.add(parse(withoutTabs(text, width), "the study", lines));
            } catch (InvalidInputException refusal) {
                refusals.add(refusal);
            }
        }
        if (readings.isEmpty()) {
            throw refusals.get(0);
        }
        if (readings.stream().map(Node::toString).distinct().count() > 1) {
            int line = 1
                    + (int) text.lines()
                            .takeWhile(row -> !row.matches(" *\t.*"))
                            .count();
            throw new InvalidInputException(
                    lines.apply(line),
                    "tabs and spaces are mixed in the indentation, and the meaning depends on a tab's width."
                            + " Indent with spaces");
        }
        return readings.get(0);
    }

    private static String withoutTabs(String text, int width) {
        StringBuilder out = new StringBuilder();
        int column = 0;
        boolean indenting = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int count = c == '\t' && indenting ? width - column % width : 1;
            out.append(String.valueOf(c == '\t' ? ' ' : c).repeat(count));
            column = c == '\n' ? 0 : column + count;
            indenting = c == '\n' || (indenting && (c == ' ' || c == '\t' || c == '-'));
        }
        return out.toString();
    }
}
