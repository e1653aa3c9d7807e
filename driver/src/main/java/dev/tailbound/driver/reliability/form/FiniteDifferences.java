package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.formula.Jet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Central differences of second order, from one batch of points. */
final class FiniteDifferences {
    private FiniteDifferences() {}

    /**
     * The jets of several functions at {@code centre}. The gradient takes 2n + 1 points, and the Hessian n(n − 1) more.
     *
     * @param functions maps a batch of points to the functions' values at each
     */
    static List<Jet> jets(
            Function<List<double[]>, List<double[]>> functions, double[] centre, double[] steps, boolean secondOrder) {
        int n = centre.length;
        List<double[]> points = new ArrayList<>(List.of(centre));
        for (int i = 0; i < n; i++) {
            points.add(moved(centre, steps, 1, i));
            points.add(moved(centre, steps, -1, i));
        }
        for (int i = 0; secondOrder && i < n; i++) {
            for (int j = 0; j < i; j++) {
                points.add(moved(centre, steps, 1, i, j));
                points.add(moved(centre, steps, -1, i, j));
            }
        }
        List<double[]> values = functions.apply(points);
        return IntStream.range(0, values.get(0).length)
                .mapToObj(k -> jet(values.stream().mapToDouble(row -> row[k]).toArray(), steps, secondOrder))
                .toList();
    }

    private static Jet jet(double[] f, double[] steps, boolean secondOrder) {
        int n = steps.length;
        double[] gradient = new double[n];
        double[] bend = new double[n];
        for (int i = 0; i < n; i++) {
            gradient[i] = (f[1 + 2 * i] - f[2 + 2 * i]) / (2 * steps[i]);
            bend[i] = f[1 + 2 * i] + f[2 + 2 * i] - 2 * f[0];
        }
        double[] hessian = new double[secondOrder ? n * n : 0];
        for (int i = 0, next = 1 + 2 * n; secondOrder && i < n; i++) {
            hessian[i * n + i] = bend[i] / (steps[i] * steps[i]);
            for (int j = 0; j < i; j++, next += 2) {
                hessian[i * n + j] = (f[next] + f[next + 1] - 2 * f[0] - bend[i] - bend[j]) / (2 * steps[i] * steps[j]);
                hessian[j * n + i] = hessian[i * n + j];
            }
        }
        return new Jet(f[0], gradient, hessian);
    }

    private static double[] moved(double[] centre, double[] steps, int sign, int... axes) {
        double[] point = centre.clone();
        for (int axis : axes) {
            point[axis] += sign * steps[axis];
        }
        return point;
    }
}
