package dev.tailbound.driver.reliability.svm;

import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.svm.DecisionFunction;
import java.util.Arrays;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A hard-margin support vector machine with a Gaussian kernel. It is positive on the safe side, and ±1 at its margins.
 *
 * @param weights one for each centre, then the constant
 */
record SvmClassifier(double width, double[][] centres, double[] weights) {
    /** As good as a hard margin: libsvm keeps the kernel in single precision, which cannot bear larger weights. */
    private static final double PENALTY = 1e6;

    /** Half of the points that were picked on a contour fall just on its wrong side, whatever the width. */
    private static final double RESOLUTION = 0.03;

    static {
        svm.svm_set_print_string_function(line -> {});
    }

    /** A point and its class. */
    record Example(double[] point, boolean safe) {}

    /** Null unless both classes are present. */
    static @Nullable SvmClassifier train(List<Example> examples, double width) {
        if (examples.stream().map(Example::safe).distinct().count() < 2) {
            return null;
        }
        svm_problem problem = new svm_problem();
        problem.l = examples.size();
        problem.y =
                examples.stream().mapToDouble(example -> example.safe ? 1 : -1).toArray();
        problem.x = new svm_node[problem.l][problem.l + 1];
        for (int i = 0; i < problem.l; i++) {
            for (int j = 0; j <= problem.l; j++) {
                svm_node node = new svm_node();
                node.index = j;
                // The bias absorbs the 1 taken off, which saves digits for the kernel's variation.
                node.value = j == 0 ? i + 1 : kernel(examples.get(i).point, examples.get(j - 1).point, width) - 1;
                problem.x[i][j] = node;
            }
        }
        svm_parameter parameters = new svm_parameter();
        parameters.svm_type = svm_parameter.C_SVC;
        parameters.kernel_type = svm_parameter.PRECOMPUTED;
        parameters.C = PENALTY;
        parameters.eps = 0.05;
        parameters.cache_size = 100;
        parameters.shrinking = 1;
        svm_model model = svm.svm_train(problem, parameters);
        double[] weights = new double[model.l + 1];
        Arrays.setAll(weights, j -> model.label[0] * (j < model.l ? model.sv_coef[0][j] : -model.rho[0]));
        return new SvmClassifier(
                width,
                Arrays.stream(model.sv_indices)
                        .mapToObj(i -> examples.get(i - 1).point)
                        .toArray(double[][]::new),
                weights);
    }

    private static double kernel(double[] a, double[] b, double width) {
        double distance = Vectors.distance(a, b) / width;
        return FastMath.exp(-0.5 * distance * distance);
    }

    double value(double[] u) {
        double sum = weights[centres.length];
        for (int j = 0; j < centres.length; j++) {
            sum += weights[j] * kernel(u, centres[j], width);
        }
        return sum;
    }

    double[] gradient(double[] u) {
        double[] gradient = new double[u.length];
        for (int j = 0; j < centres.length; j++) {
            double pull = weights[j] * kernel(u, centres[j], width) / (width * width);
            Vectors.addTo(gradient, pull, centres[j]);
            Vectors.addTo(gradient, -pull, u);
        }
        return gradient;
    }

    /** How many examples lie on the wrong side by more than {@link #RESOLUTION}. */
    int mistakes(List<Example> examples) {
        return (int) examples.stream()
                .filter(example -> (example.safe ? -1 : 1) * value(example.point)
                        > RESOLUTION * Vectors.norm(gradient(example.point)))
                .count();
    }

    /** A point near {@code start} where the machine is about {@code level}, by Newton's steps of bounded length. */
    double[] moved(double[] start, double level) {
        double[] u = start.clone();
        for (int step = 0; step < 6; step++) {
            double[] gradient = gradient(u);
            double slope = Vectors.norm(gradient) + Double.MIN_NORMAL;
            Vectors.addTo(u, Math.max(-0.5, Math.min(0.5, (level - value(u)) / slope)) / slope, gradient);
        }
        return u;
    }

    /** The machine's value at the edge of the band of {@link DecisionFunction}. */
    double band(double[] u, double distance) {
        return Math.max(1, distance * Vectors.norm(gradient(u)));
    }

    ResponseSurface surface(double distance) {
        return DecisionFunction.of(width, centres, weights, distance);
    }
}
