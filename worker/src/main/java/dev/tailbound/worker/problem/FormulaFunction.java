package dev.tailbound.worker.problem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.physics.SpatialFunction;
import java.util.Arrays;

/** A formula of the variables and the coordinates, with the variables fixed. Not thread-safe. */
final class FormulaFunction implements SpatialFunction {
    private final Formula formula;
    private final double[] variables;
    private final boolean film;
    private final int degree;
    private final BlockEvaluator evaluator;
    private final double[][] slots;
    private int capacity;

    /** A {@code film} is a coefficient of convection, which cannot be negative. */
    FormulaFunction(Formula formula, double[] variables, int dimension, boolean film) {
        this.formula = formula;
        this.variables = variables;
        this.film = film;
        degree = formula.degree(variables.length, variables.length + 1, variables.length + 2)
                .orElse(NOT_POLYNOMIAL);
        evaluator = formula.blockEvaluator();
        slots = new double[variables.length + dimension][];
    }

    @Override
    public double[] at(Vector3[] points) {
        if (points.length > capacity) {
            capacity = points.length;
            for (int slot = variables.length; slot < slots.length; slot++) {
                slots[slot] = new double[capacity];
            }
            formula.slots().stream().filter(slot -> slot < variables.length).forEach(slot -> {
                slots[slot] = new double[capacity];
                Arrays.fill(slots[slot], variables[slot]);
            });
        }
        for (int k = 0; k < points.length; k++) {
            for (int slot = variables.length; slot < slots.length; slot++) {
                slots[slot][k] = points[k].get(slot - variables.length);
            }
        }
        double[] values = new double[points.length];
        evaluator.evaluate(slots, values, points.length);
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k]) || (film && values[k] < 0)) {
                throw new InvalidInputException(
                        formula.where(),
                        "'" + formula.text() + "' is " + values[k]
                                + (degree == 0 ? "" : " at " + points[k].describe(slots.length - variables.length))
                                + (Double.isFinite(values[k])
                                        ? ", but a coefficient of convection cannot be negative"
                                        : ", not a finite number"));
            }
        }
        return values;
    }

    @Override
    public LocalBehaviour on(Vector3[] vertices, double bow) {
        double[][] coordinates = new double[slots.length - variables.length][vertices.length];
        for (int axis = 0; axis < coordinates.length; axis++) {
            for (int k = 0; k < vertices.length; k++) {
                coordinates[axis][k] = vertices[k].get(axis);
            }
        }
        return LocalBehaviour.of(formula, variables, coordinates, bow);
    }

    @Override
    public int degree() {
        return degree;
    }
}
