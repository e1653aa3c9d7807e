package dev.tailbound.driver.reliability.multifidelity;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.probability.Scaling;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.Multifidelity;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.worker.limitstate.MultifidelitySurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fine model's outputs, as λ̂ · low, δ̂ + low or plain kriging. Only those that the limit state uses are imitated.
 * Kriging works on the physical variables, centred and scaled, in which a structure is smoother than in normal space.
 */
final class MultifidelitySurrogate {
    /** The kriging of one output; {@code low} is null where the coarse model is solved or not used. */
    private record Fitted(
            int output, Kriging correction, @Nullable Kriging low) {}

    private final Study study;
    private final Multifidelity spec;
    private final Scaling scaling;
    private final int outputs;
    private final List<Fitted> fitted = new ArrayList<>();

    /** Trains on a design. It takes its forms of kriging from {@code like} if that is given, which is quicker. */
    MultifidelitySurrogate(
            Study study, Multifidelity spec, TrainingDesign design, @Nullable MultifidelitySurrogate like) {
        this.study = study;
        this.spec = spec;
        scaling = Scaling.of(study.inputs());
        outputs = design.fine().get(0).solution().outputs().size();
        for (int output = 0; output < outputs; output++) {
            if (study.limitState().uses(study.inputs().names().size() + output)) {
                Fitted pattern = like == null ? null : like.fitted.get(fitted.size());
                double[] coarse = TrainingDesign.output(design.coarse(), output);
                double[] target = target(TrainingDesign.output(design.fine(), output), coarse, output);
                boolean krigesCoarse = coarse.length > 0 && !spec.solvesCoarse();
                fitted.add(new Fitted(
                        output,
                        krige(design, target, pattern == null ? null : pattern.correction()),
                        krigesCoarse ? krige(design, coarse, pattern == null ? null : pattern.low()) : null));
            }
        }
    }

    /** The positions of the imitated outputs. */
    int[] imitated() {
        return fitted.stream().mapToInt(Fitted::output).toArray();
    }

    /** The imitated solve, with the derivatives that the request asks for. {@code coarse} is needed if it is direct. */
    Evaluation evaluate(Request request, @Nullable Evaluation coarse) {
        double[] x = request.variables();
        boolean secondOrder = request.derivatives() > 1;
        Jet zero = Jet.variables(x, x.length, secondOrder)[0].constant(0);
        List<Quantity> quantities = new ArrayList<>(Collections.nCopies(outputs, new Quantity(0, null, zero)));
        for (Fitted each : fitted) {
            Jet value = jet(each.correction(), x, secondOrder);
            if (spec.correction() != Multifidelity.Correction.NONE) {
                Jet low;
                if (each.low() != null) {
                    low = jet(each.low(), x, secondOrder);
                } else {
                    Quantity solved =
                            Objects.requireNonNull(coarse).solution().outputs().get(each.output());
                    low = Objects.requireNonNullElse(solved.jet(), zero.constant(solved.raw()));
                }
                value = combination().jet(new Jet[] {value, low});
            }
            quantities.set(each.output(), new Quantity(value.value(), null, value));
        }
        return new LimitState(study)
                .evaluate(request, new Solution(quantities, 0, 0, LimitState.NO_MODEL.seconds(), List.of()));
    }

    /** The limit state, or one of its modes, for a pass on the executors. It needs every part to be kriged. */
    ResponseSurface surface(Formula limitState) {
        return new MultifidelitySurface(
                study.inputs(),
                scaling,
                limitState,
                outputs,
                combination(),
                fitted.stream()
                        .map(each -> new MultifidelitySurface.Output(
                                each.output(),
                                Stream.concat(Stream.of(each.correction()), Stream.ofNullable(each.low()))
                                        .map(kriging -> new MultifidelitySurface.Part(
                                                kriging.predictor(0).meanOnly(),
                                                kriging.form().warp().scale()))
                                        .toList()))
                        .toList());
    }

    private Formula combination() {
        return switch (spec.correction()) {
            case RATIO -> MultifidelitySurface.PRODUCT;
            case DIFFERENCE -> MultifidelitySurface.SUM;
            case NONE -> MultifidelitySurface.ALONE;
        };
    }

    private Jet jet(Kriging kriging, double[] x, boolean secondOrder) {
        return kriging.meanJet(scaling.apply(x), secondOrder).after(scaling.jets(x, secondOrder));
    }

    private double[] target(double[] fine, double[] coarse, int output) {
        if (spec.correction() == Multifidelity.Correction.RATIO
                && !Arrays.stream(coarse).allMatch(value -> value * Math.signum(coarse[0]) > 0)) {
            ModelSpec.Declared declared =
                    Objects.requireNonNull(study.model()).declaredOutputs().get(output);
            throw new InvalidInputException(
                    declared.where(),
                    "on the coarse model '" + declared.name()
                            + "' is zero or changes sign, so a ratio cannot correct it. Use 'correction: difference'");
        }
        return IntStream.range(0, fine.length)
                .mapToDouble(i -> switch (spec.correction()) {
                    case RATIO -> fine[i] / coarse[i];
                    case DIFFERENCE -> fine[i] - coarse[i];
                    case NONE -> fine[i];
                })
                .toArray();
    }

    private Kriging krige(TrainingDesign design, double[] values, @Nullable Kriging like) {
        List<TrainingPoint> samples = IntStream.range(0, values.length)
                .mapToObj(i -> TrainingPoint.exact(scaling.apply(design.points().get(i)), values[i]))
                .toList();
        return like == null ? new KrigingTrainer(false).train(samples, true) : KrigingTrainer.fit(samples, like.form());
    }
}
