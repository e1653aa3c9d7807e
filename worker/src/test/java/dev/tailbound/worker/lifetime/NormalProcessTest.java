package dev.tailbound.worker.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.Autocorrelation;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NormalProcessTest {
    private static final int PATHS = 40_000;

    /** Given z at one time, a normal process has the mean ρ z, and the covariance ρ(s, t) − ρ(s) ρ(t). */
    @ParameterizedTest
    @EnumSource
    void aPathThroughAValueHasTheConditionalMoments(Autocorrelation.Type type) {
        Autocorrelation correlation = new Autocorrelation(type, List.of(0.7));
        double[] times = {0, 0.31, 0.9, 1, 1.02, 1.5, 4, 4.4};
        int known = 3;
        double[] path = new double[times.length];
        double[][] products = new double[times.length][times.length];
        NormalProcess process = new NormalProcess(correlation);
        for (int n = 0; n < PATHS; n++) {
            process.draw(SplitMix.child(1, n), times, times.length, known, 4, path);
            for (int i = 0; i < times.length; i++) {
                path[i] -= 4 * correlation.at(times[i] - 1);
                for (int j = 0; j <= i; j++) {
                    products[i][j] += path[i] * path[j] / PATHS;
                }
            }
        }
        for (int i = 0; i < times.length; i++) {
            for (int j = 0; j <= i; j++) {
                double expected = correlation.at(times[i] - times[j])
                        - correlation.at(times[i] - 1) * correlation.at(times[j] - 1);
                assertThat(products[i][j]).isCloseTo(expected, within(4 * Math.sqrt(2.0 / PATHS)));
            }
        }
    }
}
