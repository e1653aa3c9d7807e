package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.storage.format.IdentityFormat;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Binds a run folder to one study: its name, the names of its variables, and its model. */
public final class Identity {
    private static final int LISTED = 6;

    private Identity() {}

    /**
     * Gives the folder to this study if it has no owner yet.
     *
     * @return whether the study owned it before
     * @throws InvalidInputException saying what differs, if it belongs to another
     */
    public static boolean bind(Store folder, Study study) throws IOException {
        IdentityFormat.Owner own = IdentityFormat.Owner.of(study);
        IdentityFormat.Owner owner;
        try {
            owner = folder.read(IdentityFormat.FILE)
                    .flatMap(IdentityFormat::read)
                    .orElse(null);
        } catch (MalformedException e) {
            throw new InvalidInputException(
                    new Location(folder.locate(IdentityFormat.FILE), 0),
                    "cannot tell whose folder this is: " + e.getMessage());
        }
        if (owner == null) {
            // A torn file is replaced. That is safe, since each solve's key holds its model as well.
            folder.write(IdentityFormat.FILE, IdentityFormat.write(own));
            return false;
        }
        List<String> differences = differences(owner, own);
        if (!differences.isEmpty()) {
            String more = differences.size() > LISTED ? "\n  and " + (differences.size() - LISTED) + " more" : "";
            throw new InvalidInputException(
                    new Location(folder.locate(""), 0),
                    "this folder belongs to another study or model; choose another with --out. What differs:\n  "
                            + String.join("\n  ", differences.subList(0, Math.min(LISTED, differences.size()))) + more);
        }
        return true;
    }

    private static List<String> differences(IdentityFormat.Owner before, IdentityFormat.Owner now) {
        List<String> found = new ArrayList<>();
        compare("name", before.name(), now.name(), found);
        compare("variables", before.variables().toString(), now.variables().toString(), found);
        TreeSet<String> paths = new TreeSet<>(before.model().keySet());
        paths.addAll(now.model().keySet());
        paths.forEach(path -> compare(
                path, before.model().getOrDefault(path, "absent"), now.model().getOrDefault(path, "absent"), found));
        return found;
    }

    private static void compare(String what, String before, String now, List<String> found) {
        if (!before.equals(now)) {
            boolean digests = before.startsWith("#") || now.startsWith("#");
            found.add(what + (digests ? " has changed" : " was " + before + ", and is now " + now));
        }
    }
}
