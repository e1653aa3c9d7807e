package dev.tailbound.worker.lifetime;

import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.probability.Conditional;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Fixed;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.study.TimeSpec;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** A reusable block of instants, with the limit state at each. Not thread-safe. */
final class Instants {
    /** A surrogate's error counts up to this many deviations. */
    static final double BAND = 2;

    final double[] times;

    /** The normal score of each process. */
    final double[][] scores;

    /** The process that has a pulse at each instant, or a negative number. */
    final int[] pulses;

    /** The limit state, with its variance and its bounds. For a surrogate, the coordinates are those of its chart. */
    final Points values;

    /** The least value that the errors of the surrogate and the mesh allow; NaN where a formula is undefined. */
    final double[] least;

    private final InstantLimitState state;
    private final JointDistribution variables;
    private final int[] coordinates;
    private final double[][] x;
    private final double[] gathered;
    private final IntConsumer response;

    Instants(InstantLimitState state, int capacity) {
        this.state = state;
        variables = state.inputs().leading(state.time().slot());
        List<TimeSpec.RandomProcess> processes = state.time().processes();
        coordinates = processes.stream()
                .mapToInt(process -> state.coordinate(process.slot()))
                .toArray();
        values = new Points(
                state.response() instanceof InstantLimitState.Kriged kriged
                        ? kriged.chart().dimension()
                        : 0,
                capacity);
        int length = values.mean.length;
        x = new double[state.inputs().names().size()][length];
        times = x[state.time().slot()];
        scores = new double[processes.size()][length];
        pulses = new int[length];
        gathered = new double[length];
        if (state.response() instanceof InstantLimitState.Kriged kriged) {
            least = new double[length];
            ResponseSurface.Evaluator surface = kriged.surface().evaluator();
            response = count -> predict(kriged, surface, count);
        } else {
            least = values.mean;
            BlockEvaluator formula =
                    ((InstantLimitState.Exact) state.response()).formula().blockEvaluator();
            response = count -> formula.evaluate(x, values.mean, count);
        }
    }

    /** Evaluates one instant for each point of standard normal space. */
    void evaluate(double[][] u, Anchor anchor, int count) {
        int first = variables.dimension();
        variables.toPhysical(Arrays.copyOf(u, first), x, count);
        for (int k = 0; k < Math.min(first, values.dimension()); k++) {
            System.arraycopy(u[k], 0, values.u[k], 0, count);
        }
        for (int i = 0; i < count; i++) {
            times[i] =
                    anchor.instant(StandardNormal.cdf(u[first][i]), state.time().span());
        }
        for (int j = 0; j < scores.length; j++) {
            if (coordinates[j] >= 0) {
                System.arraycopy(u[coordinates[j]], 0, scores[j], 0, count);
            }
        }
        Arrays.fill(pulses, 0, count, anchor.process());
        evaluate(count);
    }

    /** Gives the first {@code count} instants the variables of one instant of another block. */
    void holdVariables(Instants source, int index, int count) {
        for (int v = 0; v < state.time().slot(); v++) {
            Arrays.fill(x[v], 0, count, source.x[v][index]);
        }
        for (int k = 0; k < Math.min(state.coordinate(state.time().slot()), values.dimension()); k++) {
            Arrays.fill(values.u[k], 0, count, source.values.u[k][index]);
        }
    }

    /** Evaluates the instants whose times, scores and pulses have been filled in. */
    void evaluate(int count) {
        for (int j = 0; j < scores.length; j++) {
            mapProcess(j, count);
        }
        response.accept(count);
    }

    String describe(int index) {
        return state.inputs().describe(inputsAt(index));
    }

    private double[] inputsAt(int index) {
        return Arrays.stream(x).mapToDouble(row -> row[index]).toArray();
    }

    private void mapProcess(int j, int count) {
        TimeSpec.RandomProcess process = state.time().processes().get(j);
        Distribution marginal = state.inputs().marginals().get(process.slot());
        double[] out = x[process.slot()];
        boolean stationary = process.correlation() != null;
        if (marginal instanceof Conditional conditional) {
            mapConditional(conditional, j, stationary, out, count);
        } else if (marginal instanceof Fixed) {
            for (int i = 0; i < count; i++) {
                out[i] = stationary || pulses[i] == j ? marginal.mean() : 0;
            }
        } else if (stationary) {
            marginal.fromStandard(scores[j], out, count);
        } else {
            int found = 0;
            for (int i = 0; i < count; i++) {
                gathered[found] = scores[j][i];
                found += pulses[i] == j ? 1 : 0;
            }
            marginal.fromStandard(gathered, gathered, found);
            for (int i = 0, next = 0; i < count; i++) {
                out[i] = pulses[i] == j ? gathered[next++] : 0;
            }
        }
    }

    /** The distribution is built again only where a parent has changed. Impossible parameters give NaN. */
    private void mapConditional(Conditional conditional, int j, boolean stationary, double[] out, int count) {
        int[] parents = conditional.law().parents().stream().toArray();
        double[] point = new double[x.length];
        Distribution given = null;
        for (int i = 0; i < count; i++) {
            if (!stationary && pulses[i] != j) {
                out[i] = 0;
                continue;
            }
            for (int parent : parents) {
                given = point[parent] == x[parent][i] ? given : null;
                point[parent] = x[parent][i];
            }
            try {
                given = given == null ? conditional.law().at(point) : given;
                out[i] = given.fromStandard(scores[j][i]);
            } catch (IllegalArgumentException impossible) {
                out[i] = Double.NaN;
            }
        }
    }

    private void predict(InstantLimitState.Kriged kriged, ResponseSurface.Evaluator surface, int count) {
        int[] slots = kriged.chart().randomVariables();
        for (int k = variables.dimension(); k < slots.length; k++) {
            Distribution scale = kriged.chart().marginals().get(slots[k]);
            double centre = scale.mean();
            double unit = scale.std();
            for (int i = 0; i < count; i++) {
                values.u[k][i] = (x[slots[k]][i] - centre) / unit;
            }
        }
        values.size = count;
        surface.evaluate(values);
        if (!kriged.bounded()) {
            System.arraycopy(values.mean, 0, values.lower, 0, count);
            System.arraycopy(values.mean, 0, values.upper, 0, count);
        }
        for (int i = 0; i < count; i++) {
            least[i] = values.lower[i] - BAND * Math.sqrt(values.variance[i]);
        }
    }
}
