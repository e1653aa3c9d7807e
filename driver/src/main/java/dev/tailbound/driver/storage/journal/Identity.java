package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** What a run folder belongs to: a study's name, the names of its variables, and its model. */
public record Identity(int format, String name, List<String> variables, Map<String, String> model) {
    private static final String FILE = "identity.json";
    private static final int FORMAT = 1;
    private static final int LISTED = 6;

    /**
     * Gives the folder to this study if it has no owner yet.
     *
     * @throws InvalidInputException saying what differs, if it belongs to another
     */
    public static void bind(Store folder, Study study) throws IOException {
        List<String> names = study.inputs().names();
        Identity own = new Identity(
                FORMAT,
                study.name(),
                names.stream().sorted().toList(),
                Description.of("model", study.model(), names, false));
        Identity owner = folder.read(FILE).flatMap(Identity::parse).orElse(null);
        if (owner == null) {
            // A torn file is replaced. That is safe, since each solve's key holds its model as well.
            folder.write(FILE, Json.bytes(Json.of(own)));
            return;
        }
        Location where = new Location(folder.locate(""), 0);
        if (owner.format > FORMAT) {
            throw new InvalidInputException(where, "this folder was written by a newer version of Tailbound");
        }
        List<String> differences = owner.differences(own);
        if (!differences.isEmpty()) {
            String more = differences.size() > LISTED ? "\n  and " + (differences.size() - LISTED) + " more" : "";
            throw new InvalidInputException(
                    where,
                    "this folder belongs to another study or model; choose another with --out. What differs:\n  "
                            + String.join("\n  ", differences.subList(0, Math.min(LISTED, differences.size())))
                            + more);
        }
    }

    private static Optional<Identity> parse(byte[] stored) {
        try {
            return Optional.ofNullable(Json.MAPPER.readValue(stored, Identity.class))
                    .filter(found -> found.format > FORMAT
                            || (found.name != null && found.variables != null && found.model != null));
        } catch (IOException torn) {
            return Optional.empty();
        }
    }

    private List<String> differences(Identity now) {
        List<String> found = new ArrayList<>();
        compare("name", name, now.name, found);
        compare("variables", variables.toString(), now.variables.toString(), found);
        TreeSet<String> paths = new TreeSet<>(model.keySet());
        paths.addAll(now.model.keySet());
        paths.forEach(path ->
                compare(path, model.getOrDefault(path, "absent"), now.model.getOrDefault(path, "absent"), found));
        return found;
    }

    private static void compare(String what, String before, String now, List<String> found) {
        if (!before.equals(now)) {
            boolean digests = before.startsWith("#") || now.startsWith("#");
            found.add(what + (digests ? " has changed" : " was " + before + ", and is now " + now));
        }
    }
}
