package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.Normal;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.kriging.Prediction;
import dev.tailbound.common.surrogate.kriging.StructuredKriging;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.worker.limitstate.ModelCoordinates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Structured kriging of a response that may be the least, or the greatest, of several smooth functions. That is what a
 * solver returns when it checks several modes and prints the worst, and no one smooth surrogate can follow it.
 *
 * <p>A branch starts from solves around a point that no other explains. Each later solve joins the branch that most
 * likely gave it, and tells the others only that they lie beyond it. That enters them as one step of expectation
 * propagation (Rasmussen and Williams 2006, section 3.6). The branches are kept only while they are likelier than one model.
 */
final class BranchedTrainer implements ResponseTrainer {
    /** With this lead in deviance, the branches are not compared with one model again. */
    private static final double DECISIVE = 100;

    /** A branch that lies beyond a value by this many deviations learns nothing from it. */
    private static final double SILENT = 1.5;

    /** If a stencil's centre is this many deviations from every branch, its points that one predicts have left the new one. */
    private static final double CLEAR = 10;

    /** A branch explains a value that is within this many of its deviations. */
    private static final double EXPLAINED = 3;

    private final ModelCoordinates coordinates;
    private final List<double[]> points = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();

    /** The samples that are in no branch, and those that may not leave them all again, as a stencil has been tried there. */
    private final BitSet orphans = new BitSet();

    private final BitSet followed = new BitSet();
    private @Nullable ResponseFit last;
    private int sign = 1;
    private int expected;
    private int sortedAt;
    private double compareAt = Double.POSITIVE_INFINITY;

    /** Whether the latest branch has not yet been compared with one model. It is, before any answer rests on it. */
    private boolean untried;

    BranchedTrainer(JointDistribution inputs, int[] variables) {
        int[] random = inputs.randomVariables();
        coordinates = new ModelCoordinates(
                inputs,
                variables,
                Arrays.stream(variables).anyMatch(k -> !(inputs.marginals().get(random[k]) instanceof Normal)));
        branches.add(new Branch(variables.length, true));
    }

    @Override
    public void expectBranch(int count, int direction) {
        if (branches.size() == 1 || direction == sign) {
            sign = direction;
            expected = count;
        }
    }

    @Override
    public ResponseFit train(List<TrainingPoint> samples, boolean thorough) {
        boolean split = admit(samples);
        List<TrainingPoint> mapped = IntStream.range(0, samples.size())
                .mapToObj(i -> samples.get(i).at(points.get(i)))
                .toList();
        List<StructuredKriging> models = fit(mapped, thorough);
        if (split || (branches.size() > 1 && samples.size() >= 1.15 * sortedAt)) {
            sortedAt = samples.size();
            chooseSign(samples, models);
            for (int round = 0; round < (split ? 4 : 1) && sort(samples, models); round++) {
                models = fit(mapped, true);
            }
        }
        compareAt = branches.size() == 1 ? Double.POSITIVE_INFINITY : split ? 1.2 * samples.size() : compareAt;
        untried = branches.size() > 1 && (untried || split);
        if (samples.size() >= compareAt || (thorough && untried && !split)) {
            untried = false;
            Branch single = new Branch(coordinates.kept().length, true);
            single.members.set(0, samples.size());
            StructuredKriging model = single.train(mapped, true);
            double lead = model.deviance() - deviance(samples, models);
            compareAt = lead < 0 || lead > DECISIVE ? Double.POSITIVE_INFINITY : 1.4 * samples.size();
            if (lead < 0) {
                orphans.clear();
                branches.clear();
                branches.add(single);
                models = List.of(model);
            }
        }
        ResponseFit own = regressions(samples, models);
        List<StructuredKriging> told = new ArrayList<>();
        for (int b = 0; b < models.size(); b++) {
            told.add(models.get(b).given(censored(samples, b, own.branches().get(b))));
        }
        last = regressions(samples, told);
        return last;
    }

    /** Gives each new sample to a branch, and says whether they were a stencil. */
    private boolean admit(List<TrainingPoint> samples) {
        Branch fresh = new Branch(coordinates.kept().length, false);
        boolean distinct = false;
        boolean stencil = expected > 0;
        if (stencil) {
            // The stencil's first point may repeat an orphan.
            double[] centre = samples.get(points.size()).point();
            followed.set(points.size());
            orphans.stream()
                    .filter(i -> Vectors.distance(samples.get(i).point(), centre) < 0.5)
                    .forEach(followed::set);
        }
        for (int i = points.size(); i < samples.size(); i++, expected--) {
            points.add(coordinates.of(samples.get(i).point()));
            ResponseFit.Residual residual = last == null ? null : last.residual(samples.get(i));
            distinct |= fresh.members.isEmpty() && residual != null && sign * residual.score() < -CLEAR;
            if (residual == null) {
                branches.get(0).members.set(i);
            } else if (expected > 0 && (!distinct || sign * residual.score() < -EXPLAINED)) {
                fresh.members.set(i);
            } else {
                branches.get(residual.branch()).members.set(i);
                for (int b = 0; b < branches.size(); b++) {
                    if (b == residual.branch() || sign * residual.scores()[b] > 1) {
                        branches.get(b).scored(residual.scores()[b]);
                    }
                }
            }
        }
        expected = 0;
        if (fresh.members.cardinality() >= 3) {
            branches.add(fresh);
        } else {
            orphans.or(fresh.members);
        }
        return stencil;
    }

    private List<StructuredKriging> fit(List<TrainingPoint> mapped, boolean thorough) {
        return branches.stream().map(branch -> branch.train(mapped, thorough)).toList();
    }

