package dev.tailbound.driver.service;

import dev.tailbound.worker.classification.Pass;

/** Carries out passes over a population. */
public interface PassRunner {
    /** Runs every pass in the calling thread. */
    PassRunner SERIAL = new PassRunner() {
        @Override
        public <T> T run(Pass<T> pass) {
            return pass.run(0, pass.blocks());
        }
    };

    /** The summary of all the blocks. */
    <T> T run(Pass<T> pass);
}
