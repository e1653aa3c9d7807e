package dev.tailbound.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.result.Estimate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;

/** Independent values of Pf, and what it means to agree with one. */
public final class References {
    /** By a crown integral and a J-integral on quartic elements, and quadrature. */
    public static final double CRACKED_PLATE = 6.3105e-3;
    /** In closed form. */
    public static final double SQUARE_PLATE = 1.11180e-4;
    /** By extrapolated cubic elements in FreeFem, and quadrature. */
    public static final double GAMMA_FRAME = 4.916e-2;

    public static final double GAMMA_FRAME_95 = 3.318e-5;

    private References() {}

    /** The public problems of {@code examples/benchmarks}. */
    public static Map<String, Double> benchmarks() {
        return table("benchmarks");
    }

    /** The values that stand beside the studies of one folder of the examples. */
    public static Map<String, Double> table(String folder) {
        try {
            Map<String, Double> values = new LinkedHashMap<>();
            Files.readAllLines(Studies.ROOT.resolve("examples/" + folder + "/reference.tsv")).stream()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .forEach(cells -> values.put(cells[0], Double.valueOf(cells[2])));
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Converged, and within 3.5 standard errors and 2 %. */
    public static boolean right(Estimate estimate, double reference) {
        return estimate.reason() == null && Math.abs(estimate.pf() / reference - 1) <= 3.5 * estimate.cov() + 0.02;
    }

    public static void assertRight(Estimate estimate, double reference) {
        assertThat(right(estimate, reference))
                .as("%s against %s", estimate, reference)
                .isTrue();
    }

    /** One interval in twenty misses by chance, so a single one gets 1.5 standard errors more. */
    public static void assertHolds(Estimate estimate, double reference) {
        double luck = estimate.pf() > 0 ? 1.5 * estimate.cov() * estimate.pf() : 0;
        assertThat(reference)
                .as("%s", estimate)
                .isBetween(
                        estimate.interval().lower() - luck, estimate.interval().upper() + luck);
    }
}
