package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A study's derivatives at one fidelity: exact where the model offers them, else by differences in one batch. */
public final class Derivatives {
    private final JointDistribution inputs;
    private final Solver solver;
    private final Fidelity fidelity;
    private final boolean exact;

    /** {@code exact} says whether the solver answers requests for derivatives. */
    public Derivatives(JointDistribution inputs, Solver solver, Fidelity fidelity, boolean exact) {
        this.inputs = inputs;
        this.solver = solver;
        this.fidelity = fidelity;
        this.exact = exact;
    }

    public static Derivatives of(Study study, Solver solver, Fidelity fidelity) {
        return new Derivatives(
                study.inputs(),
                solver,
                fidelity,
                study.model() == null || study.model().differentiable());
    }

    /** The jets of second order in the physical variables: of each output, and last of the limit state. */
    public List<Jet> physical(double[] x) {
        if (exact) {
            Evaluation solve =
                    solver.evaluate(List.of(new Request(x, fidelity, false, 2))).get(0);
            return quantities(solve)
                    .map(quantity -> Objects.requireNonNull(quantity.jet()))
                    .toList();
        }
        double[] steps = new double[x.length];
        for (int i = 0; i < steps.length; i++) {
            double spread = inputs.marginals().get(i).slope(0);
            steps[i] = step(false) * (spread > 0 ? spread : x[i] == 0 ? 0.1 : 0.1 * Math.abs(x[i]));
        }
        return FiniteDifferences.jets(
                points -> solve(points, 0)
                        .map(solve ->
                                quantities(solve).mapToDouble(Quantity::raw).toArray())
                        .toList(),
                x,
                steps,
                true);
    }

    /** The limit state at points of standard normal space. */
    double[] values(List<double[]> points) {
        return solve(points.stream().map(inputs::toPhysical).toList(), 0)
                .mapToDouble(solve -> solve.g().raw())
                .toArray();
    }

    /** The limit state and its derivatives in standard normal space. */
    public Jet jet(double[] u, boolean secondOrder) {
        if (exact) {
            Evaluation solve = solve(List.of(inputs.toPhysical(u)), secondOrder ? 2 : 1)
                    .toList()
                    .get(0);
            return Objects.requireNonNull(solve.g().jet()).after(inputs.toPhysical(u, secondOrder));
        }
        double[] steps = new double[u.length];
        Arrays.fill(steps, step(secondOrder));
        return FiniteDifferences.jets(
                        points -> Arrays.stream(values(points))
                                .mapToObj(g -> new double[] {g})
                                .toList(),
                        u,
                        steps,
                        secondOrder)
                .get(0);
    }

    /** Whether the derivatives are free of the noise of finite differences. */
    boolean isExact() {
        return exact;
    }

    /**
     * In standard deviations. It is wide, since a solver prints few digits; and wider with a mesh, since remeshing
     * makes the outputs rough.
     */
    private double step(boolean secondOrder) {
        return (fidelity instanceof Fidelity.Exact ? 0.02 : 0.1) * (secondOrder ? 4 : 1);
    }

    private Stream<Evaluation> solve(List<double[]> points, int order) {
        List<Evaluation> solves = solver.evaluate(
                points.stream().map(x -> new Request(x, fidelity, false, order)).toList());
        if (solves.stream().anyMatch(Evaluation::crashed)) {
            throw new NoValueException("the solver crashed where a derivative was needed", true);
        }
        return solves.stream();
    }

    private static Stream<Quantity> quantities(Evaluation solve) {
        return Stream.concat(solve.solution().outputs().stream(), Stream.of(solve.g()));
    }
}
