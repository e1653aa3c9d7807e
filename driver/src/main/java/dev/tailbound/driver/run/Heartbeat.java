package dev.tailbound.driver.run;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.storage.format.Holder;
import dev.tailbound.driver.storage.format.RunStatus;
import dev.tailbound.driver.storage.lease.Lease;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Renews a folder's lease, and keeps its {@code status.json} current, for as long as a run holds the folder. */
final class Heartbeat {
    /** How far one study has come; the estimate is null before its first step. */
    record Progress(
            long calls, @Nullable Double pf, @Nullable Interval interval) {}

    private static final Duration BEAT = Duration.ofSeconds(1);

    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(Waiting.daemons("heartbeat"));
    private final Store store;
    private final @Nullable Lease lease;
    private final String study;
    private final Holder self = Holder.self();
    private final Map<String, Supplier<Progress>> studies = new LinkedHashMap<>();
    private @Nullable Progress written;
    private long beats;
    private boolean ended;

    @SuppressWarnings("FutureReturnValueIgnored") // A beat throws nothing.
    Heartbeat(Store store, @Nullable Lease lease, String study) {
        this.store = store;
        this.lease = lease;
        this.study = study;
        clock.scheduleWithFixedDelay(this::beat, 0, BEAT.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Follows one study, or one value of a sweep, in place of any earlier one with this label. */
    synchronized void follow(String label, Supplier<Progress> progress) {
        studies.put(label, progress);
    }

    /** Stores the last status and gives the lease up. Only the first call counts. */
    synchronized void end(RunStatus.State state, @Nullable String reason, boolean incurable) throws IOException {
        if (ended) {
            return;
        }
        ended = true;
        clock.shutdown();
        try {
            write(state, progress(), reason, incurable);
        } finally {
            if (lease != null) {
                lease.release();
            }
        }
    }

    private synchronized void beat() {
        boolean due = ++beats % Lease.RENEWAL.dividedBy(BEAT) == 0;
        try {
            if (due && lease != null) {
                lease.renew();
            }
            Progress now = progress();
            if (!ended && (due || !now.equals(written))) {
                write(RunStatus.State.RUNNING, now, null, false);
            }
        } catch (IOException | RuntimeException passing) {
            // The next beat tries again. If the storage stays away, the journal's next write reports it.
            written = null;
        }
    }

    /** The calls of all, with the estimate of the last that has one. */
    private Progress progress() {
        return studies.values().stream().map(Supplier::get).reduce(new Progress(0, null, null), (sum, next) -> {
            Progress latest = next.pf() == null ? sum : next;
            return new Progress(sum.calls() + next.calls(), latest.pf(), latest.interval());
        });
    }

    private void write(RunStatus.State state, Progress now, @Nullable String reason, boolean incurable)
            throws IOException {
        if (lease == null || !lease.isLost()) {
            store.write(
                    RunStatus.FILE,
                    new RunStatus(
                                    state,
                                    study,
                                    now.calls(),
                                    now.pf(),
                                    now.interval(),
                                    reason,
                                    incurable,
                                    Instant.now(),
                                    self)
                            .write());
            written = now;
        }
    }
}
