package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.BasisOptions;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The stored solves that a run starts from.
 *
 * @param design those that the surrogate learns from
 * @param probes those that only count in the search for hidden regions, as they lie far out or are too rough
 */
record StoredDesign(List<Observation> design, List<Observation> probes) {
    static StoredDesign of(Study study, Strategy strategy, BudgetedSolver solves, Fidelity probing) {
        List<Observation> stored =
                solves.stored(solve -> suits(study, strategy, solve.request().fidelity(), solve.evaluation())
                        || solve.request().fidelity().equals(probing));
        double near = Math.sqrt(study.inputs().dimension() + 30.0) + 1;
        List<Observation> design = new ArrayList<>();
        List<Observation> probes = new ArrayList<>();
        for (Observation o : stored) {
            boolean learnt = Vectors.norm(o.u()) <= near
                    && suits(study, strategy, o.fidelity(), o.evaluation())
                    && !isRough(study, o.fidelity());
            (learnt ? design : probes).add(o);
        }
        if (strategy.meshError() == MeshError.BOUNDED) {
            // A point that was solved on several meshes counts with its tightest bounds.
            design.sort(Comparator.comparingDouble(o -> o.bounds().halfWidth()));
            Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            design.removeIf(o -> !seen.add(o.u()));
        }
        return new StoredDesign(design, probes);
    }

    private static boolean suits(Study study, Strategy strategy, Fidelity fidelity, Evaluation evaluation) {

        if (strategy.meshError() == MeshError.BOUNDED) {
            return evaluation.g().bounds() != null
                    && Double.isFinite(evaluation.g().bounds().halfWidth());
        }
        if (!strategy.fidelity().compared().isEmpty()) {
            return strategy.fidelity().compared().contains(fidelity);
        }
        return fidelity.equals(study.finest())
                || (study.method().reducedBasis() != null
                        && fidelity instanceof Fidelity.Reduced reduced
                        && study.finest().equals(new Fidelity.Uniform(reduced.size())));
    }

    private static boolean isRough(Study study, Fidelity fidelity) {
        BasisOptions basis = study.method().reducedBasis();
        return basis != null && fidelity instanceof Fidelity.Reduced reduced && reduced.tolerance() > basis.tolerance();
    }

    /** How many points of a first design of this size are still wanted. A method that compares meshes needs them compared. */
    int lacking(int size, boolean comparesMeshes) {
        long points = design.stream().map(Observation::u).distinct().count();
        if (comparesMeshes) {
            return design.size() - points >= 4 && points >= size ? 0 : size;
        }
        return (int) Math.max(0, size - points);
    }
}
