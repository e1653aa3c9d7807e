package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.worker.classification.LearningFunction;

/**
 * An adaptive method, as the parts that it plugs into the loop.
 *
 * @param learningFunction which doubtful points the learning rule wants to choose from
 */
public record Strategy(
        FidelityRule fidelity,
        Surrogate surrogate,
        LearningFunction learningFunction,
        StoppingRule stop,
        MeshError meshError) {}
