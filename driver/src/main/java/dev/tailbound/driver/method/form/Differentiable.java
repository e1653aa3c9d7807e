package dev.tailbound.driver.method.form;

import dev.tailbound.common.formula.Jet;
import java.util.List;

/** A limit state in standard normal space, with its derivatives. */
public interface Differentiable {
    double[] values(List<double[]> points);

    Jet jet(double[] u, boolean secondOrder);

    /** Whether the derivatives are free of the noise of finite differences. */
    boolean isExact();
}
