package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The first points of a surrogate. They spread well into the tails: points drawn like the variables themselves would
 * show no failure, and a surrogate trained on them may be sure that there is none.
 */
public final class InitialDesign {
    private static final double WIDEST = 3.5;
    private static final int TRIES = 20;

    private InitialDesign() {}

    public static List<double[]> of(MethodSpec spec, int size, int dimension, long key) {
        return of(size, spec.designType() == null ? MethodSpec.Design.LHS : spec.designType(), dimension, key);
    }

    public static List<double[]> of(int size, MethodSpec.Design type, int dimension, long key) {
        List<double[]> cube = switch (type) {
            case LHS -> spreadHypercube(size, dimension, key);
            case SOBOL -> sobol(size, dimension, key);
            case FACTORIAL -> factorial(size, dimension, key);
        };
        // With many variables a cube's points all lie far out, so the cube shrinks towards the variables' own spread.
        double half = Math.min(WIDEST, Math.sqrt(3 + 27.0 / dimension));
        return cube.stream()
                .map(point -> Arrays.stream(point).map(t -> half * (2 * t - 1)).toArray())
                .toList();
    }

    /** Of several Latin hypercubes, the one whose two closest points are furthest apart. */
    private static List<double[]> spreadHypercube(int size, int dimension, long key) {
        return IntStream.range(0, size > 500 ? 1 : TRIES)
                .mapToObj(i -> strata(size, dimension, size, SplitMix.child(key, i)))
                .max(Comparator.comparingDouble(InitialDesign::leastDistance))
                .orElseThrow()
                .stream()
                .map(point ->
                        Arrays.stream(point).map(level -> (level + 0.5) / size).toArray())
                .toList();
    }

    /** Points whose every coordinate takes each of {@code levels} whole numbers about equally often. */
    private static List<double[]> strata(int size, int dimension, int levels, long key) {
        double[][] points = new double[size][dimension];
        for (int k = 0; k < dimension; k++) {
            long stream = SplitMix.child(key, k);
            List<Integer> order = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> SplitMix.uniform(stream, i)))
                    .toList();
            for (int i = 0; i < size; i++) {
                points[order.get(i)][k] = i % levels;
            }
        }
        return List.of(points);
    }

    private static double leastDistance(List<double[]> points) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.size(); i++) {
            for (int j = 0; j < i; j++) {
                least = Math.min(least, Vectors.distance(points.get(i), points.get(j)));
            }
        }
        return least;
    }

    /** Sobol's sequence, shifted at random round the cube. */
    private static List<double[]> sobol(int size, int dimension, long key) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimension);
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double[] point = sequence.nextVector();
            Arrays.setAll(point, k -> (point[k] + SplitMix.uniform(key, k)) % 1);
            points.add(point);
        }
        return points;
    }

    /** The largest full grid that fits, filled up by a Latin hypercube; a balanced two-level fraction if none fits. */
    private static List<double[]> factorial(int size, int dimension, long key) {
        int levels = (int) (StrictMath.pow(size, 1.0 / dimension) + 1e-9);
        if (levels < 2) {
            return strata(size, dimension, 2, key);
        }
        List<double[]> points = new ArrayList<>();
        for (long index = 0; index < Math.round(StrictMath.pow(levels, dimension)); index++) {
            double[] point = new double[dimension];
            long rest = index;
            for (int k = 0; k < dimension; k++, rest /= levels) {
                point[k] = (double) (rest % levels) / (levels - 1);
            }
            points.add(point);
        }
        points.addAll(spreadHypercube(size - points.size(), dimension, key));
        return points;
    }
}
