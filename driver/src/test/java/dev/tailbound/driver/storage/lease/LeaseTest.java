package dev.tailbound.driver.storage.lease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tailbound.driver.storage.format.Holder;
import dev.tailbound.driver.storage.store.MemoryStore;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Leases on a folder in memory. */
class LeaseTest {
    private static final Duration PATIENCE = Duration.ofMillis(300);
    private static final Holder ELSEWHERE = new Holder("node7", "another", 1, 0, "17_0001");

    private final Store store = new MemoryStore();
    private final List<Holder> watched = new ArrayList<>();

    private Optional<Lease> acquire(Holder holder, Duration patience) throws IOException {
        return Lease.acquire(store, holder, patience, watched::add);
    }

    @Test
    void aLiveProcessOfThisMachineIsRefusedAtOnceUntilItReleases() throws IOException {
        Lease first = acquire(Holder.self(), PATIENCE).orElseThrow();
        assertThat(acquire(Holder.self(), PATIENCE)).isEmpty();
        assertThat(watched).isEmpty();
        first.renew();
        first.release();
        assertThat(store.list("lease")).isEmpty();
        assertThat(acquire(Holder.self(), PATIENCE)).isPresent();
    }

    @Test
    void aLeaseThatIsRenewedElsewhereIsRefused() throws IOException {
        Lease first = acquire(ELSEWHERE, PATIENCE).orElseThrow();
        assertThat(Lease.acquire(
                        store,
                        Holder.self(),
                        PATIENCE,
                        holder -> assertThatCode(first::renew).doesNotThrowAnyException()))
                .isEmpty();
        first.renew();
        assertThat(first.isLost()).isFalse();
    }

    @Test
    void aSilentHolderIsOutlastedAndLearnsOfIt() throws IOException {
        Lease first = acquire(ELSEWHERE, PATIENCE).orElseThrow();
        assertThat(acquire(Holder.self(), PATIENCE)).isPresent();
        assertThat(watched).containsExactly(ELSEWHERE);
        first.renew();
        assertThat(first.isLost()).isTrue();
        assertThat(store.list("lease")).hasSize(1);
    }

    @Test
    void aDeadProcessAndAnEarlierAttemptNeedNoWatching() throws IOException {
        Holder self = Holder.self();
        acquire(new Holder(self.host(), self.machine(), self.pid(), self.started() - 60_000, null), PATIENCE)
                .orElseThrow();
        acquire(ELSEWHERE, PATIENCE).orElseThrow();
        assertThat(acquire(new Holder("node8", "a third", 1, 0, "17_0001"), PATIENCE))
                .isPresent();
        assertThat(watched).isEmpty();
    }

    @Test
    void ofRunsThatStartTogetherAtMostOneGetsTheFolder() {
        for (int round = 0; round < 200; round++) {
            Store fresh = new MemoryStore();
            assertThat(IntStream.range(0, 4)
                            .parallel()
                            .filter(k -> {
                                try {
                                    return Lease.acquire(fresh, Holder.self(), PATIENCE, holder -> {})
                                            .isPresent();
                                } catch (IOException e) {
                                    throw new UncheckedIOException(e);
                                }
                            })
                            .count())
                    .isLessThanOrEqualTo(1);
        }
    }
}
