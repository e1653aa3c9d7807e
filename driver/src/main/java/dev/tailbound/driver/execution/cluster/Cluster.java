package dev.tailbound.driver.execution.cluster;

import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;

/** The task slots on which a run's solves and passes are carried out. No result depends on them. */
public interface Cluster extends AutoCloseable {
    /** The executors of one model, until they are closed. */
    Workers workers(ModelSpec model);

    PassRunner passes();

    /** How many tasks can run at once. It first waits for the executors that were asked for, or for no more to come. */
    int slots();

    /** The same, of the executors that there are. */
    default int slotsNow() {
        return slots();
    }

    /** Opens a folder with the settings that the cluster has for its file system. */
    Store open(String place) throws IOException;

    /** Waits for a cluster that is still starting, and throws if it could not start. */
    default void confirm() {}

    @Override
    void close();
}
