package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.fault.CrashException;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.external.Shell;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the inputs and logs of failed solves under {@code failed/}, where the user can repeat them. */
public final class FailedSolveFiles {
    private static final int MOST_KEPT = 100;

    private final @Nullable Store folder;
    private int kept;

    private FailedSolveFiles(@Nullable Store folder) {
        this.folder = folder;
    }

    public static FailedSolveFiles in(Store folder) {
        return new FailedSolveFiles(folder);
    }

    /** For a solve that has no run folder: a new temporary folder is made when one fails. */
    public static FailedSolveFiles temporary() {
        return new FailedSolveFiles(null);
    }

    /** Stores the files, and returns a sentence that says how to repeat the solve; nothing if none were stored. */
    synchronized String keep(String key, String point, Outcome.Failed failure) {
        if (failure.evidence().isEmpty() || kept++ >= MOST_KEPT) {
            return "";
        }
        String name = "failed/" + key.substring(0, 12);
        try {
            Store store = folder != null
                    ? folder
                    : Store.open(Files.createTempDirectory("tailbound-").toString());
            store.delete(name);
            for (Map.Entry<String, byte[]> file : failure.evidence().entrySet()) {
                store.write(name + "/" + file.getKey(), file.getValue());
            }
            String rerun = Store.isLocal(store.locate(name))
                    ? "sh "
                            + Shell.quote(Path.of(store.locate(name + "/" + CrashException.RERUN))
                                    .toAbsolutePath()
                                    .toString())
                    : "hadoop fs -get " + Shell.quote(store.locate(name)) + " case && sh case/" + CrashException.RERUN;
            rerun = failure.evidence().containsKey(CrashException.RERUN)
                    ? rerun
                    : "tailbound eval STUDY --at " + Shell.quote(point);
            String note = "point: " + point + "\ncause: " + failure.cause() + "\nrerun: " + rerun + "\n";
            store.write(name + "/failure.txt", note.getBytes(StandardCharsets.UTF_8));
            return "\nIts inputs and logs are in " + store.locate(name) + ". To run it by hand: " + rerun;
        } catch (IOException e) {
            throw StorageFault.of(folder == null ? "for temporary files" : folder.locate(name), e);
        }
    }
}
