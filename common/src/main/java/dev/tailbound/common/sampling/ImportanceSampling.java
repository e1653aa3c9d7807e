package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Importance sampling: points from a mixture q of round normal densities, each with the weight φ/q. */
public record ImportanceSampling(long key, List<Component> components) implements Population {
    /** One density, with the standard deviation {@code spread}. The shares of a mixture add up to one. */
    public record Component(double[] centre, double spread, double share) {
        /** Writes this density over the standard one at each point, given the points' squared lengths. */
        void ratios(Points points, double[] squares, double[] out) {
            int n = points.size;
            double precision = 1 / (spread * spread);
            double offset = 0.5 * precision * Vectors.dot(centre, centre) + centre.length * StrictMath.log(spread);
            double widening = 0.5 * (precision - 1);
            for (int i = 0; i < n; i++) {
                out[i] = offset + widening * squares[i];
            }
            for (int k = 0; k < centre.length; k++) {
                double[] u = points.u[k];
                double pull = centre[k] * precision;
                for (int i = 0; i < (pull == 0 ? 0 : n); i++) {
                    out[i] -= pull * u[i];
                }
            }
            for (int i = 0; i < n; i++) {
                out[i] = Math.max(out[i], -600);
            }
            Kernels.get().gaussian(out, 0, n);
        }
    }

    public ImportanceSampling withKey(long other) {
        return new ImportanceSampling(other, components);
    }

    /** This mixture, with a quarter of its points drawn around the given ones instead. */
    public ImportanceSampling alsoAround(List<double[]> centres) {
        return centres.isEmpty()
                ? this
                : new ImportanceSampling(
                        key,
                        Stream.concat(
                                        components.stream().map(c -> new Component(c.centre, c.spread, 0.75 * c.share)),
                                        centres.stream().map(centre -> new Component(centre, 1, 0.25 / centres.size())))
                                .toList());
    }

    @Override
    public int dimension() {
        return components.get(0).centre.length;
    }

    @Override
    public double cost() {
        return 10 + 4.0 * dimension() + components.size() * (1 + 0.2 * dimension());
    }

    @Override
    public Source source() {
        double[] squares = new double[BLOCK + Kernels.PADDING];
        double[] ratios = new double[BLOCK + Kernels.PADDING];
        return (block, first, count, out) -> {
            long stream = SplitMix.child(key, block);
            out.drawNormal(stream, first, count);
            Kernels.get().uniforms(SplitMix.child(stream, -1), first, ratios, count);
            out.size = 0;
            for (int i = 0; i < count; i++) {
                Component component = pick(ratios[i]);
                for (int k = 0; k < out.u.length; k++) {
                    out.u[k][out.size] = component.centre[k] + component.spread * out.u[k][i];
                }
                out.size += out.within(out.size, Points.REACH) ? 1 : 0;
            }
            squaredLengths(out, squares);
            Arrays.fill(out.weight, 0, out.size, 0);
            for (Component component : components) {
                component.ratios(out, squares, ratios);
                for (int i = 0; i < out.size; i++) {
                    out.weight[i] += component.share * ratios[i];
                }
            }
            for (int i = 0; i < out.size; i++) {
                out.weight[i] = 1 / out.weight[i];
            }
        };
    }

    static void squaredLengths(Points points, double[] out) {
        Arrays.fill(out, 0, points.size, 0);
        for (double[] u : points.u) {
            for (int i = 0; i < points.size; i++) {
                out[i] += u[i] * u[i];
            }
        }
    }

    private Component pick(double uniform) {
        double rest = uniform;
        for (Component component : components) {
            rest -= component.share;
            if (rest < 0) {
                return component;
            }
        }
        return components.get(components.size() - 1);
    }
}
