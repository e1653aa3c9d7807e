package dev.tailbound.worker.classification;

import java.util.List;

/** One failure domain: where the surface numbered {@code surface} is at most {@code level}. */
public record Contour(int surface, double level) {
    /** The levels of those {@code contours} that lie on one surface. */
    public static double[] levels(List<Contour> contours, int surface) {
        return contours.stream()
                .filter(contour -> contour.surface == surface)
                .mapToDouble(Contour::level)
                .toArray();
    }
}
