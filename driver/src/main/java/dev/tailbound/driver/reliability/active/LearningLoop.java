package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Services;
import java.util.Objects;
import java.util.function.Supplier;

/** Runs an {@link ActiveLearner} to its end, by solving the points that it proposes. */
public final class LearningLoop {
    /** The relative error of an adaptive solve at a far probe. */
    private static final double PROBE_TOLERANCE = 3e-2;

    private LearningLoop() {}

    /** {@code modes} learns the study's modes at the end, if the strategy's own surrogate does not give them. */
    public static Estimate run(
            Study study, Services services, BudgetedSolver solves, Strategy strategy, Surrogate modes) {
        Fidelity usual = probing(study, strategy);
        Supplier<Fidelity> probing =
                () -> Objects.requireNonNullElse(strategy.fidelity().probing(), usual);
        SolvesInFlight flight = new SolvesInFlight(
                solves, strategy.fidelity(), probing, study.method().batchOrDefault());
        ActiveLearner learner = new ActiveLearner(
                study, services, solves, strategy, modes, StoredDesign.of(study, strategy, solves, usual), flight);
        for (Proposal next = learner.ask(); !next.isEmpty(); next = learner.ask()) {
            switch (next.kind()) {
                case TRAINING -> learner.tell(strategy.fidelity().observe(next.points()));
                case PROBING ->
                    learner.tellProbes(
                            solves.attempt(next.probes(), probing.get()).get());
                default -> learner.tellTaken(flight.advance(next));
            }
        }
        return learner.estimate();
    }

    /** A method with one mesh probes on it. The others probe on their coarsest. */
    private static Fidelity probing(Study study, Strategy strategy) {
        ModelSpec model = study.model();
        if (model == null || strategy.meshError() == study.plainMeshError()) {
            return study.finest();
        }
        return model.fidelities().isEmpty()
                ? Fidelity.Adaptive.of(PROBE_TOLERANCE)
                : model.fidelities().get(0);
    }
}
