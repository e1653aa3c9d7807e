package dev.tailbound.driver;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.LimitState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Runs a formula study as if a solver gave its limit state, with a known error on each mesh and bounds that hold. */
public final class Meshed {
    private Meshed() {}

    /** The error of the limit state at a physical point, on a mesh of size h. */
    public interface Error {
        double at(double[] x, double h);
    }

    record Spec(List<Fidelity> fidelities, boolean refines) implements ModelSpec {
        @Override
        public List<Declared> declaredOutputs() {
            return List.of();
        }
    }

    /** On the given meshes alone. Each solve's bounds are its plain value, give or take 1.25 times its error. */
    public static Traced run(Study formula, Error error, double... sizes) {
        return run(formula, error, false, sizes);
    }

    /** A solver that halves its mesh from the first size until it meets a request or reaches the last. */
    public static Traced adaptive(Study formula, Error error, double... sizes) {
        return run(formula, error, true, sizes);
    }

    private static Traced run(Study formula, Error error, boolean refines, double... sizes) {
        Spec spec = new Spec(
                Arrays.stream(sizes).<Fidelity>mapToObj(Fidelity.Uniform::new).toList(), refines);
        Study study = new Study(
                formula.name(),
                formula.inputs(),
                spec,
                formula.limitState(),
                FailureModes.NONE,
                formula.method(),
                formula.seed(),
                Map.of());
        return Traced.run(
                study,
                batch -> batch.stream()
                        .map(request -> {
                            double[] x = request.variables();
                            double exact = formula.limitState().value(x);
                            double h =
                                    request.fidelity() instanceof Fidelity.Uniform uniform ? uniform.size() : sizes[0];
                            while (request.fidelity() instanceof Fidelity.Adaptive asked
                                    && h > sizes[sizes.length - 1]
                                    && 1.25 * Math.abs(error.at(x, h))
                                            > Math.max(
                                                    asked.absolute(),
                                                    asked.margin() * Math.abs(exact + error.at(x, h)))) {
                                h /= 2;
                            }
                            double raw = exact + error.at(x, h);
                            return new Evaluation(
                                    LimitState.NO_MODEL,
                                    new Quantity(
                                            raw,
                                            request.bounded()
                                                    ? Interval.around(raw, 1.25 * Math.abs(raw - exact))
                                                    : null));
                        })
                        .toList());
    }
}
