package dev.tailbound.common.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A formula as minima and maxima of smooth pieces, each rescaled to vary as much as the first. That keeps its sign, and
 * stops the piece with the smallest units from hiding the others.
 *
 * @param extremes the minima and maxima; its slot k is piece k
 * @param unit the typical variation of a piece
 */
public record PiecewiseFormula(Formula whole, List<Formula> pieces, Formula extremes, double unit) {
    /** Beyond this many pieces, what is left of the formula stays whole. */
    private static final int MOST = 64;

    /**
     * Splits a formula, by how it behaves at some values of its slots.
     *
     * @param scales the typical variation of each piece seen so far, which is kept so that the units do not drift
     */
    public static PiecewiseFormula of(Formula whole, List<double[]> slots, Map<List<Step>, Double> scales) {
        List<Formula> plain = new ArrayList<>();
        Formula extremes = split(whole, slots, plain, 0);
        double[] own = plain.stream()
                .mapToDouble(piece -> scales.computeIfAbsent(piece.steps(), unused -> variation(piece, slots)))
                .toArray();
        List<Formula> pieces = IntStream.range(0, own.length)
                .mapToObj(k -> k == 0
                        ? plain.get(0)
                        : Branches.join(
                                Operation.MULTIPLY, plain.get(k), Formula.constant(own[0] / own[k], whole.where())))
                .toList();
        return new PiecewiseFormula(whole, pieces, extremes, own[0]);
    }

    /** The formula of the rescaled pieces, which is the whole one if there is only one. */
    public Formula rescaled() {
        return pieces.size() == 1 ? whole : Branches.substitute(extremes, pieces::get);
    }

    /** One piece as a formula of its own. */
    public PiecewiseFormula piece(int index) {
        return new PiecewiseFormula(pieces.get(index), List.of(pieces.get(index)), Branches.slot(0, whole), unit);
    }

    private static Formula split(Formula formula, List<double[]> slots, List<Formula> pieces, int waiting) {
        List<Formula> two = pieces.size() + waiting + 2 > MOST ? List.of() : Branches.of(formula);
        FailureModes.Arrangement arrangement =
                two.isEmpty() ? FailureModes.Arrangement.OTHER : FailureModes.arrangement(formula, two, slots);
        if (arrangement == FailureModes.Arrangement.OTHER) {
            pieces.add(formula);
            return Branches.slot(pieces.size() - 1, formula);
        }
        Formula left = split(two.get(0), slots, pieces, waiting + 1);
        return Branches.join(
                arrangement == FailureModes.Arrangement.SERIES ? Operation.MIN : Operation.MAX,
                left,
                split(two.get(1), slots, pieces, waiting));
    }

    /** The range between the quartiles, or the size of a piece that hardly varies. */
    private static double variation(Formula piece, List<double[]> slots) {
        double[] values = slots.stream()
                .mapToDouble(piece::value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int n = values.length;
        double variation = n == 0 ? 0 : Math.max(values[3 * n / 4] - values[n / 4], 0.05 * Math.abs(values[n / 2]));
        return variation > 0 ? variation : 1;
    }
}
