package dev.tailbound.common.study.method;

import dev.tailbound.common.fault.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code method} section. An option is null where the study does not give it.
 *
 * @param given the keys of the options that the study gives
 */
public record MethodSpec(
        Type type,
        Location where,
        List<String> given,
        @Nullable Multifidelity multifidelity,
        @Nullable BasisOptions reducedBasis,
        @Nullable Double cov,
        @Nullable Double tolerance,
        @Nullable Long population,
        @Nullable Long maxPopulation,
        @Nullable Long maxCalls,
        @Nullable Integer batch,
        @Nullable Integer designSize,
        @Nullable Design designType,
        @Nullable Learning learning,
        @Nullable Stop stop,
        @Nullable Sampler sampler,
        @Nullable Monotonicity monotone) {

    /** The methods. */
    public enum Type {
        AUTO,
        ENCLOSE,
        MONTE_CARLO,
        IMPORTANCE_SAMPLING,
        SUBSET,
        FORM,
        SORM,
        AK_MCS,
        AGSK_MCS,
        AMSK_MCS,
        COKRIGING_MCS,
        MESH_SWEEP,
        ASVM_MCS,
        SVM_BOUNDS,
        SVM_GUARANTEED
    }

    /** How the first points of a surrogate are laid out. */
    public enum Design {
        LHS,
        SOBOL,
        FACTORIAL
    }

    /** How a surrogate's next point is chosen. */
    public enum Learning {
        U,
        EFF
    }

    /** When a surrogate is good enough. */
    public enum Stop {
        ERROR,
        U
    }

    /** How the population on a surrogate is drawn. */
    public enum Sampler {
        MONTE_CARLO,
        IMPORTANCE_SAMPLING,
        SUBSET
    }

    /** The imitation that the method runs on, if any. {@code auto} never uses one. */
    public @Nullable Multifidelity imitation() {
        return type == Type.AUTO ? null : multifidelity;
    }

    public double covOrDefault() {
        return cov == null ? 0.02 : cov;
    }

    public double toleranceOrDefault() {
        return tolerance == null ? 0.05 : tolerance;
    }

    public long maxPopulationOrDefault() {
        return maxPopulation != null ? maxPopulation : Math.max(10_000_000_000L, population == null ? 0 : population);
    }

    public long maxCallsOr(long otherwise) {
        return maxCalls == null ? otherwise : maxCalls;
    }

    public int batchOrDefault() {
        return batch == null ? 1 : batch;
    }
}
