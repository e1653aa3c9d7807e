package dev.tailbound.common.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Supernodal multifrontal Cholesky factorisation (Duff and Reid, 1983). Each part of the dissection is a supernode. Its
 * dense front is the sum of its own elements and its children's Schur complements, so the sparse matrix is never
 * assembled. On a plane mesh with n unknowns it takes O(n^1.5) operations and O(n log n) memory, and on a solid O(n²) and O(n^4/3).
 */
final class MultifrontalCholesky implements Factorisation {
    /** The largest order of a front that fits in one array. */
    private static final int MAX_FRONT = 46_000;

    private final SymbolicFactorisation analysis;
    private final boolean[] held;
    private final int block;

    /** For each part, its columns of the factor from the diagonal down, end to end. */
    private final double[][] columns;

    private final int largestFront;

    MultifrontalCholesky(SymbolicFactorisation analysis, ElementMatrices matrix, boolean[] held, FrontKernel kernel) {
        this.analysis = analysis;
        this.held = held;
        block = analysis.connectivity().block();
        columns = new double[analysis.parts.size()][];
        int largest = 0;
        for (int p = 0; p < columns.length; p++) {
            largest = Math.max(largest, order(p));
        }
        if (largest > MAX_FRONT) {
            throw new ArithmeticException(
                    "a separator of the mesh has " + largest + " unknowns, and the limit is " + MAX_FRONT);
        }
        largestFront = largest;
        Fronts fronts = new Fronts(matrix, kernel);
        for (int p = 0; p < columns.length; p++) {
            columns[p] = fronts.eliminate(p);
        }
    }

    private int pivots(int part) {
        return analysis.pivots(part);
    }

    private int order(int part) {
        return pivots(part) + block * analysis.borders[part].length;
    }

    @Override
    public long entries() {
        return Arrays.stream(columns).mapToLong(part -> part.length).sum();
    }

    @Override
    public double[] energies(List<double[]> loads) {
        return Stream.of(forward(loads))
                .mapToDouble(z -> Arrays.stream(z).map(entry -> entry * entry).sum())
                .toArray();
    }

    /** L⁻¹ times each load, in the order of elimination. */
    private double[][] forward(List<double[]> loads) {
        double[][] all = loads.stream().map(this::ordered).toArray(double[][]::new);
        double[] local = new double[largestFront];
        for (int p = 0; p < columns.length; p++) {
            for (double[] x : all) {
                exchange(p, x, local, true);
                PackedColumns.forward(columns[p], order(p), pivots(p), local);
                exchange(p, x, local, false);
            }
        }
        return all;
    }

    @Override
    public List<double[]> solve(List<double[]> loads) {
        double[][] all = forward(loads);
        double[] local = new double[largestFront];
        for (int p = columns.length - 1; p >= 0; p--) {
            for (double[] x : all) {
                exchange(p, x, local, true);
                PackedColumns.backward(columns[p], order(p), pivots(p), local);
                System.arraycopy(local, 0, x, analysis.parts.get(p).first() * block, pivots(p));
            }
        }
        return Stream.of(all).map(this::numbered).toList();
    }

    /** A load in the order of elimination. */
    private double[] ordered(double[] load) {
        double[] x = new double[load.length];
        for (int r = 0; r < analysis.order.length; r++) {
            for (int i = 0; i < block; i++) {
                int unknown = analysis.order[r] * block + i;
                x[r * block + i] = held[unknown] ? 0 : load[unknown];
            }
        }
        return x;
    }

    /** A solution in the mesh's numbering. */
    private double[] numbered(double[] x) {
        double[] solution = new double[x.length];
        for (int r = 0; r < analysis.order.length; r++) {
            for (int i = 0; i < block; i++) {
                solution[analysis.order[r] * block + i] = x[r * block + i];
            }
        }
        return solution;
    }

