package dev.tailbound.worker.classification;

import dev.tailbound.common.surface.Side;
import java.util.List;

/** One failure domain: where one side of the surface numbered {@code surface} is at most {@code level}. */
public record Contour(int surface, double level, Side side) {
    public Contour(int surface, double level) {
        this(surface, level, Side.MIDDLE);
    }

    /** The levels of those {@code contours} that lie on one surface. */
    public static double[] levels(List<Contour> contours, int surface) {
        return contours.stream()
                .filter(contour -> contour.surface == surface)
                .mapToDouble(Contour::level)
                .toArray();
    }
}
