package dev.tailbound.worker.limitstate;

import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates over which one response is kriged: the normal scores of the variables that it depends on, and then,
 * if {@code physical}, those variables themselves, less their medians and over half their spread from -1σ to +1σ.
 *
 * @param kept the variables, by their position among the random ones
 */
public record ModelCoordinates(JointDistribution inputs, int[] kept, boolean physical) {
    public int width() {
        return kept.length * (physical ? 2 : 1);
    }

    /** The coordinates of a point of standard normal space. */
    public double[] of(double[] u) {
        Points from = new Points(u.length, 1);
        from.add(u);
        Points to = new Points(width(), 1);
        mapping().accept(from, to);
        return to.point(0);
    }

    /** A surface over these coordinates, as one over standard normal space. */
    public ResponseSurface lift(ResponseSurface surface) {
        return isIdentity() ? surface : new Lifted(surface, this);
    }

    private boolean isIdentity() {
        return !physical && kept.length == inputs.dimension() && inputs.isIndependent();
    }

    private BiConsumer<Points, Points> mapping() {
        int[] random = inputs.randomVariables();
        List<Distribution> marginals = Arrays.stream(kept)
                .mapToObj(k -> inputs.marginals().get(random[k]))
                .toList();
        double[] medians = marginals.stream()
                .mapToDouble(m -> physical ? m.fromStandard(0) : 0)
                .toArray();
        double[] scales = marginals.stream()
                .mapToDouble(m -> physical ? 2 / (m.fromStandard(1) - m.fromStandard(-1)) : 0)
                .toArray();
        return (from, to) -> {
            int n = from.size;
            to.size = n;
            for (int k = 0; k < kept.length; k++) {
                inputs.normalScores(from.u, kept[k], to.u[k], n);
                if (physical) {
                    double[] x = to.u[kept.length + k];
                    marginals.get(k).fromStandard(to.u[k], x, n);
                    for (int i = 0; i < n; i++) {
                        x[i] = (x[i] - medians[k]) * scales[k];
                    }
                }
            }
        };
    }

    /** A surface that maps each block of points before it is evaluated. */
    record Lifted(ResponseSurface surface, ModelCoordinates coordinates) implements ResponseSurface {
        @Override
        public double cost() {
            return surface.cost() + coordinates.kept.length * (coordinates.physical ? 5 : 0.3);
        }

        /** The surface is flat along the variables that it leaves out. */
        @Override
        public double @Nullable [] curvature() {
            double[] own = surface.curvature();
            if (own == null || coordinates.physical || !coordinates.inputs.isIndependent()) {
                return null;
            }
            double[] all = new double[coordinates.inputs.dimension()];
            for (int k = 0; k < own.length; k++) {
                all[coordinates.kept[k]] = own[k];
            }
            return all;
        }

        @Override
        public Evaluator evaluator(double... levels) {
            Evaluator inner = surface.evaluator(levels);
            BiConsumer<Points, Points> mapping = coordinates.mapping();
            Points[] mapped = {new Points(coordinates.width(), 0)};
            return points -> {
                if (mapped[0].mean.length < points.mean.length) {
                    mapped[0] = new Points(coordinates.width(), points.mean.length - 1);
                }
                mapping.accept(points, mapped[0]);
                inner.evaluate(mapped[0]);
                System.arraycopy(mapped[0].mean, 0, points.mean, 0, points.size);
                System.arraycopy(mapped[0].variance, 0, points.variance, 0, points.size);
            };
        }
    }
}
