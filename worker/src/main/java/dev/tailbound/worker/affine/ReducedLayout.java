package dev.tailbound.worker.affine;

import java.util.stream.IntStream;

/**
 * The order of the entries of either side's reduced matrix, whose rows are the cases and the basis's vectors. First come the pairs of
 * cases that a bound needs: each with every pattern, and the functionals of one centre with each other. Then each case has a remainder.
 * Then each vector has its entries with the cases, and with the vectors up to itself. So a smaller basis is a prefix of a larger one.
 *
 * @param rows the later case of each pair
 * @param columns the earlier one
 */
public record ReducedLayout(int cases, int terms, int[] rows, int[] columns) {
    /** A side holds at most this many numbers, since they are stored and sent to every executor. */
    private static final int MOST_NUMBERS = 3_000_000;

    private static final int MOST_VECTORS = 300;

    public static ReducedLayout of(AffineForm form) {
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        int patterns = form.patterns().size();
        int[] firstOfCentre = new int[form.cases()];
        for (AffineForm.Gauge gauge : form.gauges()) {
            int width = gauge.components().size();
            IntStream.range(0, gauge.centres() * width)
                    .forEach(k -> firstOfCentre[gauge.first() + k] = gauge.first() + k - k % width);
        }
        for (int row = 0; row < firstOfCentre.length; row++) {
            for (int column = 0; column <= row; column++) {
                if (column < patterns || column >= firstOfCentre[row]) {
                    rows.add(row);
                    columns.add(column);
                }
            }
        }
        return new ReducedLayout(
                firstOfCentre.length,
                form.moduli().size(),
                rows.build().toArray(),
                columns.build().toArray());
    }

    /** The number of entries of a side that has so many vectors. */
    public int entries(int vectors) {
        return rows.length + cases + vectors * cases + vectors * (vectors + 1) / 2;
    }

    /** The most vectors that a side may have; 0 if there is no room for any. */
    public int mostVectors() {
        int most = 0;
        while (most < MOST_VECTORS && (long) entries(most + 1) * (terms + 1) <= MOST_NUMBERS) {
            most++;
        }
        return most;
    }
}
