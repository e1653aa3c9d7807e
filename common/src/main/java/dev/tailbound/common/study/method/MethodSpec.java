package dev.tailbound.common.study.method;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.keyword.Keyword;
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
        @Nullable Learn learn,
        @Nullable Stop stop,
        @Nullable Sampler sampler,
        @Nullable Monotonicity monotone) {

    public static final int AUTOMATIC_BATCH = 0;

    /** The methods. */
    public enum Type implements Keyword.Spelt {
        AUTO("auto"),
        ENCLOSE("enclose"),
        CERTIFY("certify"),
        MONTE_CARLO("monte-carlo"),
        IMPORTANCE_SAMPLING("importance-sampling"),
        SUBSET("subset"),
        FORM("form"),
        SORM("sorm"),
        AK_MCS("ak-mcs"),
        AGSK_MCS("agsk-mcs"),
        AMSK_MCS("amsk-mcs"),
        COKRIGING_MCS("cokriging-mcs"),
        MESH_SWEEP("mesh-sweep"),
        ASVM_MCS("asvm-mcs"),
        SVM_BOUNDS("svm-bounds"),
        SVM_GUARANTEED("svm-guaranteed");

        private final String word;

        Type(String word) {
            this.word = word;
        }

        @Override
        public String word() {
            return word;
        }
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

    /** What a surrogate is fitted to. */
    public enum Learn {
        OUTPUTS,
        LIMIT_STATE
    }

    /** When a surrogate is good enough. */
    public enum Stop {
        ERROR,
        U
    }

    /** How the population on a surrogate is drawn. */
    public enum Sampler implements Keyword.Spelt {
        MONTE_CARLO("monte-carlo"),
        IMPORTANCE_SAMPLING("importance-sampling"),
        SUBSET("subset");

        private final String word;

        Sampler(String word) {
            this.word = word;
        }

        @Override
        public String word() {
            return word;
        }
    }

    /** The imitation that the method runs on, if any. {@code auto} never uses one. */
    public @Nullable Multifidelity imitation() {
        return type == Type.AUTO ? null : multifidelity;
    }

    public Learn learnOrDefault() {
        return learn == null ? Learn.OUTPUTS : learn;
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

    /** Whether {@code batch} is {@code auto}, which a run replaces by a number. */
    public boolean hasAutomaticBatch() {
        return batch != null && batch == AUTOMATIC_BATCH;
    }

    public int batchOrDefault() {
        return batch == null || hasAutomaticBatch() ? 1 : batch;
    }
}
