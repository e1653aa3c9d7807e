package dev.tailbound.driver.reliability;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.study.method.MethodSpec.Sampler;
import dev.tailbound.common.study.method.Monotonicity;
import dev.tailbound.common.study.method.Multifidelity;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.LearningLoop;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.certify.Certify;
import dev.tailbound.driver.reliability.enclose.Enclose;
import dev.tailbound.driver.reliability.form.Form;
import dev.tailbound.driver.reliability.kriging.GuaranteedKriging;
import dev.tailbound.driver.reliability.lifetime.Lifetime;
import dev.tailbound.driver.reliability.multifidelity.MultifidelityMethod;
import dev.tailbound.driver.reliability.multilevel.CoKriging;
import dev.tailbound.driver.reliability.multilevel.MeshSizeKriging;
import dev.tailbound.driver.reliability.multilevel.MeshSweep;
import dev.tailbound.driver.reliability.reduced.ReducedBasis;
import dev.tailbound.driver.reliability.response.AdaptiveKriging;
import dev.tailbound.driver.reliability.response.ResponseKriging;
import dev.tailbound.driver.reliability.simulation.DirectSampling;
import dev.tailbound.driver.reliability.svm.SignLearning;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Runs the method that a study names. */
public final class Methods {
    private Methods() {}

    /**
     * Refuses, before any solve, a study that its method cannot take.
     *
     * @throws InvalidInputException with the place and the cause
     */
    public static void check(Study study) {
        if (study.time() != null) {
            Lifetime.check(study);
        }
        MethodRequirements.check(study);
        MethodSpec.Type type = study.method().type();
        if (type == MethodSpec.Type.AK_MCS || autoKriges(study)) {
            ReducedBasis.check(study);
        }
        Multifidelity imitation = study.method().imitation();
        if (imitation != null) {
            MultifidelityMethod.check(study, imitation);
        }
    }

    /** Whether the method has a {@code cov}, and meets a smaller one with more points but few more solves. */
    public static boolean classifiesCheaply(Study study) {
        MethodSpec.Type type = study.method().type();
        return study.model() == null || type == MethodSpec.Type.AK_MCS || autoKriges(study);
    }

    /** Whether {@code auto} chooses plain kriging. Unlike the whole choice, that takes no mesh to tell. */
    private static boolean autoKriges(Study study) {
        return study.method().type() == MethodSpec.Type.AUTO
                && study.model() != null
                && MethodRequirements.unbounded(study, study.model()).isPresent();
    }

    public static Estimate run(Study study, Services services) {
        check(study);
        Set<String> caveats = new LinkedHashSet<>(
                study.model() == null ? List.of() : study.model().advice());
        Solver listening = services.solver()
                .observedBy(solve -> caveats.addAll(solve.solution().caveats()));
        Estimate estimate =
                run(study.method().type(), study, new Services(listening, services.passes(), services.progress()));
        return estimate.with(List.copyOf(caveats), List.of());
    }

    private static Estimate run(MethodSpec.Type type, Study study, Services services) {
        if (study.time() != null && (type != MethodSpec.Type.AUTO || study.model() == null)) {
            Estimate estimate = Lifetime.run(study, study.time(), type, services);
            return type == MethodSpec.Type.AUTO ? MethodChoice.sampled(study.method(), estimate) : estimate;
        }
        Multifidelity imitation = study.method().imitation();
        if (imitation != null) {
            return MultifidelityMethod.run(study, imitation, services);
        }
        return switch (type) {
            case AUTO -> auto(study, services);
            case MONTE_CARLO -> new DirectSampling(study, services).run(Sampler.MONTE_CARLO);
            case IMPORTANCE_SAMPLING -> new DirectSampling(study, services).run(Sampler.IMPORTANCE_SAMPLING);
            case SUBSET -> new DirectSampling(study, services).run(Sampler.SUBSET);
            case CERTIFY -> Certify.run(study, services);
            case FORM, SORM -> Form.run(study, services.solver());
            default -> learn(type, study, services);
        };
    }

    private static Strategy strategy(MethodSpec.Type type, Study study, BudgetedSolver solves) {
        return switch (type) {
            case AK_MCS -> ReducedBasis.under(AdaptiveKriging.strategy(study, solves), study, solves);
            case ASVM_MCS -> SignLearning.plain(study, solves);
            case AMSK_MCS -> MeshSizeKriging.strategy(study, model(study), solves);
            case COKRIGING_MCS -> CoKriging.strategy(study, model(study), solves);
            case MESH_SWEEP -> MeshSweep.strategy(study, model(study), solves);
            case ENCLOSE -> Enclose.strategy(study, model(study), solves);
            case AGSK_MCS -> GuaranteedKriging.strategy(study, model(study), solves);
            case SVM_BOUNDS -> SignLearning.bounds(study, model(study), solves);
            case SVM_GUARANTEED -> SignLearning.guaranteed(study, model(study), solves);
            default -> throw new IllegalArgumentException(type + " has no surrogate");
        };
    }

    private static Estimate learn(MethodSpec.Type type, Study study, Services services) {
        Monotonicity declared =
                MethodOptions.BOUNDED.contains(type) ? study.method().monotone() : null;
        MonotoneBounds monotone = declared == null ? null : new MonotoneBounds(study, declared, services);
        BudgetedSolver solves = new BudgetedSolver(study, monotone == null ? services.solver() : monotone);
        Estimate estimate = LearningLoop.run(
                study,
                services,
                solves,
                strategy(type, study, solves),
                new ResponseKriging(study, MethodSpec.Learn.OUTPUTS, LearningFunction.DOUBT, null));
        return monotone == null ? estimate : monotone.conclude(estimate);
    }

    private static ModelSpec model(Study study) {
        return Objects.requireNonNull(study.model());
    }

    private static Estimate auto(Study study, Services services) {
        if (study.model() == null) {
            Estimate estimate =
                    new DirectSampling(study, services).run(study.method().sampler());
            return MethodChoice.sampled(study.method(), estimate);
        }
        MethodChoice choice = MethodChoice.of(study);
        return choice.explain(study.method(), run(choice.type(), study, services));
    }
}
