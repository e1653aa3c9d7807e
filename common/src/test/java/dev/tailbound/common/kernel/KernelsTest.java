package dev.tailbound.common.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static final Kernels VECTOR = Kernels.get();
    private static final Kernels SCALAR = new ScalarKernels();

    @Test
    void theVectorPathIsTheOneThatRuns() {
        assertThat(VECTOR.name()).startsWith("vector-");
    }

    @Test
    void uniformsAreTheBitsOfTheJdksSplitMix() {
        double[] out = new double[64];
        VECTOR.uniforms(42, out, 64);
        SplittableRandom oracle = new SplittableRandom(42);
        for (double value : out) {
            assertThat(value).isEqualTo(((oracle.nextLong() >>> 12) + 0.5) * 0x1p-52);
        }
    }

    @Test
    void quantilesMatchCommonsStatisticsOutToTheLastUniform() {
        double[] p = new double[1024];
        VECTOR.uniforms(7, p, p.length);
        for (int k = 2; k <= 53; k++) {
            p[2 * k] = Math.scalb(1.0, -k);
            p[2 * k + 1] = 1 - p[2 * k];
        }
        double[] u = new double[p.length];
        VECTOR.normalQuantiles(p, u, p.length);
        for (int i = 0; i < p.length; i++) {
            double expected = NormalDistribution.of(0, 1).inverseCumulativeProbability(p[i]);
            assertThat(u[i]).isCloseTo(expected, within(12 * Math.ulp(expected)));
        }
    }

    @Test
    void correlationsAreWithinAFewUlpsOfTheirFormulas() {
        double[] s = new Random(1).doubles(4096, 0, 1).map(x -> 150 * x * x * x).toArray();
        double[] gaussian = s.clone();
        double[] matern = s.clone();
        VECTOR.gaussian(gaussian, 0, s.length);
        VECTOR.matern(matern, 0, s.length);
        for (int i = 0; i < s.length; i++) {
            double t = Math.sqrt(s[i]);
            assertThat(gaussian[i]).isCloseTo(StrictMath.exp(-s[i]), within(4 * Math.ulp(gaussian[i])));
            assertThat(matern[i]).isCloseTo((1 + t + t * t / 3) * StrictMath.exp(-t), within(8 * Math.ulp(matern[i])));
        }
    }

    /** Enough tries for the optimising compiler to take over part of the way through. */
    @Property(tries = 1500, seed = "1")
    void bothPathsGiveTheSameBits(@ForAll long key, @ForAll @IntRange(min = 1, max = 500) int n) {
        assertSame(kernels -> {
            double[] p = new double[512];
            double[] u = new double[512];
            kernels.uniforms(key, p, 512);
            kernels.normalQuantiles(p, u, n);
            double[] decay = Arrays.stream(u).map(x -> 40 * x * x).toArray();
            double[] matern = decay.clone();
            kernels.gaussian(decay, 0, n);
            kernels.matern(matern, 0, n);
            return new double[][] {p, Arrays.copyOf(u, n), Arrays.copyOf(decay, n), Arrays.copyOf(matern, n)};
        });
    }

    @Property(tries = 200, seed = "2")
    void productsMatchTheirDefinitionOnBothPaths(@ForAll long seed, @ForAll @IntRange(min = 1, max = 23) int size) {
        Random random = new Random(seed);
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> random.doubles(1 + random.nextInt(size)).toArray());
        double[] tile = random.doubles((long) size * Kernels.TILE).toArray();
        PackedMatrix matrix = PackedMatrix.of(rows);
        double[][] results = assertSame(kernels -> {
            double[][] out = new double[3][matrix.paddedRows() * Kernels.TILE];
            kernels.product(matrix.values(), matrix.columns(), tile, out[0]);
            kernels.combine(rows[size - 1], tile, out[1], 0);
            kernels.combineSquares(rows[size - 1], tile, out[2]);
            return out;
        });
        int point = random.nextInt(Kernels.TILE);
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < rows[size - 1].length; k++) {
            sum += rows[size - 1][k] * tile[k * Kernels.TILE + point];
            squares += rows[size - 1][k] * Math.pow(tile[k * Kernels.TILE + point], 2);
        }
        assertThat(results[0][(size - 1) * Kernels.TILE + point]).isCloseTo(sum, within(1e-13));
        assertThat(results[1][point]).isCloseTo(sum, within(1e-13));
        assertThat(results[2][point]).isCloseTo(squares, within(1e-13));
    }

    private static double[][] assertSame(Function<Kernels, double[][]> work) {
        double[][] result = work.apply(VECTOR);
        assertThat(Arrays.deepEquals(result, work.apply(SCALAR))).isTrue();
        return result;
    }
}
