package dev.tailbound.worker.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.worker.fem.Datum;
import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Point;
import java.util.Arrays;

/** A formula of the variables and the coordinates, with the variables fixed. Not thread-safe. */
final class FormulaDatum implements Datum {
    private final Formula formula;
    private final double[] variables;
    private final boolean film;
    private final int degree;
    private final BlockEvaluator evaluator;
    private final double[][] slots;
    private int capacity;

    /** A {@code film} is a coefficient of convection, which cannot be negative. */
    FormulaDatum(Formula formula, double[] variables, boolean film) {
        this.formula = formula;
        this.variables = variables;
        this.film = film;
        degree = formula.degree(variables.length, variables.length + 1).orElse(NOT_POLYNOMIAL);
        evaluator = formula.blockEvaluator();
        slots = new double[variables.length + 2][];
    }

    @Override
    public double[] at(double[] x, double[] y) {
        if (x.length > capacity) {
            capacity = x.length;
            formula.slots().stream().filter(slot -> slot < variables.length).forEach(slot -> {
                slots[slot] = new double[capacity];
                Arrays.fill(slots[slot], variables[slot]);
            });
        }
        slots[variables.length] = x;
        slots[variables.length + 1] = y;
        double[] values = new double[x.length];
        evaluator.evaluate(slots, values, x.length);
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k]) || (film && values[k] < 0)) {
                throw new InvalidInputException(
                        formula.where(),
                        "'" + formula.text() + "' is " + values[k]
                                + (degree == 0 ? "" : " at " + new Point(x[k], y[k]))
                                + (Double.isFinite(values[k])
                                        ? ", but a coefficient of convection cannot be negative"
                                        : ", not a finite number"));
            }
        }
        return values;
    }

    @Override
    public Interval over(Box box) {
        Interval[] ranges = new Interval[slots.length];
        for (int slot = 0; slot < variables.length; slot++) {
            ranges[slot] = Interval.point(variables[slot]);
        }
        ranges[variables.length] = new Interval(box.low().x(), box.high().x());
        ranges[variables.length + 1] = new Interval(box.low().y(), box.high().y());
        return formula.enclose(ranges);
    }

    @Override
    public int degree() {
        return degree;
    }
}
