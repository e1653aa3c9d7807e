package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.Study;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries a solve's outputs, with their bounds and derivatives, through the study's limit state. */
public final class LimitState {
    /** The solution of a study that has no model. */
    public static final Solution NO_MODEL = new Solution(List.of(), 0, 0, new Solution.Seconds(0, 0, 0), List.of());

    private final Study study;
    private final Formula formula;
    private final BitSet used;

    public LimitState(Study study) {
        this(study, study.limitState());
    }

    /** Another formula with the slots of the study's limit state, such as one of its modes. */
    public LimitState(Study study, Formula formula) {
        this.study = study;
        this.formula = formula;
        this.used = formula.slots();
    }

    /** The values of a limit state's slots: the variables, and then the plain outputs. */
    public static double[] slots(double[] variables, Solution solution) {
        double[] slots =
                Arrays.copyOf(variables, variables.length + solution.outputs().size());
        for (int i = 0; i < solution.outputs().size(); i++) {
            slots[variables.length + i] = solution.outputs().get(i).raw();
        }
        return slots;
    }

    /**
     * The limit state at a solved point. It has bounds if they were asked for and each output that it uses has them.
     *
     * @throws NoValueException naming the point, if it is NaN
     */
    public Evaluation evaluate(Request request, Solution solution) {
        double[] x = request.variables();
        List<Quantity> outputs = solution.outputs();
        double[] slots = slots(x, solution);
        double raw = formula.value(slots);
        if (Double.isNaN(raw)) {
            throw new NoValueException(formula.where() + ": the limit state is not a number (NaN) at "
                    + study.inputs().describe(x));
        }
        Interval bounds = request.bounded() ? bounds(slots, outputs) : null;
        Jet jet = request.derivatives() > 0 ? jet(slots, outputs, request.derivatives() > 1) : null;
        return new Evaluation(solution, new Quantity(raw, bounds, jet));
    }

    private @Nullable Interval bounds(double[] slots, List<Quantity> outputs) {
        Interval[] box = Arrays.stream(slots).mapToObj(Interval::point).toArray(Interval[]::new);
        int first = slots.length - outputs.size();
        for (int slot = used.nextSetBit(first); slot >= 0; slot = used.nextSetBit(slot + 1)) {
            Interval bounds = outputs.get(slot - first).bounds();
            if (bounds == null) {
                return null;
            }
            box[slot] = bounds;
        }
        return formula.enclose(box);
    }

    private Jet jet(double[] slots, List<Quantity> outputs, boolean secondOrder) {
        int first = slots.length - outputs.size();
        Jet[] jets = Jet.variables(slots, first, secondOrder);
        for (int i = 0; i < outputs.size(); i++) {
            jets[first + i] = Objects.requireNonNull(outputs.get(i).jet());
        }
        return formula.jet(jets);
    }
}
