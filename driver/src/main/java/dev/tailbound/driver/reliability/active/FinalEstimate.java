package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.driver.reliability.simulation.Sensitivities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a learner's last population into its answer, with the reason if any check was failed or left undone. */
record FinalEstimate(
        Study study,
        Strategy strategy,
        FittedSurrogate fitted,
        BudgetedSolver solves,
        List<Observation> observations,
        HiddenRegionSearch search,
        RegionInvestigation investigation,
        SignAudit audit) {
    /**
     * The answer.
     *
     * @param open whether the population shows the surrogate to need more solves
     * @param unchecked whether the calls ran out before an earlier check was passed
     */
    Estimate of(SampleEstimate population, ModeEstimates modes, boolean open, boolean unchecked, int steps) {
        SampleEstimate count = open || unchecked ? population : strategy.stop().confirmed(population);
        ProbabilityEstimate probability = count.central();
        Finding.Search searched = search.finding(count.leading().pf(), observations);
        Interval interval = count.interval();
        String reason =
                open || unchecked ? outOfSolves(count, open) : strategy.stop().shortfall(count);
        boolean contradicted = audit.isContradicted(fitted, observations);
        String doubt = doubt(count, searched, modes, contradicted);
        if ((open || unchecked) && observations.stream().noneMatch(Observation::fails) && interval.lower() == 0) {
            // Nothing but the surrogate says that failure is rare, and it was not trusted.
            interval = interval.hull(Interval.point(Math.min(1, 3.0 / observations.size())));
        }
        List<Finding> findings = new ArrayList<>(
                Sensitivities.of(study.inputs(), count, count.domains().margin(FailureDomains.CENTRAL, 0)));
        findings.add(new Finding.Sampling(count.sampler()));
        findings.add(new Finding.Learning(steps));
        findings.add(searched);
        findings.addAll(modes.findings(count.leading().pf(), StandardNormal.cdf(-searched.reach())));
        List<String> warnings = new ArrayList<>(search.warnings(searched));
        if (contradicted) {
            warnings.add(
                    "The model has contradicted signs of which the surrogate was sure, so the interval may miss Pf by far.");
        }
        if (modes.samples().isEmpty() && !study.modes().isEmpty()) {
            warnings.add("There are no results by mode, since some solves did not give every mode a finite value.");
        }
        Errors errors = new Errors(
                probability.sampling(), probability.surrogate(), count.domains().bracketed() ? count.range() : null);
        return new Estimate(
                probability.pf(),
                probability.cov(),
                interval,
                errors,
                strategy.meshError(),
                count.sums().size(),
                0,
                reason == null ? doubt : reason,
                warnings,
                findings);
    }

    private String outOfSolves(SampleEstimate count, boolean open) {
        String limit = "max_calls (" + solves.limit() + ") was reached";
        return open
                ? (solves.left() == 0 ? limit : "no point is left to learn from") + ": "
                        + strategy.stop().distance(count)
                : limit + " before the surrogate could be checked for failure regions that it has not seen";
    }

    /** Why a surrogate that meets its own target is still not believed, or null if it is. */
    private @Nullable String doubt(
            SampleEstimate count, Finding.Search searched, ModeEstimates modes, boolean contradicted) {
        String unreached = search.shortfall(searched, count.leading().pf());
        if (unreached != null) {
            return unreached;
        }
        if (fitted.responses() != null && !fitted.responses().orphans().isEmpty()) {
            return "the surrogate explains no solve like the one at "
                    + study.inputs()
                            .describe(study.inputs()
                                    .toPhysical(fitted.responses().orphans().get(0)));
        }
        if (contradicted) {
            return "the surrogate contradicts some solves, so the limit state may have steps or kinks that it cannot follow";
        }
        // The modes of a method with several meshes are learnt on solves from them all, and so carry their error.
        double slack = strategy.meshError() == study.plainMeshError() ? 1.05 : 1.5;
        return investigation
                .unexplained()
                .map(probe -> "the model fails at "
                        + study.inputs().describe(study.inputs().toPhysical(probe.u()))
                        + ", where the surrogate calls it safe, and that region could not be traced")
                .orElse(modes.contradiction(count.interval(), observations, slack));
    }

    /** The last solve of each point that has outputs, which is the one on its finest mesh. */
    static List<Observation> finestSolves(List<Observation> observations) {
        Map<List<Double>, Observation> last = new LinkedHashMap<>();
        observations.stream()
                .filter(o -> !o.evaluation().crashed())
                .forEach(o -> last.put(Arrays.stream(o.u()).boxed().toList(), o));
        return List.copyOf(last.values());
    }
}
