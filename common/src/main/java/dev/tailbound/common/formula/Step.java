package dev.tailbound.common.formula;

/**
 * One line of a tape. The operands {@code a}, {@code b} and {@code c} are the positions of earlier steps, or 0 beyond
 * the operation's arity.
 *
 * @param number the constant, the slot's index or the whole exponent; else 0
 */
public record Step(Operation operation, int a, int b, int c, double number) {
    static Step constant(double value) {
        return new Step(Operation.CONSTANT, 0, 0, 0, value);
    }

    int operand(int index) {
        return index == 0 ? a : index == 1 ? b : c;
    }

    /** The index of the slot that a {@link Operation#SLOT} step reads. */
    public int slot() {
        return (int) number;
    }
}
