package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.Arrays;
import java.util.List;

/**
 * How many elements each piece has. It is settled at one point and kept as the variables move, so that outputs are
 * smooth in them.
 *
 * @param scale a length well above the body's size, at which the kernel's logarithm vanishes
 */
record ElementDistribution(int[] counts, double scale) {
    static ElementDistribution of(List<List<BoundaryCurve>> loops, int elements, Location where) {
        List<BoundaryCurve> pieces = loops.stream().flatMap(List::stream).toList();
        double length = pieces.stream().mapToDouble(BoundaryCurve::length).sum();
        double[] weights = pieces.stream()
                .mapToDouble(piece -> weight(piece, piece.length() / length))
                .toArray();
        int[] counts = pieces.stream().mapToInt(ElementDistribution::fewest).toArray();
        int least = Arrays.stream(counts).sum();
        if (least > elements) {
            throw new InvalidInputException(
                    where, "this boundary needs at least " + least + " elements, not " + elements);
        }
        for (int given = least; given < elements; given++) {
            int neediest = 0;
            for (int p = 1; p < counts.length; p++) {
                // The margin settles ties in the same way in any units.
                neediest = weights[p] / counts[p] > (1 + 1e-9) * weights[neediest] / counts[neediest] ? p : neediest;
            }
            counts[neediest]++;
        }
        return new ElementDistribution(counts, 2 * length);
    }

    /** A circle deserves about as many elements as the whole length, and any other piece some for its two ends. */
    private static double weight(BoundaryCurve piece, double shareOfLength) {
        return piece.isCircle()
                ? Math.max(1.1 * shareOfLength, 1)
                : Math.max(
                        1.1 * shareOfLength + 0.15, 0.1 * Math.abs(piece.sweep().value()));
    }

    private static int fewest(BoundaryCurve piece) {
        return Math.max(1, (int) Math.ceil(Math.abs(piece.sweep().value()) / 1.6));
    }

    /** The parameter at which element k of a piece starts. Those of a straight side shrink towards its ends. */
    static double start(BoundaryCurve piece, int k, int count) {
        double t = (double) k / count;
        return piece.centre() != null || k == count ? t : t - 0.5 * StrictMath.sin(2 * Math.PI * t) / (2 * Math.PI);
    }
}
