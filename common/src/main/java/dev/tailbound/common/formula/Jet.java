package dev.tailbound.common.formula;

/**
 * A value with its derivatives with respect to n variables. The arrays are never changed once it is made.
 *
 * @param hessian n by n, row after row; empty in a jet of first order
 */
public record Jet(double value, double[] gradient, double[] hessian) {
    /** One jet for each value: the first {@code count} are the variables, and the rest are held constant. */
    public static Jet[] variables(double[] values, int count, boolean secondOrder) {
        double[] flat = new double[secondOrder ? count * count : 0];
        Jet[] jets = new Jet[values.length];
        for (int i = 0; i < jets.length; i++) {
            double[] gradient = new double[count];
            if (i < count) {
                gradient[i] = 1;
            }
            jets[i] = new Jet(values[i], gradient, flat);
        }
        return jets;
    }

    public int dimension() {
        return gradient.length;
    }

    public double hessian(int row, int column) {
        return hessian[row * gradient.length + column];
    }

    /** A constant in the same variables, and of the same order. */
    public Jet constant(double constant) {
        return new Jet(constant, new double[gradient.length], new double[hessian.length]);
    }

    /** The chain rule: this jet in new variables, given each of its own variables as a jet in those. */
    public Jet after(Jet[] variables) {
        int n = variables[0].dimension();
        double[] g = new double[n];
        double[] h = new double[variables[0].hessian.length];
        for (int i = 0; i < gradient.length; i++) {
            addScaled(gradient[i], variables[i].gradient, g, 0);
            addScaled(gradient[i], variables[i].hessian, h, 0);
            double[] row = new double[n];
            for (int j = 0; j < gradient.length && h.length > 0; j++) {
                addScaled(hessian(i, j), variables[j].gradient, row, 0);
            }
            for (int k = 0; k < n && h.length > 0; k++) {
                addScaled(variables[i].gradient[k], row, h, k * n);
            }
        }
        return new Jet(value, g, h);
    }

    public Jet plus(double constant) {
        return new Jet(value + constant, gradient, hessian);
    }

    public Jet plus(Jet other) {
        return linear(value + other.value, 1, 1, other);
    }

    public Jet minus(Jet other) {
        return linear(value - other.value, 1, -1, other);
    }

    public Jet times(double factor) {
        return linear(value * factor, factor, 0, this);
    }

    public Jet times(Jet other) {
        Jet product = linear(value * other.value, other.value, value, other);
        for (int i = 0, n = gradient.length; i < n && hessian.length > 0; i++) {
            addScaled(gradient[i], other.gradient, product.hessian, i * n);
            addScaled(other.gradient[i], gradient, product.hessian, i * n);
        }
        return product;
    }

    public Jet inverse() {
        double f = 1 / value;
        return gradient.length == 0 ? new Jet(f, gradient, hessian) : map(f, -f * f, 2 * f * f * f);
    }

    public Jet sqrt() {
        double f = Math.sqrt(value);
        return map(f, 0.5 / f, -0.25 / (f * value));
    }

    /** A jet of value f whose derivatives are a times this one's plus b times the other's. */
    private Jet linear(double f, double a, double b, Jet other) {
        return new Jet(f, linear(a, gradient, b, other.gradient), linear(a, hessian, b, other.hessian));
    }

    private static double[] linear(double a, double[] first, double b, double[] second) {
        double[] sum = first.length == 0 ? first : new double[first.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a * first[i] + b * second[i];
        }
        return sum;
    }

    /** The jet of f(this), given f and its first two derivatives at this value. */
    public Jet map(double f, double slope, double curvature) {
        return combine(this, f, new double[] {slope, 0}, new double[] {curvature, 0, 0});
    }

    /**
     * The jet of f(this, other).
     *
     * @param first the partial derivatives f_a and f_b
     * @param second f_aa, f_ab and f_bb
     */
    Jet combine(Jet other, double f, double[] first, double[] second) {
        int n = gradient.length;
        double[] g = new double[n];
        double[] h = new double[hessian.length];
        addScaled(first[0], gradient, g, 0);
        addScaled(first[1], other.gradient, g, 0);
        addScaled(first[0], hessian, h, 0);
        addScaled(first[1], other.hessian, h, 0);
        for (int i = 0; i < n && h.length > 0; i++) {
            double a = gradient[i];
            double b = other.gradient[i];
            addScaled(times(second[0], a) + times(second[1], b), gradient, h, i * n);
            addScaled(times(second[1], a) + times(second[2], b), other.gradient, h, i * n);
        }
        return new Jet(f, g, h);
    }

    private static void addScaled(double factor, double[] from, double[] to, int offset) {
        for (int i = 0; factor != 0 && i < from.length; i++) {
            to[offset + i] += times(factor, from[i]);
        }
    }

    /** A quantity that does not move contributes nothing, even where the factor is infinite, as for sqrt(0). */
    private static double times(double factor, double derivative) {
        return derivative == 0 ? 0 : factor * derivative;
    }
}
