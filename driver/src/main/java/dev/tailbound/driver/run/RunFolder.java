package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.study.DesignSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.cluster.Cluster;
import dev.tailbound.driver.execution.solve.Dispatcher;
import dev.tailbound.driver.execution.solve.FailedSolveFiles;
import dev.tailbound.driver.execution.solve.SolvePool;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.output.report.Report;
import dev.tailbound.driver.storage.format.BatchFormat;
import dev.tailbound.driver.storage.format.Holder;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.format.RunStatus;
import dev.tailbound.driver.storage.format.SolverRevisions;
import dev.tailbound.driver.storage.journal.FirstFormatUpgrade;
import dev.tailbound.driver.storage.journal.Identity;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.lease.Lease;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A folder that belongs to one study, held by this process, with its journal. Several runs may use it side by side. */
public final class RunFolder implements AutoCloseable {
    private final Store store;
    private final @Nullable Lease lease;
    private final Journal journal;
    private final SolvePool pool;
    private final FailedSolveFiles evidence;
    private final Cluster cluster;
    private final Heartbeat heartbeat;
    private volatile boolean outOfTime;

    private RunFolder(Store store, @Nullable Lease lease, Journal journal, Cluster cluster, Heartbeat heartbeat) {
        this.store = store;
        this.lease = lease;
        this.journal = journal;
        this.cluster = cluster;
        this.heartbeat = heartbeat;
        pool = new SolvePool(journal);
        evidence = FailedSolveFiles.in(store);
    }

    /** The folder of a study that names none: {@code runs/<name>}, with the name made safe for any file system. */
    public static String defaultPlace(Study study) {
        return "runs/" + study.name().replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_");
    }

    /**
     * Opens or makes the folder.
     *
     * @throws InvalidInputException if it belongs to another study
     * @throws RunFailedException if it cannot be written, or another run holds it
     */
    public static RunFolder open(String place, Study study, Cluster cluster, RunListener listener) {
        Lease lease = null;
        Heartbeat heartbeat = null;
        try {
            Store store = cluster.open(place);
            try {
                lease = hold(store, place, listener);
                boolean owned = Identity.bind(store, study);
                refuseRepeat(store);
                // The heartbeat writes a draft of its own here as soon as it starts.
                store.removeDrafts("");
                heartbeat = new Heartbeat(store, lease, study.name());
                store.removeDrafts(Journal.FOLDER);
                Journal journal = Journal.open(store);
                FirstFormatUpgrade.apply(store, journal, study, owned);
                return new RunFolder(store, lease, journal, cluster, heartbeat);
            } catch (IOException | RuntimeException e) {
                try (store) {
                    if (heartbeat != null) {
                        heartbeat.end(RunStatus.State.STOPPED, e.getMessage(), false);
                    } else if (lease != null) {
                        lease.release();
                    }
                } catch (IOException also) {
                    e.addSuppressed(also);
                }
                throw e;
            }
        } catch (IOException e) {
            throw StorageFault.of(place, e);
        }
    }

    /** Takes the file system's lock, or a lease where it has none. */
    private static @Nullable Lease hold(Store store, String place, RunListener listener) throws IOException {
        Supplier<RunFailedException> refusal = () -> new RunFailedException("another run is using the folder " + place
                + ". Wait until it ends, or choose another folder with --out");
        return switch (store.claim()) {
            case HELD -> null;
            case REFUSED -> throw refusal.get();
            case UNGUARDED ->
                Lease.acquire(
                                store,
                                Holder.self(),
                                Lease.PATIENCE,
                                holder ->
                                        listener.note("A run on " + holder.host() + " held this folder. Waiting up to "
                                                + Lease.PATIENCE.toSeconds() + " s to see whether it lives"))
                        .orElseThrow(refusal);
        };
    }

