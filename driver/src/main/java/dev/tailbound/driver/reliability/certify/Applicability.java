package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.affine.AffineStructure;
import dev.tailbound.worker.affine.ObstacleException;
import dev.tailbound.worker.problem.Realisation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Whether {@code certify} can take a study. */
public final class Applicability {
    private static final int FEW_CENTRES = 12;

    private Applicability() {}

    /** What is in the way, as a place and a clause; empty if nothing is. The limit state's outputs must have bounds. */
    public static Optional<ObstacleException> obstacle(Study study) {
        try {
            form(study);
            return Optional.empty();
        } catch (ObstacleException obstacle) {
            return Optional.of(obstacle);
        }
    }

    /** Whether an output has so many centres that a surrogate of a few variables costs less. The study must have no obstacle. */
    public static boolean isDear(Study study) {
        return form(study).gauges().stream().anyMatch(gauge -> gauge.centres() > FEW_CENTRES);
    }

    /** The positions of the outputs that the limit state uses. */
    static List<Integer> outputs(Study study) {
        int first = study.inputs().names().size();
        return study.limitState().slots().stream()
                .filter(slot -> slot >= first)
                .mapToObj(slot -> slot - first)
                .toList();
    }

    /** The form of a study that has no obstacle. */
    public static AffineForm form(Study study) {
        if (study.time() != null) {
            throw new ObstacleException(study.method().where(), "'time' asks for a path of solves at every point");
        }
        if (!(study.model() instanceof StructureSpec spec)) {
            throw new ObstacleException(
                    study.method().where(), "the model is not one of the built-in finite element models");
        }
        return AffineStructure.checked(spec, study.inputs().names(), outputs(study), new Realisation(start(study)))
                .form();
    }

    /** The point of the first solve. It is a little off the medians, where a load is often zero and shows nothing. */
    static double[] start(Study study) {
        JointDistribution inputs = study.inputs();
        return inputs.toPhysical(Arrays.stream(inputs.randomVariables())
                .mapToDouble(variable -> inputs.isCell(variable) ? 0 : 0.25)
                .toArray());
    }
}
