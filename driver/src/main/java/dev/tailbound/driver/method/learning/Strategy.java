package dev.tailbound.driver.method.learning;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.worker.pass.Shortlist;

/**
 * An adaptive method, as the parts that it plugs into the loop.
 *
 * @param ranking which doubtful points the learning rule wants to choose from
 */
public record Strategy(
        FidelityRule fidelity, Surrogate surrogate, Shortlist.Ranking ranking, StoppingRule stop, MeshError meshError) {

    public Strategy until(StoppingRule other) {
        return new Strategy(fidelity, surrogate, ranking, other, meshError);
    }
}
