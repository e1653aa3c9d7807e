package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Point;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The integrals ∮ F of {@link Kelvin} for sources on the boundary: their coefficients, or their derivatives. Derivatives
 * are kept in slots: the value, then one for each variable, then one for each pair. An element is skipped in a slot in
 * which it does not move against the source and its data do not change. Not thread-safe.
 */
final class Somigliana {
    /** A point of an element at which the identity is enforced. */
    record Source(int element, double s) {}

    private final BoundaryMesh boundary;
    private final int variables;

    /** The two variables of each slot of a pair. */
    private final int[][] pairs;

    private final double[][] nodal;
    private final Kelvin[] kernels;
    private final double[][] atSource;
    private final boolean[] moved;
    private final SingularQuadrature rule = new SingularQuadrature();
    private final double[] shapes = new double[6];

    /**
     * Lays the data out.
     *
     * @param data ux, uy, qx and qy at each node in turn
     * @param order of the derivatives that will be asked for
     */
    Somigliana(BoundaryMesh boundary, Jet kappa, Jet[] data, int order) {
        this.boundary = boundary;
        variables = order == 0 ? 0 : kappa.dimension();
        pairs = IntStream.range(0, order < 2 ? 0 : variables)
                .boxed()
                .flatMap(a -> IntStream.rangeClosed(0, a).mapToObj(b -> new int[] {a, b}))
                .toArray(int[][]::new);
        int slots = 1 + variables + pairs.length;
        nodal = new double[slots][Kelvin.WIDTH * boundary.nodes.length];
        kernels = new Kelvin[slots];
        atSource = new double[slots][4];
        moved = new boolean[slots];
        for (int slot = 0; slot < slots; slot++) {
            kernels[slot] = new Kelvin();
            kernels[slot].kappa = part(kappa, slot);
            for (int k = 0; k < nodal[slot].length; k++) {
                int node = k / Kelvin.WIDTH;
                int i = k % Kelvin.WIDTH;
                nodal[slot][k] = part(i < 2 ? boundary.nodes[node].component(i) : data[4 * node + i - 2], slot);
            }
        }
    }

    private double part(Jet jet, int slot) {
        return slot == 0
                ? jet.value()
                : slot <= variables
                        ? jet.gradient()[slot - 1]
                        : jet.hessian(pairs[slot - 1 - variables][0], pairs[slot - 1 - variables][1]);
    }

    /** The coefficients of the data in the two components of the integral. */
    double[][] coefficients(Source source) {
        double[][] rows = new double[2][4 * boundary.nodes.length];
        double[][] moments = new double[3][7];
        double[] total = new double[7];
        Kelvin kernel = kernels[0];
        place(source);
        for (int e = 0; e < boundary.size(); e++) {
            enter(0, e);
            chooseRule(source, e);
            for (int p = 0; p < rule.size; p++) {
                visit(p);
                for (int a = 0; a < 3; a++) {
                    Vectors.addTo(moments[a], rule.weights[p] * shapes[a], kernel.terms);
                }
            }
            for (int a = 0; a < 3; a++) {
                double[] t = moments[a];
                int at = 4 * (3 * e + a);
                addDisplacement(1, t, rows, at);
                rows[0][at + 2] = t[0] + t[1];
                rows[0][at + 3] = t[2];
                rows[1][at + 2] = t[2];
                rows[1][at + 3] = t[0] - t[1];
                Vectors.addTo(total, 1, t);
                Arrays.fill(t, 0);
            }
        }
        QuadraticInterpolant.shapes(source.s(), shapes);
        for (int a = 0; a < 3; a++) {
            addDisplacement(-shapes[a], total, rows, 4 * (3 * source.element() + a));
        }
        return rows;
    }

    private static void addDisplacement(double factor, double[] t, double[][] rows, int at) {
        rows[0][at] += factor * (t[3] + t[5]);
        rows[0][at + 1] += factor * (t[6] - t[4]);
        rows[1][at] += factor * (t[4] + t[6]);
        rows[1][at + 1] += factor * (t[3] - t[5]);
    }

