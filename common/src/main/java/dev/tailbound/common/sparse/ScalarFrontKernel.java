package dev.tailbound.common.sparse;

/** Left-looking elimination, one column at a time. */
final class ScalarFrontKernel implements FrontKernel {
    @Override
    public int eliminate(double[] front, int order, int pivots) {
        int stride = FrontKernel.stride(order);
        for (int j = 0; j < order; j++) {
            int column = j * stride;
            for (int p = 0; p < Math.min(j, pivots); p++) {
                int source = p * stride;
                double factor = -front[source + j];
                for (int i = j; i < order; i++) {
                    front[column + i] = Math.fma(front[source + i], factor, front[column + i]);
                }
            }
            if (j < pivots) {
                if (!(front[column + j] > 0)) {
                    return j;
                }
                double scale = 1 / Math.sqrt(front[column + j]);
                for (int i = j; i < order; i++) {
                    front[column + i] *= scale;
                }
            }
        }
        return pivots;
    }
}
