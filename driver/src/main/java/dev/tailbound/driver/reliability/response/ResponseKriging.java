package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.formula.Branches;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.PiecewiseFormula;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.LearntResponses;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kriging model of each of a study's {@link Responses}. Where a solve does not give them, as a crashed one that is
 * counted does not, it goes over to the limit state itself for good.
 */
public final class ResponseKriging implements Surrogate {
    /** The relative change of Pf in one step, besides its sampling error, beyond which the checks start again. */
    private static final double CHANGE = 0.3;

    private final Study study;
    private final LearningFunction learningFunction;
    private final @Nullable MeshTarget mesh;
    private final ModelCheck check = new ModelCheck();
    private final Map<List<Step>, Double> scales = new HashMap<>();
    private final List<ResponseTrainer> trainers = new ArrayList<>();
    private final List<MeshBand> bands = new ArrayList<>();
    private MethodSpec.Learn learn;
    private Responses responses;
    private @Nullable ResponseSystem last;
    private double lastPf;
    private int seen;
    private int unchecked;

    /** With {@code mesh}, it learns the middle and the half-width of each response's bounds. */
    public ResponseKriging(
            Study study, MethodSpec.Learn learn, LearningFunction learningFunction, @Nullable MeshTarget mesh) {
        this.study = study;
        this.learningFunction = learningFunction;
        this.mesh = mesh;
        this.learn = learn;
        responses = learn == MethodSpec.Learn.OUTPUTS
                ? Responses.separate(study, mesh != null)
                : Responses.whole(study, mesh != null);
    }

    ModelCheck check() {
        return check;
    }

    /** Tied terms need little more than a point for each variable. */
    @Override
    public int designSize(int dimension) {
        int widest = responses.all().stream()
                .mapToInt(response -> response.variables().length)
                .max()
                .orElseThrow();
        return Math.max(12, widest + Math.min(10, 3 + widest / 4));
    }

    /** The limit state with its pieces rescaled, over the study's own slots. The solves fix the scales at the first call. */
    public Formula rescaledLimitState(List<Observation> observations) {
        adopt(observations);
        PiecewiseFormula pieces =
                pieces(observations.stream().map(responses::slots).toList());
        int first = responses.first();
        int[] outputs = study.limitState().slots().stream()
                .filter(slot -> slot >= first)
                .toArray();
        return pieces.pieces().size() == 1
                ? study.limitState()
                : Branches.substitute(
                        pieces.rescaled(),
                        slot -> Branches.slot(slot < first ? slot : outputs[slot - first], study.limitState()));
    }

    private PiecewiseFormula pieces(List<double[]> slots) {
        return PiecewiseFormula.of(responses.limitState(), slots, scales);
    }

    private void adopt(List<Observation> observations) {
        if (learn == MethodSpec.Learn.OUTPUTS && !observations.stream().allMatch(responses::areKnownAt)) {
            responses = Responses.whole(study, mesh != null);
            learn = MethodSpec.Learn.LIMIT_STATE;
            trainers.clear();
            bands.clear();
            last = null;
        }
        for (Responses.Response response :
                responses.all().subList(trainers.size(), responses.all().size())) {
            trainers.add(ResponseTrainer.of(study.inputs(), response.variables()));
            bands.add(new MeshBand(study.inputs(), response.variables()));
        }
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        adopt(observations);
        for (int i = seen + unchecked; last != null && i < observations.size(); i++) {
            check.add(last.score(observations.get(i)));
        }
        seen = observations.size();
        unchecked = 0;
        List<double[]> slots = observations.stream().map(responses::slots).toList();
        PiecewiseFormula pieces = pieces(slots);
        List<ResponseFit> fits = new ArrayList<>();
        List<MeshBand.Fit> widths = new ArrayList<>();
        for (int k = 0; k < trainers.size(); k++) {
            MeshBand.Fit band = band(k, observations, slots, pieces);
            List<TrainingPoint> samples = new ArrayList<>();
            for (int i = 0; i < slots.size(); i++) {
                samples.add(new TrainingPoint(
                        observations.get(i).u(), slots.get(i)[responses.first() + k], band.noise()[i], 0));
            }
            fits.add(trainers.get(k).train(samples, thorough));
            widths.add(band);
        }
        ResponseSystem system = new ResponseSystem(
                responses,
                fits,
                widths,
                pieces.rescaled(),
                observations.stream().map(Observation::u).toList(),
                scales);
        last = system;
        check.censored(system.isBranched());
        Finding learnt = new Finding.Learnt(Keyword.of(learn), system.branches());
        return system.fitted(responses.limitState(), learningFunction, mesh)
                .with(new Learnt(system))
                .concluding((estimate, recount) -> estimate.with(List.of(), List.of(learnt)));
    }

    /** Solves that checked a surrogate with quite another Pf say nothing of this one. */
    @Override
    public void sampled(SampleEstimate sample) {
        double pf = sample.central().pf();
        if (Math.abs(pf - lastPf)
                > CHANGE * Math.min(pf, lastPf) + 4 * sample.central().standardError()) {
            check.clear();
        }
        lastPf = pf;
    }

    private MeshBand.Fit band(
            int response, List<Observation> observations, List<double[]> slots, PiecewiseFormula pieces) {
        if (mesh == null) {
            return new MeshBand.Fit(null, new double[slots.size()]);
        }
        List<MeshBand.Solve> solves = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Observation observation = observations.get(i);
            double halfWidth = responses.halfWidth(response, observation);
            Interval[] box =
                    Arrays.stream(slots.get(i)).mapToObj(Interval::point).toArray(Interval[]::new);
            box[responses.first() + response] = Interval.around(box[responses.first() + response].lower(), halfWidth);
            double effect = pieces.pieces().stream()
                    .mapToDouble(piece -> piece.enclose(box).halfWidth())
                    .filter(width -> width >= 0)
                    .max()
                    .orElse(0);
            solves.add(new MeshBand.Solve(observation.u(), halfWidth, effect, mesh.isSpent(observation)));
        }
        return bands.get(response).train(solves, mesh.halfWidth());
    }

    /** What the learner may ask of one fit. */
    private final class Learnt implements LearntResponses {
        private final ResponseSystem system;

        Learnt(ResponseSystem system) {
            this.system = system;
        }

        @Override
        public int checks() {
            return check.count();
        }

        @Override
        public double surprise(Observation observation) {
            return system.surprise(observation);
        }

        @Override
        public double error(Observation observation) {
            return system.error(observation);
        }

        @Override
        public List<double[]> orphans() {
            return system.orphans();
        }

        @Override
        public int branches() {
            return system.branches();
        }

        @Override
        public boolean isBranched() {
            return system.isBranched();
        }

        @Override
        public void expectRegion(List<Observation> stencil) {
            Observation centre = stencil.get(0);
            for (int k = 0; k < trainers.size() && responses.areKnownAt(centre); k++) {
                int side = system.kinkSide(k, centre);
                if (side != 0) {
                    trainers.get(k).expectBranch(stencil.size(), side);
                }
            }
            unchecked = stencil.size();
            check.clear();
        }

        @Override
        public List<ResponseSurface> pieces() {
            return system.pieces();
        }

        @Override
        public List<FittedSurrogate> modes() {
            return system.responses().modes().stream()
                    .map(mode -> system.fitted(mode, LearningFunction.DOUBT, mesh))
                    .toList();
        }
    }
}
