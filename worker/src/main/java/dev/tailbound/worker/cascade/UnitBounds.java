package dev.tailbound.worker.cascade;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;

/**
 * The bounds on an output that is proportional to one factor, where that is 1 and where it is −1. They are the whole line until a solve
 * has had that sign.
 */
public record UnitBounds(Interval positive, Interval negative) {
    private static final Interval WHOLE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final UnitBounds UNKNOWN = new UnitBounds(WHOLE, WHOLE);

    /** These bounds, and those of a solve at some factor. Only a largest or a principal stress needs a solve of each sign. */
    public UnitBounds with(Output output, double factor, Interval solved) {
        if (factor == 0) {
            return this;
        }
        Interval own = new Interval(solved.lower() / Math.abs(factor), solved.upper() / Math.abs(factor));
        Interval opposite = factor > 0 ? negative : positive;
        if (output.field() == Field.VON_MISES || output.field() == Field.TRESCA) {
            opposite = own;
        } else if (output.field().kind() != Field.Kind.CRITERION && !(output.place() instanceof Output.Along)) {
            opposite = new Interval(-own.upper(), -own.lower());
        }
        return factor > 0 ? new UnitBounds(own, opposite) : new UnitBounds(opposite, own);
    }

    Interval at(double factor) {
        Interval unit = factor > 0 ? positive : negative;
        return factor == 0
                ? Interval.point(0)
                : new Interval(Math.abs(factor) * unit.lower(), Math.abs(factor) * unit.upper());
    }
}
