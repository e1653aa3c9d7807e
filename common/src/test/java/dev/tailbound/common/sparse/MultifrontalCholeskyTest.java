package dev.tailbound.common.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultifrontalCholeskyTest {
    /** A grid of four-node cells whose centres crowd towards one corner. */
    private static Connectivity grid(int across, int up, int block) {
        int[] nodes = new int[4 * across * up];
        double[] centres = new double[2 * across * up];
        for (int e = 0; e < across * up; e++) {
            int corner = e + e / across;
            System.arraycopy(
                    new int[] {corner, corner + 1, corner + across + 2, corner + across + 1}, 0, nodes, 4 * e, 4);
            centres[2 * e] = Math.pow(e % across, 2);
            centres[2 * e + 1] = Math.pow(e / across, 2);
        }
        return new Connectivity(nodes, 4, (across + 1) * (up + 1), block, centres);
    }

    private static ElementMatrices dominant(int size, long seed) {
        return (element, matrix) -> {
            Random random = new Random(seed + element);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    matrix[i * size + j] = i == j ? size : random.nextDouble() - 0.5;
                    matrix[j * size + i] = matrix[i * size + j];
                }
            }
        };
    }

    @Property(tries = 40, seed = "1")
    void agreesWithEjmlAndWithItsScalarTwin(
            @ForAll @IntRange(min = 1, max = 14) int across,
            @ForAll @IntRange(min = 1, max = 10) int up,
            @ForAll @IntRange(min = 1, max = 6) int block,
            @ForAll long seed) {
        Connectivity mesh = grid(across, up, block);
        int n = mesh.unknowns();
        int size = mesh.elementSize();
        ElementMatrices matrix = dominant(size, seed);
        Random random = new Random(seed);
        boolean[] held = new boolean[n];
        double[] load = random.doubles(n).toArray();
        DMatrixRMaj dense = new DMatrixRMaj(n, n);
        DMatrixRMaj right = new DMatrixRMaj(n, 1);
        for (int i = 0; i < n; i++) {
            held[i] = random.nextInt(10) == 0;
            dense.set(i, i, held[i] ? 1 : 0);
            right.set(i, held[i] ? 0 : load[i]);
        }
        double[] local = new double[size * size];
        for (int e = 0; e < mesh.elements(); e++) {
            matrix.fill(e, local);
            for (int k = 0; k < local.length; k++) {
                int i = mesh.unknown(e, k / size);
                int j = mesh.unknown(e, k % size);
                dense.add(i, j, held[i] || held[j] ? 0 : local[k]);
            }
        }
        DMatrixRMaj expected = new DMatrixRMaj(n, 1);
        CommonOps_DDRM.solveSPD(dense, right, expected);

        SymbolicFactorisation analysis = new SymbolicFactorisation(mesh);
        double[] solution = analysis.factorise(matrix, held).solve(load);

        assertThat(solution).containsExactly(expected.data, within(1e-13));
        assertThat(new MultifrontalCholesky(analysis, matrix, held, new ScalarFrontKernel()).solve(load))
                .isEqualTo(solution);
        List<double[]> together = analysis.factorise(matrix, held).solve(List.of(new double[n], load));
        assertThat(together.get(0)).containsExactly(new double[n], within(0.0));
        assertThat(together.get(1)).isEqualTo(solution);
    }

    /** Fronts of this size take the packed update, here on several threads. */
    @Property(tries = 8, seed = "2")
    void aLargeFrontHasTheBitsOfTheScalarKernel(@ForAll long seed) {
        Random random = new Random(seed);
        int order = 400 + random.nextInt(400);
        int pivots = 24 + random.nextInt(order - 23);
        int stride = FrontKernel.stride(order);
        double[] front = random.doubles((long) stride * stride).toArray();
        for (int j = 0; j < order; j++) {
            front[j * stride + j] = order;
        }
        double[] twin = front.clone();
        SolverThreads.allow(3);
        try {
            assertThat(FrontKernel.BEST.eliminate(front, order, pivots))
                    .isEqualTo(new ScalarFrontKernel().eliminate(twin, order, pivots));
        } finally {
            SolverThreads.allow(1);
        }
        assertThat(IntStream.range(0, order)
                        .allMatch(j -> Arrays.equals(
                                front, j * stride + j, j * stride + order, twin, j * stride + j, j * stride + order)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 72, 96})
    void thePanelKernelsAgreeToTheBit(int n) {
        double[] rows = new Random(n).doubles(n * n + 5L).toArray();
        float[] matrix = new float[n * n];
        IntStream.range(0, n * n).forEach(k -> matrix[k] = (float) rows[k]);
        double[][] sums = new double[2][n + 1];
        float[][] products = new float[2][n];
        for (int k = 0; k < 2; k++) {
            PanelKernel kernel = k == 0 ? PanelKernel.BEST : new ScalarPanelKernel();
            kernel.combine(rows, 2, 7, rows, 5, n, n, sums[k], 1);
            kernel.multiply(matrix, Arrays.copyOf(matrix, n), products[k]);
        }
        assertThat(sums[0]).isEqualTo(sums[1]);
        assertThat(products[0]).isEqualTo(products[1]);
        assertThat(sums[0][1])
                .isCloseTo(
                        IntStream.range(0, 7)
                                .mapToDouble(k -> rows[2 + k] * rows[5 + k * n])
                                .sum(),
                        within(1e-14));
    }

    @Test
    void theVectorKernelIsTheOneUnderTest() {
        assertThat(FrontKernel.BEST.getClass().getSimpleName()).isEqualTo("VectorFrontKernel");
    }

    @Test
    void fillStaysWithinGeorgesBoundForNestedDissection() {
        int side = 128;
        Connectivity mesh = grid(side, side, 1);
        long entries = new SymbolicFactorisation(mesh)
                .factorise(dominant(4, 1), new boolean[mesh.unknowns()])
                .entries();
        assertThat((double) entries).isLessThan(31.0 / 4 * side * side * 7);
    }

    @Test
    void refusesAnIndefiniteMatrix() {
        Connectivity mesh = grid(3, 3, 1);
        assertThatThrownBy(
                        () -> new SymbolicFactorisation(mesh).factorise((e, m) -> Arrays.fill(m, -1), new boolean[16]))
                .isInstanceOf(ArithmeticException.class);
    }
}