    /** YARN's next attempt must not pay again for a failure that it cannot cure. */
    private static void refuseRepeat(Store store) throws IOException {
        String application = Holder.yarnApplication();
        RunStatus last = application == null
                ? null
                : store.read(RunStatus.FILE).map(RunStatus::read).orElse(null);
        if (last != null
                && last.incurable()
                && Objects.equals(application, last.holder().application())) {
            throw new RunFailedException("an earlier attempt failed, and is not repeated: " + last.reason());
        }
    }

    public Journal journal() {
        return journal;
    }

    /** What the user should know of the stored solves before a study runs on them. */
    public List<String> notices(Study study) {
        List<String> notices = new ArrayList<>();
        if (journal.damagedLines() > 0) {
            notices.add(journal.damagedLines() + " lines of the journal are damaged; their solves are repeated");
        }
        if (journal.hasFirstFormat()) {
            SolverRevisions.touching(study.model(), study.inputs().names().size(), SolverRevisions.ALL)
                    .forEach(correction -> notices.add(
                            "Solves stored by an earlier version are repeated, because " + correction.reason()));
        }
        return notices;
    }

    /** Runs a study, or a sweep of it, against the journal. It stores the result, and then how the run ended. */
    public ObjectNode run(StudySource source, Study study, @Nullable Sweep sweep, RunSettings settings) {
        ObjectNode result;
        try {
            DesignSpec design = source.design().orElse(null);
            result = design != null
                    ? new DesignRun(this, source, study, design, settings).run()
                    : sweep == null
                            ? new StudyRun(this, source, study, "", settings).run(() -> {})
                            : sweep.run(this, source, study, settings);
        } catch (RuntimeException e) {
            try {
                heartbeat.end(RunStatus.State.STOPPED, e.getMessage(), !RunStatus.isCurable(e));
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
        end(
                outOfTime ? RunStatus.State.STOPPED : RunStatus.State.FINISHED,
                result.findPath("reason").textValue());
        return result;
    }

    /** For a signal, after which nothing else runs: says so in the folder, and lets the next run in at once. */
    public void abandon() {
        end(RunStatus.State.STOPPED, "it was stopped by a signal");
    }

    @Override
    public void close() {
        try (store) {
            heartbeat.end(RunStatus.State.STOPPED, null, false);
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    Store store() {
        return store;
    }

    Cluster cluster() {
        return cluster;
    }

    Heartbeat heartbeat() {
        return heartbeat;
    }

    Dispatcher dispatcher(Study study, Workers workers) {
        return new Dispatcher(study, workers, pool, evidence);
    }

    void ranOutOfTime() {
        outOfTime = true;
    }

    /** What the user should know of how the folder is held. */
    List<String> warnings() {
        return lease != null && Store.isLocal(store.locate(""))
                ? List.of(
                        "The folder could not be locked. A lease keeps other runs out, as far as its file system shows"
                                + " them new files at once.")
                : List.of();
    }

    /** The cluster's slots when the folder first needed to know them. */
    synchronized int automaticBatch() {
        try {
            Optional<Integer> stored = store.read(BatchFormat.FILE).map(BatchFormat::read);
            int batch = stored.orElseGet(cluster::slots);
            if (stored.isEmpty()) {
                write(BatchFormat.FILE, BatchFormat.write(batch));
            }
            return batch;
        } catch (MalformedException e) {
            throw new InvalidInputException(
                    new Location(store.locate(BatchFormat.FILE), 0),
                    e.getMessage() + ". Remove the file, or give 'batch' a number");
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    /** {@code prefix} is empty, or a subfolder and a slash. */
    void report(String prefix) {
        try {
            Report.write(store, prefix);
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    void copy(String from, String to) {
        try {
            write(to, store.read(from).orElseThrow(() -> new NoSuchFileException(store.locate(from))));
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    void write(String name, byte[] content) {
        if (lease != null && lease.isLost()) {
            throw new RunFailedException("another run has taken over the folder " + store.locate("")
                    + ", since this one was silent for too long. Its solves are stored");
        }
        try {
            store.write(name, content);
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    private void end(RunStatus.State state, @Nullable String reason) {
        try {
            heartbeat.end(state, reason, false);
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }
}
