package dev.tailbound.driver.storage.lease;

import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.storage.format.Holder;
import dev.tailbound.driver.storage.format.LeaseFormat;
import dev.tailbound.driver.storage.format.MalformedException;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run's hold on a folder. A run writes its lease and then lists the others', so of two that start together at least
 * one sees the other. This needs listings that show every finished write, as those of HDFS and S3 do.
 *
 * <p>Another lease is dead if its process is known to have ended, if an earlier attempt of this YARN application held it, or
 * if it is not renewed while it is watched. Clocks of different machines are compared only to spare that wait.
 */
public final class Lease {
    /** How often the holder must call {@link #renew}. */
    public static final Duration RENEWAL = Duration.ofSeconds(5);

    /** How long a lease is watched before it is taken for dead. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Duration CLOCK_ERROR = Duration.ofMinutes(15);

    private final Store store;
    private final Holder self;
    private final UUID id = UUID.randomUUID();
    private long renewals;
    private boolean released;
    private volatile boolean lost;

    private Lease(Store store, Holder self) {
        this.store = store;
        this.self = self;
    }

    /**
     * Empty if a live run holds the folder.
     *
     * @param waiting is told of a holder that has to be watched
     */
    public static Optional<Lease> acquire(Store store, Holder self, Duration patience, Consumer<Holder> waiting)
            throws IOException {
        Lease lease = new Lease(store, self);
        // Watching comes first, as this run's own lease would go stale meanwhile.
        if (!lease.outlast(lease.others(), patience, waiting)) {
            return Optional.empty();
        }
        lease.write();
        if (!lease.others().isEmpty()) {
            lease.release();
            return Optional.empty();
        }
        return Optional.of(lease);
    }

    /** Whether another run has taken the folder over, because this one was silent for too long. */
    public boolean isLost() {
        return lost;
    }

    public synchronized void renew() throws IOException {
        if (released || lost) {
            return;
        }
        String before = file();
        lost = store.read(before).isEmpty();
        if (!lost) {
            write();
            store.delete(before);
        }
    }

    public synchronized void release() throws IOException {
        released = true;
        for (String name : store.list(LeaseFormat.FOLDER)) {
            if (isOwn(name)) {
                store.delete(LeaseFormat.FOLDER + "/" + name);
            }
        }
    }

    private boolean outlast(List<String> others, Duration patience, Consumer<Holder> waiting) throws IOException {
        boolean watch = false;
        for (String name : others) {
            LeaseFormat.Term term = term(name);
            Optional<Boolean> alive = term == null ? Optional.empty() : isAlive(term);
            if (alive.orElse(false)) {
                return false;
            }
            if (alive.isEmpty() && !watch) {
                watch = true;
                Optional.ofNullable(term).map(LeaseFormat.Term::holder).ifPresent(waiting);
            }
        }
        for (long end = System.nanoTime() + patience.toNanos(); watch && System.nanoTime() - end < 0; ) {
            Waiting.sleep(patience.dividedBy(30));
            List<String> now = others();
            if (!others.containsAll(now)) {
                return false;
            }
            watch = !now.isEmpty();
        }
        for (String name : others) {
            store.delete(LeaseFormat.FOLDER + "/" + name);
        }
        if (!others.isEmpty()) {
            store.removeDrafts(LeaseFormat.FOLDER);
        }
        return true;
    }

    private Optional<Boolean> isAlive(LeaseFormat.Term term) {
        boolean superseded = self.application() != null
                && self.application().equals(term.holder().application());
        return superseded
                ? Optional.of(false)
                : term.holder()
                        .isAlive()
                        .or(() -> Optional.of(false)
                                .filter(unused ->
                                        term.renewed().plus(CLOCK_ERROR).isBefore(Instant.now())));
    }

    /** Null if it has just been renewed, or is damaged. Watching settles both. */
    private LeaseFormat.@Nullable Term term(String name) throws IOException {
        try {
            return store.read(LeaseFormat.FOLDER + "/" + name)
                    .map(LeaseFormat::read)
                    .orElse(null);
        } catch (MalformedException damaged) {
            return null;
        }
    }

    private List<String> others() throws IOException {
        return store.list(LeaseFormat.FOLDER).stream()
                .filter(name -> LeaseFormat.owner(name).isPresent() && !isOwn(name))
                .toList();
    }

    private boolean isOwn(String name) {
        return LeaseFormat.owner(name).equals(Optional.of(id.toString()));
    }

    private String file() {
        return LeaseFormat.FOLDER + "/" + LeaseFormat.name(id, renewals);
    }

    private void write() throws IOException {
        store.write(
                LeaseFormat.FOLDER + "/" + LeaseFormat.name(id, renewals + 1),
                LeaseFormat.write(new LeaseFormat.Term(self, Instant.now())));
        renewals++;
    }
}
