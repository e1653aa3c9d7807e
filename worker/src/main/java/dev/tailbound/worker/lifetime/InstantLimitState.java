package dev.tailbound.worker.lifetime;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.probability.Conditional;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;

/**
 * The limit state at one instant. A point of standard normal space gives the variables, the instant, and the normal score of
 * each process then.
 */
public record InstantLimitState(JointDistribution inputs, TimeSpec time, Response response) {
    /** Where the values come from. */
    public sealed interface Response {}

    /** A formula of the inputs. */
    public record Exact(Formula formula) implements Response {}

    /**
     * A surrogate.
     *
     * @param chart the coordinates of {@code surface}: the variables' own, and then linear in {@code t} and in each process
     * @param bounded whether the surface gives bounds for the error of the mesh
     */
    public record Kriged(ResponseSurface surface, JointDistribution chart, boolean bounded) implements Response {}

    public InstantLimitState until(double end) {
        return new InstantLimitState(inputs, time.until(end), response);
    }

    /** The coordinate of an input; negative if it has no scatter. */
    public int coordinate(int slot) {
        return Arrays.binarySearch(inputs.randomVariables(), slot);
    }

    /** Rough nanoseconds for each instant of a path. */
    double cost() {
        double processes = time.processes().stream()
                .mapToDouble(process -> inputs.marginals().get(process.slot()) instanceof Conditional ? 100 : 8)
                .sum();
        return 4
                + processes
                + (response instanceof Kriged kriged
                        ? kriged.surface().cost()
                        : ((Exact) response).formula().cost());
    }
}
