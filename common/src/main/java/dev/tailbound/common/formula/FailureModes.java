package dev.tailbound.common.formula;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The modes of a limit state: the arguments of its outermost {@code min} or {@code max}, looking through named
 * formulas. A mode's limit state is the whole formula with that function replaced by the mode's argument, so the modes of
 * {@code 1 - max(a, b)} fail where {@code 1 - a} and {@code 1 - b} are at most zero.
 *
 * @param all in the order written; empty unless there are at least two
 */
public record FailureModes(List<Mode> all) {
    public static final FailureModes NONE = new FailureModes(List.of());

    /** A system with more modes than this is treated as one limit state. */
    public static final int MOST = 100;

    /** One mode. Its name is the argument as it was written, and its formula has the slots of the limit state. */
    public record Mode(String name, Formula limitState) {}

    /** How the modes make up the system. */
    public enum Arrangement {
        /** The system fails if any mode does. */
        SERIES,
        /** The system fails if every mode does. */
        PARALLEL,
        /** The limit state is neither the least nor the greatest of its modes. */
        OTHER
    }

    /** A formula with several such functions side by side has no outermost one, and so no modes. */
    public static FailureModes of(Formula limitState, Scope scope) {
        List<String> names = Parser.outermostArguments(scope, limitState.text(), limitState.where());
        if (names.size() < 2 || names.size() > MOST) {
            return NONE;
        }
        return new FailureModes(IntStream.range(0, names.size())
                .mapToObj(k -> new Mode(
                        names.get(k),
                        new Formula(
                                Parser.compileMode(scope, limitState.text(), limitState.where(), k),
                                names.get(k),
                                limitState.where())))
                .toList());
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** The arrangement that holds at each of the given values of the slots. */
    public Arrangement arrangement(Formula limitState, List<double[]> slots) {
        return arrangement(limitState, all.stream().map(Mode::limitState).toList(), slots);
    }

    /** The same for any pieces of a formula. */
    public static Arrangement arrangement(Formula whole, List<Formula> pieces, List<double[]> slots) {
        boolean series = true;
        boolean parallel = true;
        for (double[] at : slots) {
            double value = whole.value(at);
            for (Formula piece : pieces) {
                double own = piece.value(at);
                series &= value <= own || Double.isNaN(value);
                parallel &= value >= own || Double.isNaN(value);
            }
        }
        return series ? Arrangement.SERIES : parallel ? Arrangement.PARALLEL : Arrangement.OTHER;
    }
}
