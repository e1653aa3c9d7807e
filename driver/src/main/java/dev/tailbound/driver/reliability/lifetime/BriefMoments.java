package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.sampling.ImportanceSampling.Component;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.worker.lifetime.Anchor;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.InstantSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the moments in which the limit state dips by its own dependence on {@code t}. Random instants would seldom meet them,
 * though each may decide the lifetime, so each becomes a stratum of its own.
 */
final class BriefMoments {
    private static final int CELLS = 256;
    private static final int MOST_CENTRES = 4;
    private static final int MOST_MOMENTS = 8;

    /** A dip counts if it is this share of the limit state's range between the origin and failure. */
    private static final double DEPTH = 0.02;

    /** Dips that together fill this share of the span are met by chance. */
    private static final double COMMON = 0.02;

    private record Dip(Interval shares, double depth) {}

    private BriefMoments() {}

    /** The shares of the span at which it is cut, from 0 to 1. The scan is made at the origin and at a density's centres. */
    static double[] cuts(InstantLimitState state, List<Component> density, int perCell) {
        int dimension = state.inputs().dimension();
        ResponseSurface.Evaluator surface = new InstantSurface(state, Anchor.GRID, new double[dimension]).evaluator();
        int clock = state.coordinate(state.time().slot());
        List<double[]> centres = new ArrayList<>(List.<double[]>of(new double[dimension]));
        density.stream()
                .sorted(Comparator.comparingDouble(part -> -part.share()))
                .map(Component::centre)
                .filter(centre -> Arrays.stream(centre).anyMatch(u -> u != 0))
                .limit(MOST_CENTRES)
                .forEach(centres::add);
        Points points = new Points(dimension, perCell);
        points.size = perCell;
        List<List<Dip>> dips = new ArrayList<>();
        centres.forEach(centre -> dips.add(new ArrayList<>()));
        double[] times = new double[perCell];
        for (int cell = 0; cell < CELLS; cell++) {
            double start = cell;
            Arrays.setAll(times, i -> StandardNormal.quantile((start + (i + 0.5) / perCell) / CELLS));
            double scale = 0;
            for (int c = 0; c < centres.size(); c++) {
                for (int k = 0; k < dimension; k++) {
                    Arrays.fill(points.u[k], centres.get(c)[k]);
                }
                System.arraycopy(times, 0, points.u[clock], 0, perCell);
                surface.evaluate(points);
                double[] values = Arrays.copyOf(points.mean, perCell);
                scale = c == 0 ? Math.abs(values[0]) : scale;
                addDip(values, cell, scale, dips.get(c));
            }
        }
        DoubleStream ends = dips.stream()
                .filter(own -> own.stream()
                                .mapToDouble(dip -> 2 * dip.shares.halfWidth())
                                .sum()
                        < COMMON)
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(dip -> -dip.depth))
                .map(Dip::shares)
                .distinct()
                .limit(MOST_MOMENTS)
                .flatMapToDouble(shares -> DoubleStream.of(shares.lower(), shares.upper()));
        return DoubleStream.concat(DoubleStream.of(0, 1), ends)
                .sorted()
                .distinct()
                .toArray();
    }

    private static void addDip(double[] values, int cell, double scale, List<Dip> dips) {
        double low = Arrays.stream(values).min().orElseThrow();
        double usual = Arrays.stream(values).average().orElseThrow();
        if (usual - low > DEPTH * scale) {
            int[] inside = IntStream.range(0, values.length)
                    .filter(i -> values[i] <= (usual + low) / 2)
                    .toArray();
            double unit = 1.0 / (CELLS * values.length);
            dips.add(new Dip(
                    new Interval(
                            Math.max(0, (cell * values.length + inside[0] - 1) * unit),
                            Math.min(1, (cell * values.length + inside[inside.length - 1] + 2) * unit)),
                    (usual - low) / (scale + Double.MIN_NORMAL)));
        }
    }
}
