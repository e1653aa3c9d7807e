package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surface.Points;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Searches each cut set of a limit state on its own, so that no mode is hidden by another's scale. All first searches come
 * before any probing, and one sphere, a unit beyond the nearest design point, serves every cut set.
 */
final class SystemSearch {
    private final Study study;
    private final SharedSolves solves;
    private final boolean exact;
    private final CutSetSearch.Effort effort;
    private final Map<List<List<Step>>, CutSetSearch> searches = new HashMap<>();
    private final List<CutSetSearch> system;
    private final double radius;

    SystemSearch(Study study, CutSets cutSets, SharedSolves solves, boolean exact, boolean cheap) {
        this.study = study;
        this.solves = solves;
        this.exact = exact;
        int dimension = study.inputs().dimension();
        // By differences the curvatures cost more than the search itself beyond about ten variables.
        boolean curved = study.method().type() == MethodSpec.Type.SORM || dimension <= (exact ? 300 : 10);
        effort = new CutSetSearch.Effort(dimension, cheap, curved, cutSets.isWhole(), SplitMix.child(study.seed(), 0));
        system = cutSets.all().stream()
                .map(cut -> searches.computeIfAbsent(steps(cut), unused -> start(cut)))
                .toList();
        List<LocalFailure> first = FailureUnion.of(system, List.of()).significant();
        radius = Math.min(first.isEmpty() ? 3 : Math.abs(first.get(0).beta()) + 1, Points.REACH);
        system.forEach(search -> search.probe(radius));
    }

    List<CutSetSearch> cutSets() {
        return system;
    }

    /** Within this distance, a failure that has no design point could change Pf. */
    double reach() {
        return radius + 1;
    }

    /** The searches of one mode. Those that the system has not made already are made now. */
    List<CutSetSearch> of(Formula mode) {
        return CutSets.of(mode, solves.slots().get(0)).all().stream()
                .map(cut -> searches.computeIfAbsent(steps(cut), unused -> {
                    CutSetSearch search = start(cut);
                    search.probe(radius);
                    return search;
                }))
                .toList();
    }

    private CutSetSearch start(List<Formula> cut) {
        List<BudgetedLimitState> pieces = cut.stream()
                .map(piece -> new BudgetedLimitState(study, piece, solves, exact))
                .toList();
        return pieces.size() == 1 ? new DesignPoints(pieces.get(0), effort) : new JointDesignPoints(pieces, effort);
    }

    private static List<List<Step>> steps(List<Formula> cut) {
        return cut.stream().map(Formula::steps).toList();
    }
}