    /** For each component of the integral, its gradient, or at second order its Hessian row after row. */
    double[][] derivatives(Source source) {
        double[] sums = new double[2 * kernels.length];
        int[] active = new int[kernels.length];
        place(source);
        for (int e = 0; e < boundary.size(); e++) {
            int count = 0;
            for (int slot = 1; slot < kernels.length; slot++) {
                boolean changes = enter(slot, e);
                int[] pair = slot > variables ? pairs[slot - 1 - variables] : null;
                if (pair != null ? changes || moved[1 + pair[0]] || moved[1 + pair[1]] : changes || pairs.length > 0) {
                    active[count++] = slot;
                }
            }
            if (count > 0) {
                enter(0, e);
                chooseRule(source, e);
                integrate(active, count, sums);
            }
        }
        double[][] result = new double[2][pairs.length == 0 ? variables : variables * variables];
        for (int i = 0; i < 2; i++) {
            for (int a = 0; pairs.length == 0 && a < variables; a++) {
                result[i][a] = sums[2 * (1 + a) + i];
            }
            for (int k = 0; k < pairs.length; k++) {
                result[i][pairs[k][0] * variables + pairs[k][1]] = sums[2 * (1 + variables + k) + i];
                result[i][pairs[k][1] * variables + pairs[k][0]] = sums[2 * (1 + variables + k) + i];
            }
        }
        return result;
    }

    private void integrate(int[] active, int count, double[] sums) {
        Kelvin base = kernels[0];
        for (int p = 0; p < rule.size; p++) {
            visit(p);
            double weight = rule.weights[p];
            for (int k = 0; k < count; k++) {
                int slot = active[k];
                Kelvin kernel = kernels[slot];
                kernel.locate(shapes);
                if (slot <= variables) {
                    kernel.differentiate(base);
                } else {
                    Kelvin a = kernels[1 + pairs[slot - 1 - variables][0]];
                    Kelvin b = kernels[1 + pairs[slot - 1 - variables][1]];
                    kernel.differentiate(base, a, b);
                    a.apply(weight, b, sums, 2 * slot);
                    b.apply(weight, a, sums, 2 * slot);
                }
                kernel.apply(weight, base, sums, 2 * slot);
                base.apply(weight, kernel, sums, 2 * slot);
            }
        }
    }

    private void visit(int point) {
        QuadraticInterpolant.shapes(rule.parameters[point], shapes);
        kernels[0].locate(shapes);
        kernels[0].evaluate(boundary.scale);
    }

    private void place(Source source) {
        QuadraticInterpolant.shapes(source.s(), shapes);
        for (int slot = 0; slot < nodal.length; slot++) {
            for (int i = 0, at = 3 * Kelvin.WIDTH * source.element(); i < 4; i++, at++) {
                atSource[slot][i] = shapes[0] * nodal[slot][at]
                        + shapes[1] * nodal[slot][at + Kelvin.WIDTH]
                        + shapes[2] * nodal[slot][at + 2 * Kelvin.WIDTH];
            }
        }
    }

    /** Loads an element into a slot's kernel, notes whether the kernel moves, and returns whether anything changes. */
    private boolean enter(int slot, int element) {
        double[] to = kernels[slot].nodal;
        double[] source = atSource[slot];
        System.arraycopy(nodal[slot], to.length * element, to, 0, to.length);
        double motion = Math.abs(kernels[slot].kappa);
        double change = 0;
        for (int k = 0; k < to.length; k += Kelvin.WIDTH) {
            to[k] -= source[0];
            to[k + 1] -= source[1];
            to[k + 2] -= source[2];
            to[k + 3] -= source[3];
            motion += Math.abs(to[k]) + Math.abs(to[k + 1]);
            change += Math.abs(to[k + 2]) + Math.abs(to[k + 3]) + Math.abs(to[k + 4]) + Math.abs(to[k + 5]);
        }
        moved[slot] = motion != 0;
        return motion + change != 0;
    }

    private void chooseRule(Source source, int element) {
        double[] d = kernels[0].nodal;
        if (element == source.element()) {
            rule.through(source.s());
        } else if (source.s() == 0 && boundary.spans.get(element).next() == source.element()) {
            rule.through(1);
        } else {
            rule.apart(new Point(d[0], d[1]), new Point(d[6], d[7]), new Point(d[12], d[13]));
        }
    }
}
