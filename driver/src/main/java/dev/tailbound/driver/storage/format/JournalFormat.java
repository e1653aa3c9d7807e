package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.worker.solve.Outcome;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;

/**
 * A file of the journal: a line with the format, and then for each solve a line with a CRC-32 of the rest, the key, the
 * word {@code solved} or {@code failed}, and JSON. Format 2 adds to each finished solve the {@code request} that led to it.
 */
public final class JournalFormat {
    private static final String MAGIC = "tailbound-journal ";
    private static final int FORMAT = 2;

    /** The first line of a new file. */
    public static final String HEADER = MAGIC + FORMAT + "\n";

    /** A file as it was read. A line is damaged if its checksum is wrong or it does not parse. */
    public record Contents(List<JournalEntry> entries, int damagedLines) {}

    private JournalFormat() {}

    public static String line(JournalEntry entry) {
        ObjectNode json = Json.object();
        String kind;
        if (entry.outcome() instanceof Outcome.Solved solved) {
            kind = "solved";
            json.set("request", origin(Objects.requireNonNull(entry.origin())));
            json.set("solution", SolutionFormat.write(solved.solution()));
        } else {
            kind = "failed";
            json.put("cause", ((Outcome.Failed) entry.outcome()).cause());
        }
        String rest = entry.key() + " " + kind + " " + json;
        return checksum(rest) + " " + rest + "\n";
    }

    /**
     * Reads every line that is sound.
     *
     * @throws MalformedException if the file is of a newer format
     */
    public static Contents read(byte[] file) {
        List<JournalEntry> entries = new ArrayList<>();
        int format = 1;
        int damaged = 0;
        for (String line : new String(file, StandardCharsets.UTF_8).lines().toList()) {
            if (line.startsWith(MAGIC) && line.matches(MAGIC + "[0-9]{1,3}")) {
                format = Integer.parseInt(line.substring(MAGIC.length()));
                if (format > FORMAT) {
                    throw new MalformedException("it was written by a newer version of Tailbound");
                }
                continue;
            }
            try {
                entries.add(entry(line, format));
            } catch (MalformedException e) {
                damaged++;
            }
        }
        return new Contents(entries, damaged);
    }

    private static JournalEntry entry(String line, int format) {
        String[] fields = line.split(" ", 4);
        if (fields.length < 4 || !fields[0].equals(checksum(line.substring(fields[0].length() + 1)))) {
            throw new MalformedException("its checksum is wrong");
        }
        Stored json = Stored.parse(fields[3].getBytes(StandardCharsets.UTF_8));
        return switch (fields[2]) {
            case "solved" ->
                new JournalEntry(
                        fields[1],
                        new Outcome.Solved(SolutionFormat.read(json.field("solution"))),
                        format > 1 ? origin(json.field("request")) : null);
            case "failed" ->
                new JournalEntry(
                        fields[1], new Outcome.Failed(json.field("cause").text(), Map.of()), null);
            default -> throw new MalformedException("'" + fields[2] + "' is no kind of outcome");
        };
    }

    private static ObjectNode origin(JournalEntry.Origin origin) {
        ObjectNode json = Json.object().put("solver", origin.solver());
        ObjectNode point = json.putObject("point");
        origin.point().forEach(point::put);
        json.set("fidelity", fidelity(origin.fidelity()));
        return json.put("bounded", origin.bounded());
    }

    private static JournalEntry.Origin origin(Stored json) {
        return new JournalEntry.Origin(
                json.field("solver").text(),
                json.field("point").map(Stored::number),
                fidelity(json.field("fidelity")),
                json.field("bounded").truth());
    }

    private static ObjectNode fidelity(Fidelity fidelity) {
        ObjectNode json = Json.object();
        if (fidelity instanceof Fidelity.Exact) {
            return json.put("type", "exact");
        } else if (fidelity instanceof Fidelity.Uniform uniform) {
            return json.put("type", "uniform").put("size", uniform.size());
        } else if (fidelity instanceof Fidelity.Adaptive adaptive) {
            return json.put("type", "adaptive")
                    .put("relative", adaptive.relative())
                    .put("absolute", adaptive.absolute())
                    .put("margin", adaptive.margin());
        } else if (fidelity instanceof Fidelity.Reduced reduced) {
            return json.put("type", "reduced").put("size", reduced.size()).put("tolerance", reduced.tolerance());
        } else if (fidelity instanceof Fidelity.Shared) {
            return json.put("type", "shared");
        } else if (fidelity instanceof Fidelity.Elements elements) {
            return json.put("type", "elements").put("count", elements.count());
        }
        throw ModelDescription.unknown(fidelity);
    }

    private static Fidelity fidelity(Stored json) {
        return switch (json.field("type").text()) {
            case "exact" -> new Fidelity.Exact();
            case "uniform" -> new Fidelity.Uniform(json.field("size").number());
            case "adaptive" ->
                new Fidelity.Adaptive(
                        json.field("relative").number(),
                        json.field("absolute").number(),
                        json.field("margin").number(),
                        null);
            case "reduced" ->
                new Fidelity.Reduced(
                        json.field("size").number(),
                        List.of(),
                        -1,
                        json.field("tolerance").number());
            case "shared" -> new Fidelity.Shared(List.of(), List.of(), List.of(), -1);
            case "elements" -> new Fidelity.Elements(json.field("count").integer(), List.of());
            default -> throw json.field("type").wrong("a kind of fidelity");
        };
    }

    static String checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
