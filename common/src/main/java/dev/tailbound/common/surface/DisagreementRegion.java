package dev.tailbound.common.surface;

import java.util.Arrays;

/**
 * Negative and in doubt where two surfaces give opposite signs, each by more than two deviations. Positive and certain
 * everywhere else.
 */
public record DisagreementRegion(ResponseSurface one, ResponseSurface other) implements ResponseSurface {
    @Override
    public double cost() {
        return one.cost() + other.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator first = one.evaluator(0);
        Evaluator second = other.evaluator(0);
        return points -> {
            first.evaluate(points);
            double[] signs = new double[points.size];
            Arrays.setAll(signs, i -> sureSign(points, i));
            second.evaluate(points);
            for (int i = 0; i < points.size; i++) {
                boolean disputed = signs[i] * sureSign(points, i) < 0;
                points.mean[i] = disputed ? -1 : 1;
                points.variance[i] = disputed ? 1 : 0;
            }
        };
    }

    private static double sureSign(Points points, int i) {
        return points.mean[i] * points.mean[i] > 4 * points.variance[i] ? Math.signum(points.mean[i]) : 0;
    }
}
