package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import java.util.Arrays;
import java.util.List;

/** What FORM and SORM report beside Pf. */
final class FormFindings {
    private FormFindings() {}

    /** Of design points, the likeliest first. */
    static List<Finding> designPoints(JointDistribution inputs, List<LocalFailure> points) {
        double[] alpha = inputs.importance(points.get(0).alpha());
        List<Finding.LocalDesignPoint> listed = points.stream()
                .map(point -> new Finding.LocalDesignPoint(point.beta(), inputs.named(inputs.toPhysical(point.u()))))
                .toList();
        return List.of(
                new Finding.Sensitivity(
                        inputs.named(Arrays.stream(alpha).map(a -> a * a).toArray()),
                        listed.get(0).point()),
                new Finding.DesignPoints(inputs.named(alpha), listed));
    }

    /** Each mode on its own; nothing if the limit state has none. */
    static List<Finding> modes(Study study, SystemSearch search) {
        return study.modes().isEmpty()
                ? List.of()
                : List.of(new Finding.Modes(study.modes().all().stream()
                        .map(mode -> mode(study, mode.name(), search.of(mode.limitState())))
                        .toList()));
    }

    /** Its β is that of its Pf, which for one design point by FORM is that point's distance. */
    private static Finding.ModeEstimate mode(Study study, String name, List<CutSetSearch> cutSets) {
        FailureUnion union = FailureUnion.of(cutSets, List.of());
        if (union.parts().isEmpty()) {
            return new Finding.ModeEstimate(name, null, null, null, null, null);
        }
        List<LocalFailure> points = union.significant();
        double second =
                study.method().type() == MethodSpec.Type.SORM ? union.secondOrder(Curvatures::breitung) : Double.NaN;
        double pf = Double.isNaN(second) ? union.firstOrder() : second;
        JointDistribution inputs = study.inputs();
        LocalFailure nearest = points.get(0);
        return new Finding.ModeEstimate(
                name,
                pf,
                null,
                pf > 0 && pf < 1 ? 0 - StandardNormal.quantile(pf) : nearest.beta(),
                inputs.named(inputs.toPhysical(nearest.u())),
                inputs.named(inputs.importance(nearest.alpha())));
    }
}
