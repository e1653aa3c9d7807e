package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.formula.Branches;
import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.kernel.SplitMix;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A limit state as a series system of parallel systems: it fails where, in some cut set, every piece is at most zero. The
 * pieces come from the formula's {@code min} and {@code max} functions, as deep as they are nested.
 */
record CutSets(List<List<Formula>> all) {
    private static final int MOST = 200;
    private static final int MOST_IN_PARALLEL = 20;
    private static final int NEIGHBOURS = 8;

    static CutSets whole(Formula formula) {
        return new CutSets(List.of(List.of(formula)));
    }

    /**
     * Whether a {@code min} acts as one, or is turned into a {@code max} by a sign before it, is read off its values near
     * one point. {@link #holdsAt} tests that at others.
     */
    static CutSets of(Formula formula, double[] slots) {
        List<double[]> near = IntStream.range(0, NEIGHBOURS)
                .mapToObj(n -> IntStream.range(0, slots.length)
                        .mapToDouble(k -> slots[k]
                                + 1e-3
                                        * (slots[k] == 0 ? 1 : slots[k])
                                        * (SplitMix.uniform(SplitMix.child(0, n), k) - 0.5))
                        .toArray())
                .toList();
        return split(formula, near, new int[] {2 * MOST});
    }

    /** {@code splits} holds how many more are allowed, since functions side by side would double the pieces each. */
    private static CutSets split(Formula formula, List<double[]> near, int[] splits) {
        List<Formula> pieces = Branches.of(formula);
        FailureModes.Arrangement arrangement = pieces.isEmpty() || splits[0]-- <= 0
                ? FailureModes.Arrangement.OTHER
                : FailureModes.arrangement(formula, pieces, near);
        if (arrangement == FailureModes.Arrangement.OTHER) {
            return whole(formula);
        }
        List<List<Formula>> left = split(pieces.get(0), near, splits).all;
        List<List<Formula>> right = split(pieces.get(1), near, splits).all;
        List<List<Formula>> joined = arrangement == FailureModes.Arrangement.SERIES
                ? Stream.concat(left.stream(), right.stream()).distinct().toList()
                : left.stream()
                        .flatMap(a -> right.stream()
                                .map(b -> Stream.concat(a.stream(), b.stream())
                                        .distinct()
                                        .toList()))
                        .toList();
        return joined.size() > MOST || joined.stream().anyMatch(cut -> cut.size() > MOST_IN_PARALLEL)
                ? whole(formula)
                : new CutSets(joined);
    }

    boolean isWhole() {
        return all.size() == 1 && all.get(0).size() == 1;
    }

    /** Whether these cut sets fail where the formula does, at each of the given values of the slots. */
    boolean holdsAt(Formula formula, List<double[]> slots) {
        return slots.stream()
                .allMatch(at -> (formula.value(at) <= 0)
                        == all.stream().anyMatch(cut -> cut.stream().allMatch(piece -> piece.value(at) <= 0)));
    }
}
