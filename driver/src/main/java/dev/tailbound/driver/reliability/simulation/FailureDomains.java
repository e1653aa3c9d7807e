package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.sampling.SafeCells;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.ShiftedSurface;
import dev.tailbound.worker.classification.Contour;
import dev.tailbound.worker.limitstate.ComposedCells;
import dev.tailbound.worker.limitstate.ComposedLimitState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The failure domains that one pass counts. The first contour gives Pf. If there are more, the second and the third
 * give its least and its greatest value under the error of the mesh.
 */
public record FailureDomains(List<ResponseSurface> surfaces, List<Contour> contours) {
    public static final int CENTRAL = 0;
    public static final int LEAST = 1;
    public static final int GREATEST = 2;

    /** One domain for each surface: where it is at most zero. */
    public static FailureDomains of(List<? extends ResponseSurface> surfaces) {
        return new FailureDomains(
                List.copyOf(surfaces),
                IntStream.range(0, surfaces.size())
                        .mapToObj(s -> new Contour(s, 0))
                        .toList());
    }

    /** The domains of one surface that may be off by {@code band} either way. */
    public static FailureDomains around(ResponseSurface surface, double band) {
        return new FailureDomains(
                List.of(surface), List.of(new Contour(0, 0), new Contour(0, -band), new Contour(0, band)));
    }

    public boolean bracketed() {
        return contours.size() > GREATEST;
    }

    /** A function that is at most zero in one domain, widened by so many standard deviations. */
    public ResponseSurface margin(int contour, double deviations) {
        Contour chosen = contours.get(contour);
        return new ShiftedSurface(surfaces.get(chosen.surface()), chosen.level(), deviations, chosen.side());
    }

    /** A function that is at most zero wherever failure is plausible. */
    public ResponseSurface plausible(double deviations) {
        return margin(bracketed() ? GREATEST : CENTRAL, deviations);
    }

    /** The cells that are certainly outside every domain, if finding them pays for so many points. */
    @Nullable
    SafeCells safeCells(int dimension, long points) {
        SafeCells all = null;
        for (int s = 0; s < surfaces.size(); s++) {
            double level = Arrays.stream(Contour.levels(contours, s)).max().orElse(0);
            SafeCells cells = surfaces.get(s) instanceof ComposedLimitState composed
                    ? ComposedCells.safe(composed, level, points)
                    : SafeCells.of(surfaces.get(s), level, dimension, points);
            if (cells == null) {
                return null;
            }
            all = all == null ? cells : all.and(cells);
        }
        return all;
    }
}
