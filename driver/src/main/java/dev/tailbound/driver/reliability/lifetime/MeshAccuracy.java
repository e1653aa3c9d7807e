package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.response.MeshTarget;
import java.util.Objects;

/** The mesh of a lifetime's solves. With bounds, every solve is refined to one relative half-width, which Pf's own decides. */
final class MeshAccuracy implements MeshTarget {
    private static final double FIRST_TOLERANCE = 1e-2;
    private static final int MOST_CHANGES = 3;

    private final Study study;
    private final boolean adaptive;
    private double tolerance = FIRST_TOLERANCE;
    private double lastWidth = Double.POSITIVE_INFINITY;
    private int changes;

    MeshAccuracy(Study study, boolean bounded) {
        this.study = study;
        ModelSpec model = Objects.requireNonNull(study.model());
        adaptive = bounded && model.refines();
    }

    Fidelity fidelity() {
        return adaptive ? new Fidelity.Adaptive(tolerance, 0, 0, study.limitState()) : study.finest();
    }

    /** A far probe needs no more than the first tolerance. */
    Fidelity rough() {
        return adaptive ? new Fidelity.Adaptive(FIRST_TOLERANCE, 0, 0, study.limitState()) : study.finest();
    }

    /**
     * Asks for finer meshes if an estimate's mesh error is over its share and the last change helped, and says whether it did.
     *
     * @param slack the factor by which the error may exceed its share, as the estimate may be rough
     */
    boolean tighten(FirstPassage found, double share, double slack) {
        double width = FirstPassage.width(found.mesh());
        if (!adaptive || changes == MOST_CHANGES || width <= slack * share || width > 0.7 * lastWidth) {
            return false;
        }
        double ratio = found.mesh().upper()
                / Math.max(found.mesh().lower(), 1e-3 * found.mesh().upper());
        tolerance *= 0.6 * share / (StrictMath.log(ratio) / 2);
        lastWidth = width < 0.5 ? width : Double.POSITIVE_INFINITY;
        changes++;
        return true;
    }

    @Override
    public double halfWidth() {
        return 0;
    }

    @Override
    public boolean isSpent(Observation observation) {
        return true;
    }

    @Override
    public double gauge() {
        return 0;
    }
}
