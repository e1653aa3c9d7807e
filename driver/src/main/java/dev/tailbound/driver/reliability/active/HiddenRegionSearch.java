package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.search.CornerDesign;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for failure regions that the surrogate has not seen, out to the distance beyond which a flat one would hold
 * a twentieth of Pf. It proposes the probes of a {@link CornerDesign}, pulls in those that the model refuses, and keeps
 * the account of how far it has reached.
 */
final class HiddenRegionSearch {
    private static final double MISSED_SHARE = 0.05;
    private static final double FURTHEST = 8;

    /** The distance that is searched while no failure is in sight. */
    private static final double BLIND = 5;

    /** The final Pf may be this much below the sample's, and the search must reach far enough for it too. */
    private static final double SAMPLE_ERROR = 0.87;

    private static final int MOST_ROUNDS = 12;
    private static final int EXTRAS = 8;
    private static final double PULL = 0.8;
    private static final int MOST_PULLS = 5;

    private final CornerDesign corners;
    private final List<Observation> probes;
    private final List<double[]> refused = new ArrayList<>();
    private boolean everRefused;
    private int pulls;
    private int rounds;
    private int extras = EXTRAS;
    private int calls;

    HiddenRegionSearch(int dimension, long key, List<Observation> stored) {
        corners = new CornerDesign(dimension, key);
        probes = new ArrayList<>(stored);
    }

    static double needed(double pf) {
        return pf < ActiveLearner.NEGLIGIBLE ? BLIND : Math.min(FURTHEST, -StandardNormal.quantile(MISSED_SHARE * pf));
    }

    List<Observation> probes() {
        return probes;
    }

    /** A new region masks some probes, so a few more are allowed. */
    void regionFound() {
        extras = EXTRAS;
    }

    /** The probes to try before a sample is believed; none if it may be, or if no more can be done. */
    List<double[]> before(SampleEstimate sample, List<Observation> observations) {
        if (!refused.isEmpty() && pulls < MOST_PULLS) {
            return refused.stream().map(point -> Vectors.scaled(point, PULL)).toList();
        }
        if (everRefused || rounds == MOST_ROUNDS) {
            return List.of();
        }
        return wanted(SAMPLE_ERROR * sample.leading().pf(), sample, observations);
    }

    private List<double[]> wanted(double pf, SampleEstimate sample, List<Observation> observations) {
        List<Observation> all =
                Stream.concat(observations.stream(), probes.stream()).toList();
        return corners.wanted(
                needed(pf),
                sample.domains().margin(FailureDomains.CENTRAL, 0),
                all.stream().map(Observation::u).toList(),
                all.stream().filter(o -> !o.fails()).map(Observation::u).toList(),
                extras);
    }

    /** The first probes, once only, for a learner that wants them solved before it has settled. They reach a little further. */
    List<double[]> early(SampleEstimate sample, List<Observation> observations) {
        ProbabilityEstimate probability = sample.leading();
        if (rounds > 0
                || probability.pf() < ActiveLearner.NEGLIGIBLE
                || probability.misclassified() > 2 * probability.pf()) {
            return List.of();
        }
        rounds++;
        return wanted(0.6 * probability.pf(), sample, observations);
    }

    /** Takes the answers to the leading points of a proposal from {@link #before}. */
    void tell(List<double[]> points, List<Optional<Observation>> answers) {
        pulls += refused.isEmpty() ? 0 : 1;
        rounds += refused.isEmpty() ? 1 : 0;
        extras = Math.max(0, extras - Math.min(answers.size(), EXTRAS / 2));
        refused.clear();
        add(points, answers);
    }

    /** Takes the answers to some probes. */
    void add(List<double[]> points, List<Optional<Observation>> answers) {
        calls += answers.size();
        for (int i = 0; i < answers.size(); i++) {
            double[] point = points.get(i);
            answers.get(i).ifPresentOrElse(probes::add, () -> refused.add(point));
        }
        everRefused |= !refused.isEmpty();
    }

    /** Counts solves that followed a probe up. */
    void spent(int solves) {
        calls += solves;
    }

    Finding.Search finding(double pf, List<Observation> observations) {
        return new Finding.Search(
                calls,
                corners.reach(Stream.concat(observations.stream(), probes.stream())
                        .map(Observation::u)
                        .toList()),
                needed(pf));
    }

    /** Why the search does not allow convergence, or null if it does. Short of β, a region likelier than Pf could hide. */
    @Nullable
    String shortfall(Finding.Search search, double pf) {
        double least =
                everRefused ? -StandardNormal.quantile(Math.max(pf, ActiveLearner.NEGLIGIBLE)) : search.needed() - 0.1;
        return search.reach() >= least ? null : describe(search);
    }

    /** What the user must know of a search that the model cut short. */
    List<String> warnings(Finding.Search search) {
        if (!everRefused || search.reach() >= search.needed()) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The surrogate was checked only in part: %s. A flat region beyond that could add up to %.2g to Pf.",
                describe(search),
                StandardNormal.cdf(-search.reach())));
    }

    private String describe(Finding.Search search) {
        return String.format(
                Locale.ROOT,
                "the search for hidden failure regions reached %.2f standard deviations of the %.2f that it needs%s",
                search.reach(),
                search.needed(),
                everRefused ? ", as the model has no value at some points further out" : "");
    }
}