    /** Copies a front's entries of {@code x} to {@code local}, or back. */
    private void exchange(int part, double[] x, double[] local, boolean in) {
        int first = analysis.parts.get(part).first() * block;
        int k = pivots(part);
        System.arraycopy(in ? x : local, in ? first : 0, in ? local : x, in ? 0 : first, k);
        int[] border = analysis.borders[part];
        for (int i = 0; i < block; i++) {
            if (in) {
                for (int b = 0; b < border.length; b++) {
                    local[k + b * block + i] = x[border[b] * block + i];
                }
            } else {
                for (int b = 0; b < border.length; b++) {
                    x[border[b] * block + i] = local[k + b * block + i];
                }
            }
        }
    }

    /** The workspace of the numerical factorisation: one front, and a stack of packed Schur complements. */
    private final class Fronts {
        private final ElementMatrices matrix;
        private final FrontKernel kernel;
        private final Connectivity mesh = analysis.connectivity();
        private final double[] front = new double[FrontKernel.stride(largestFront) * FrontKernel.stride(largestFront)];
        private final double[] element = new double[mesh.elementSize() * mesh.elementSize()];
        private final int[] rowOfRank = new int[analysis.order.length];
        private final int[] rows = new int[Math.max(largestFront, mesh.elementSize())];
        private final int[] pending = new int[columns.length];
        private int depth;
        private final double[] stack = new double[Math.toIntExact(analysis.stackLength())];
        private int top;

        Fronts(ElementMatrices matrix, FrontKernel kernel) {
            this.matrix = matrix;
            this.kernel = kernel;
        }

        double[] eliminate(int p) {
            NestedDissection.Part part = analysis.parts.get(p);
            int order = order(p);
            int pivots = pivots(p);
            int stride = FrontKernel.stride(order);
            for (int j = 0; j < stride; j++) {
                Arrays.fill(front, j * stride + (j & ~7), (j + 1) * stride, 0);
            }
            int row = 0;
            for (int r = part.first(); r < part.end(); r++) {
                rowOfRank[r] = row;
                for (int i = 0; i < block; i++, row++) {
                    front[row * stride + row] = held[analysis.order[r] * block + i] ? 1 : 0;
                }
            }
            for (int r : analysis.borders[p]) {
                rowOfRank[r] = row;
                row += block;
            }
            for (int child = 0; child < part.children(); child++) {
                addChild(analysis.borders[pending[--depth]], stride);
            }
            for (int e = analysis.firstElement[p]; e >= 0; e = analysis.nextElement[e]) {
                addElement(e, stride);
            }
            if (kernel.eliminate(front, order, pivots) < pivots) {
                throw new ArithmeticException("the matrix is not positive definite");
            }

            for (int j = pivots; j < order; j++) {
                System.arraycopy(front, j * stride + j, stack, top, order - j);
                top += order - j;
            }
            pending[depth++] = p;
            return PackedColumns.of(front, order, pivots);
        }

        private void addChild(int[] border, int stride) {
            int size = 0;
            for (int r : border) {
                for (int i = 0; i < block; i++) {
                    rows[size++] = rowOfRank[r] + i;
                }
            }
            top -= PackedColumns.length(size, size);
            double[] source = stack;
            for (int j = 0, at = top; j < size; at += size - j - 1, j++) {
                int column = rows[j] * stride;
                for (int i = j; i < size; i++) {
                    front[column + rows[i]] += source[at + i];
                }
            }
        }

        private void addElement(int e, int stride) {
            int size = mesh.elementSize();
            matrix.fill(e, element);
            for (int a = 0; a < mesh.perElement(); a++) {
                int node = mesh.nodes()[e * mesh.perElement() + a];
                for (int i = 0; i < block; i++) {
                    rows[a * block + i] = held[node * block + i] ? -1 : rowOfRank[analysis.rank[node]] + i;
                }
            }
            for (int j = 0; j < size; j++) {
                int column = rows[j];
                if (column < 0) {
                    continue;
                }
                for (int i = 0; i < size; i++) {
                    if (rows[i] >= column) {
                        front[column * stride + rows[i]] += element[j * size + i];
                    }
                }
            }
        }
    }
}
