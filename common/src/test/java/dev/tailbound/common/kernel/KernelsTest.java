package dev.tailbound.common.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
    private static final Kernels VECTOR = Kernels.get();
    private static final Kernels SCALAR = new ScalarKernels();

    @Test
    void theVectorPathIsTheOneThatRuns() {
        assertThat(VECTOR.name()).startsWith("vector-");
    }

    @Test
    void seedsAreTheBitsOfTheJdksSplitMix() {
        SplittableRandom oracle = new SplittableRandom(42);
        assertThat(SplitMix.seeds(42, 32))
                .containsExactly(LongStream.generate(oracle::nextLong).limit(32).toArray());
    }

    /** Pairs within a lane, across lanes and across streams fill a grid evenly, by the chi-square test. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, 8", "0, 16", "1, 0"})
    void uniformsAreIndependent(int otherStream, int lag) {
        long[] counts = new long[32 * 32];
        double[][] p = new double[2][2048];
        for (int block = 0; block < 2000; block++) {
            VECTOR.uniforms(SplitMix.child(1, 2 * block), p[0], 2048);
            VECTOR.uniforms(SplitMix.child(1, 2 * block + otherStream), p[1], 2048);
            for (int i = 0; i < 2000; i += 3) {
                counts[32 * (int) (32 * p[0][i]) + (int) (32 * p[1][i + lag])]++;
            }
        }
        double[] even = new double[counts.length];
        Arrays.fill(even, 1);
        assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isBetween(1e-4, 1 - 1e-4);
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
        VECTOR.quantiles(p, u, p.length);
        for (int i = 0; i < p.length; i++) {
            double expected = NormalDistribution.of(0, 1).inverseCumulativeProbability(p[i]);
            assertThat(u[i]).isCloseTo(expected, within(1e-7));
        }
    }

    @Test
    void correlationsAreWithinAFewUlpsPlusTheRoundingOfTheirArgument() {
        double[] s = new Random(1).doubles(4096, 0, 1).map(x -> 150 * x * x * x).toArray();
        double[] gaussian = s.clone();
        double[] matern = s.clone();
        VECTOR.gaussian(gaussian, 0, s.length);
        VECTOR.matern(matern, 0, s.length);
        for (int i = 0; i < s.length; i++) {
            double t = Math.sqrt(s[i]);
            assertThat(gaussian[i]).isCloseTo(StrictMath.exp(-s[i]), within((4 + s[i] / 2) * Math.ulp(gaussian[i])));
            assertThat(matern[i])
                    .isCloseTo((1 + t + t * t / 3) * StrictMath.exp(-t), within((8 + t / 2) * Math.ulp(matern[i])));
        }
    }

    /** Enough tries for the optimising compiler to take over part of the way through. */
    @Property(tries = 1500, seed = "1")
    void bothPathsGiveTheSameBits(@ForAll long key, @ForAll @IntRange(min = 1, max = 500) int n) {
        assertSame(kernels -> {
            double[] p = new double[512];
            double[] u = new double[512];
            kernels.uniforms(key, p, 512);
            kernels.quantiles(p, u, n);
            double[] decay = Arrays.stream(u).map(x -> 40 * x * x).toArray();
            double[] matern = decay.clone();
            kernels.gaussian(decay, 0, n);
            kernels.matern(matern, 0, n);
            return new double[][] {p, Arrays.copyOf(u, n), Arrays.copyOf(decay, n), Arrays.copyOf(matern, n)};
        });
    }

    @Property(tries = 1500, seed = "4")
    void digitsNameTheSliceOfAUniformNumber(@ForAll long key, @ForAll @IntRange(min = 1, max = 18) int bits) {
        double[] p = new double[512];
        VECTOR.uniforms(key, p, p.length);
        System.arraycopy(new double[] {0x1p-53, 0.5 - 0x1p-53, 0.5 + 0x1p-53, 1 - 0x1p-53}, 0, p, 0, 4);
        long[] expected = Arrays.stream(p)
                .mapToLong(x -> (long) Math.floor(Math.scalb(x, bits)) + (5L << bits))
                .toArray();
        for (Kernels kernels : List.of(VECTOR, SCALAR)) {
            long[] cells = new long[p.length];
            Arrays.fill(cells, 5);
            kernels.appendDigits(p, bits, cells, p.length);
            assertThat(cells).isEqualTo(expected);
        }
    }

    @Property(tries = 500, seed = "3")
    void onlyMeansThatAreNotCertainlyAboveAreListed(
            @ForAll @IntRange(max = 47) int at, @ForAll @IntRange(max = 4) int kind) {
        double[] mean = new double[48];
        double[] variance = new double[48];
        Arrays.fill(mean, 3.1);
        Arrays.fill(variance, 1);
        mean[at] = new double[] {3, 1, -9, Double.NaN, Double.NEGATIVE_INFINITY}[kind];
        for (Kernels kernels : List.of(VECTOR, SCALAR)) {
            int[] list = new int[41];
            int count = kernels.listNotAbove(mean, variance, 1, 4, 41, list);
            assertThat(Arrays.copyOf(list, count)).isEqualTo(at < 41 ? new int[] {at} : new int[0]);
        }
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
            int last = matrix.columns()[matrix.columns().length - 1];
            kernels.product(matrix.values(), matrix.values().length - last * Kernels.GROUP, last, tile, out[0], 0);
            kernels.combine(rows[size - 1], tile, out[1], 0);
            kernels.addSquares(rows[size - 1], 0, rows[size - 1].length, tile, out[2]);
            return out;
        });
        int point = random.nextInt(Kernels.TILE);
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < rows[size - 1].length; k++) {
            sum += rows[size - 1][k] * tile[k * Kernels.TILE + point];
            squares += rows[size - 1][k] * Math.pow(tile[k * Kernels.TILE + point], 2);
        }
        assertThat(results[0][(size - 1) % Kernels.GROUP * Kernels.TILE + point])
                .isCloseTo(sum, within(1e-13));
        assertThat(results[1][point]).isCloseTo(sum, within(1e-13));
        assertThat(results[2][point]).isCloseTo(squares, within(1e-13));
    }

    private static double[][] assertSame(Function<Kernels, double[][]> work) {
        double[][] result = work.apply(VECTOR);
        assertThat(Arrays.deepEquals(result, work.apply(SCALAR))).isTrue();
        return result;
    }
}