    private ResponseFit regressions(List<TrainingPoint> samples, List<StructuredKriging> models) {
        return new ResponseFit(
                IntStream.range(0, models.size())
                        .mapToObj(b -> {
                            StructuredKriging model = models.get(b);
                            Branch branch = branches.get(b);
                            return Regression.of(
                                    model.predictor(branch.inflation()),
                                    model.warp(),
                                    model::covariance,
                                    model.noise(),
                                    coordinates,
                                    branch.own(samples));
                        })
                        .toList(),
                sign,
                orphans.stream().mapToObj(i -> samples.get(i).point()).toList());
    }

    /** Moves each sample to the branch that best predicts it without having seen it, and says whether any moved. A branch
     * that is left with too few samples is given up. Those that no other explains become orphans, until one does. */
    private boolean sort(List<TrainingPoint> samples, List<StructuredKriging> models) {
        ResponseFit fit = regressions(samples, models);
        List<double[]> all = samples.stream().map(TrainingPoint::point).toList();
        List<List<Prediction>> predictions = new ArrayList<>();
        for (int b = 0; b < models.size(); b++) {
            List<Prediction> blind = new ArrayList<>(fit.branches().get(b).at(all));
            Iterator<Prediction> leftOut = models.get(b).leftOut().iterator();
            branches.get(b).members.stream().forEach(i -> blind.set(i, leftOut.next()));
            predictions.add(blind);
        }
        List<BitSet> before =
                branches.stream().map(branch -> (BitSet) branch.members.clone()).toList();
        List<Integer> living =
                new ArrayList<>(IntStream.range(0, branches.size()).boxed().toList());
        while (true) {
            ResponseFit alive =
                    new ResponseFit(living.stream().map(fit.branches()::get).toList(), sign, List.of());
            branches.forEach(branch -> branch.members.clear());
            for (int i = 0; i < samples.size(); i++) {
                int sample = i;
                ResponseFit.Residual residual = alive.residual(
                        samples.get(i),
                        living.stream().map(b -> predictions.get(b).get(sample)).toList());
                int home = living.stream()
                        .filter(b -> before.get(b).get(sample))
                        .findFirst()
                        .orElse(-1);
                boolean explained = Math.abs(residual.score()) < EXPLAINED;
                orphans.set(i, home < 0 && !explained && sign * residual.score() < 0 && !followed.get(i));
                branches.get(home < 0 || explained ? living.get(residual.branch()) : home)
                        .members
                        .set(i, !orphans.get(i));
            }
            Integer least = Collections.min(
                    living, Comparator.comparingInt(b -> branches.get(b).members.cardinality()));
            if (living.size() == 1 || branches.get(least).members.cardinality() >= leastMembers()) {
                break;
            }
            living.remove(least);
        }
        branches.removeIf(branch -> branch.members.isEmpty());
        return !before.equals(branches.stream().map(branch -> branch.members).toList());
    }

    /** One solve suggested whether the response is the least or the greatest of its branches, and all of them now decide. */
    private void chooseSign(List<TrainingPoint> samples, List<StructuredKriging> models) {
        if (models.size() > 1) {
            double kept = deviance(samples, models);
            sign = -sign;
            sign = deviance(samples, models) < kept ? sign : -sign;
        }
    }

    private int leastMembers() {
        return 2 + coordinates.kept().length / 2;
    }

    private double deviance(List<TrainingPoint> samples, List<StructuredKriging> models) {
        ResponseFit fit = regressions(samples, models);
        double deviance = 0;
        for (int b = 0; b < models.size(); b++) {
            deviance += models.get(b).deviance() + (b == 0 ? 0 : 3 * StrictMath.log(samples.size()));
            Regression regression = fit.branches().get(b);
            for (int i = 0; i < samples.size(); i++) {
                if (!branches.get(b).members.get(i)) {
                    TrainingPoint sample = samples.get(i);
                    deviance -= 2
                            * ResponseFit.logBeyond(sign
                                    * regression
                                            .at(sample.point())
                                            .score(regression.warp().apply(sample.value())));
                }
            }
        }
        return deviance;
    }

    /** For each other branch's sample, the noisy value that has the same effect as knowing this branch to lie beyond it. */
    private List<TrainingPoint> censored(List<TrainingPoint> samples, int branch, Regression regression) {
        int[] others = IntStream.range(0, samples.size())
                .filter(i -> !branches.get(branch).members.get(i))
                .toArray();
        List<Prediction> predictions = others.length == 0
                ? List.of()
                : regression.at(Arrays.stream(others)
                        .mapToObj(i -> samples.get(i).point())
                        .toList());
        List<TrainingPoint> sites = new ArrayList<>();
        // The model that is told of them has not been inflated.
        double deflation = 1 / Math.sqrt(branches.get(branch).inflation());
        for (int j = 0; j < others.length; j++) {
            Prediction prior = predictions.get(j);
            double limit = regression.warp().apply(samples.get(others[j]).value());
            double margin = -sign * prior.score(limit);
            if (margin < -6) {
                sites.add(new TrainingPoint(
                        points.get(others[j]),
                        limit + sign * prior.deviation(),
                        deflation * prior.deviation() / -margin,
                        0));
            } else if (margin < SILENT) {
                double hazard = StandardNormal.density(margin) / StandardNormal.cdf(margin);
                double removed = hazard * (hazard + margin);
                sites.add(new TrainingPoint(
                        points.get(others[j]),
                        prior.mean() + sign * prior.deviation() * hazard / removed,
                        deflation * prior.deviation() * Math.sqrt(1 / removed - 1),
                        0));
            }
        }
        return sites;
    }
}
