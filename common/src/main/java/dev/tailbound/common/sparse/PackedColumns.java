package dev.tailbound.common.sparse;

/**
 * The leading columns [L; Y] of a Cholesky factor, each from its diagonal down, end to end. L is triangular of order
 * {@code pivots}, and the whole has {@code order} rows.
 */
final class PackedColumns {
    private PackedColumns() {}

    static int length(int order, int pivots) {
        return pivots * order - pivots * (pivots - 1) / 2;
    }

    /** Packs the columns that {@link FrontKernel#eliminate} left in {@code front}. */
    static double[] of(double[] front, int order, int pivots) {
        int stride = FrontKernel.stride(order);
        double[] packed = new double[length(order, pivots)];
        for (int j = 0, at = 0; j < pivots; at += order - j, j++) {
            System.arraycopy(front, j * stride + j, packed, at, order - j);
        }
        return packed;
    }

    /** Replaces [a; b] by [z; b − Y z], where z = L⁻¹ a. */
    static void forward(double[] packed, int order, int pivots, double[] x) {
        int j = 0;
        int at = 0;
        for (; j + 1 < pivots; j += 2) {
            int next = at + order - j - 1;
            double first = x[j] / packed[at + j];
            double second = (x[j + 1] - first * packed[at + j + 1]) / packed[next + j + 1];
            x[j] = first;
            x[j + 1] = second;
            for (int i = j + 2; i < order; i++) {
                x[i] -= first * packed[at + i] + second * packed[next + i];
            }
            at = next + order - j - 2;
        }
        if (j < pivots) {
            double value = x[j] / packed[at + j];
            x[j] = value;
            for (int i = j + 1; i < order; i++) {
                x[i] -= value * packed[at + i];
            }
        }
    }

    /** Replaces [a; b] by [L⁻ᵀ (a − Yᵀ b); b]. */
    static void backward(double[] packed, int order, int pivots, double[] x) {
        for (int j = pivots - 1; j >= 0; j--) {
            int at = length(order, j) - j;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int i = order - 1;
            for (; i > j + 3; i -= 4) {
                s0 += packed[at + i] * x[i];
                s1 += packed[at + i - 1] * x[i - 1];
                s2 += packed[at + i - 2] * x[i - 2];
                s3 += packed[at + i - 3] * x[i - 3];
            }
            for (; i > j; i--) {
                s0 += packed[at + i] * x[i];
            }
            x[j] = (x[j] - ((s0 + s1) + (s2 + s3))) / packed[at + j];
        }
    }
}
