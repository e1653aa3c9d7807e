package dev.tailbound.worker.cascade;

import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.sparse.FrontKernel;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.affine.ReducedLayout;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Solves both sides of a reduced basis at the points of a block. Their matrices come from one matrix product for each tile of points,
 * and then each is eliminated. With Δ = G_stat − G_kin, a functional L under the load f lies in
 *
 * <pre>½ (G_kin + G_stat)_fL ± ½ √(Δ_ff Δ_LL)</pre>
 *
 * which holds the error of the mesh and of the basis together. To that are added what the polynomials miss of imposed strains and of
 * loads, and round-off. The factors are taken over the first, which scales the forces down and the stresses up by it. Not thread-safe.
 */
final class ReducedSolver {
    private static final int TILE = Kernels.TILE;

    /** The relative error of an energy: at least, and for each row that is eliminated. */
    private static final double ROUND_OFF = 1e-12;

    private static final double ROUND_OFF_PER_ROW = 1e-15;

    private final ReducedBounds bounds;
    private final AffineForm form;
    private final ReducedLayout layout;
    private final List<BlockEvaluator> formulas;

    /** For each point of the block, the factors and then the patterns' coefficients. */
    private final double[][] values;

    private final double[] least;
    private final double[] most;
    private final Half kinematic;
    private final Half statical;
    private final double[] amounts;
    private final Gauges gauges;

    /** With one term, the stage that is eliminated already. */
    private int eliminated = -1;

    private boolean definite;
    private double roundOff;

    /** Of the point's load: its energy norm, √Δ_ff, the norm of its remainder, and the dual norm of its oscillation. */
    private double size;

    private double gap;
    private double remainder;
    private double oscillation;
    private double unit;

    ReducedSolver(ReducedBounds bounds, int capacity) {
        this.bounds = bounds;
        form = bounds.form();
        layout = bounds.layout();
        formulas = Stream.concat(
                        form.moduli().stream(), form.patterns().stream().map(AffineForm.Pattern::coefficient))
                .map(Formula::blockEvaluator)
                .toList();
        values = new double[formulas.size()][capacity];
        least = new double[capacity];
        most = new double[capacity];
        kinematic = new Half(bounds.kinematic());
        statical = new Half(bounds.statical());
        amounts = new double[form.patterns().size()];
        gauges = new Gauges(this);
    }

    /** Takes the first n points of a block, {@code x[variable][point]}. */
    void prepare(double[][] x, int n) {
        Arrays.fill(least, 0, n, Double.POSITIVE_INFINITY);
        Arrays.fill(most, 0, n, 0);
        for (int k = 0; k < values.length; k++) {
            double[] own = values[k];
            formulas.get(k).evaluate(x, own, n);
            for (int i = 0; i < n; i++) {
                if (k < layout.terms()) {
                    own[i] /= bounds.reference()[k];
                    least[i] = own[i] < least[i] ? own[i] : least[i];
                    most[i] = own[i] > most[i] ? own[i] : most[i];
                }
                least[i] = Double.isFinite(own[i]) ? least[i] : 0;
            }
        }
    }

    /** Whether every modulus is positive at a point, and every load finite. */
    boolean isPossible(int point) {
        return least[point] > 0;
    }

    /** Solves at the first {@code count} of some possible points. {@code reader} gets each in turn, and may ask for its enclosures. */
    void solve(int stage, int[] points, int count, IntConsumer reader) {
        if (form.isProportional()) {
            for (int k = 0; k < count; k++) {
                unit = values[0][points[k]];
                amounts[0] = values[1][points[k]];
                reader.accept(points[k]);
            }
            return;
        }
        int vectors = bounds.stages()[stage];
        int terms = layout.terms();
        double error = bounds.loads()[0] + kinematic.error(vectors) + statical.error(vectors);
        for (int start = 0; start < count; start += TILE) {
            int lanes = Math.min(TILE, count - start);
            for (int q = 0; q < terms && eliminated != stage; q++) {
                for (int lane = 0; lane < lanes; lane++) {
                    double factor = values[q][points[start + lane]] / values[0][points[start + lane]];
                    kinematic.factors[q * TILE + lane] = factor;
                    statical.factors[q * TILE + lane] = 1 / factor;
                }
            }
            if (eliminated != stage) {
                kinematic.multiply(vectors);
                statical.multiply(vectors);
            }
            for (int lane = 0; lane < lanes; lane++) {
                int point = points[start + lane];
                if (eliminated != stage) {
                    definite = kinematic.eliminate(lane) && statical.eliminate(lane);
                    eliminated = terms == 1 ? stage : -1;
                }
                double spread = most[point] / least[point];
                roundOff = ROUND_OFF + ROUND_OFF_PER_ROW * (vectors + 4) * spread + 4 * Math.sqrt(spread) * error;
                load(point);
                reader.accept(point);
            }
        }
    }

    private void load(int point) {
        unit = values[0][point];
        size = 0;
        remainder = 0;
        oscillation = 0;
        double squared = 0;
        for (int j = 0; j < amounts.length; j++) {
            boolean force = form.patterns().get(j).kind() == AffineForm.Kind.FORCE;
            amounts[j] = values[layout.terms() + j][point] / (force ? unit : 1);
            size += Math.abs(amounts[j]) * norm(j);
            remainder += Math.abs(amounts[j]) * Math.sqrt(kinematic.remainders[j]);
            oscillation += Math.abs(amounts[j]) * bounds.loads()[1 + j] * (force ? 1 : most[point] / unit);
            double row = 0;
            for (int i = 0; i < j; i++) {
                row += amounts[i] * difference(j, i);
            }
            squared += amounts[j] * (2 * row + amounts[j] * difference(j, j));
        }
        oscillation /= Math.sqrt(least[point] / unit);
        gap = Math.sqrt(Math.max(0, squared) + remainder * remainder + roundOff * size * size);
    }

    /** Δ of two cases, the later first. */
    double difference(int row, int column) {
        return statical.at(row, column) + kinematic.at(row, column);
    }

    /** At least the energy norm of a case's exact stress, and of its strain. */
    double norm(int k) {
        return Math.sqrt(kinematic.energies[k] + statical.energies[k] + kinematic.remainders[k]);
    }

    double remainder(int k) {
        return Math.sqrt(kinematic.remainders[k]);
    }

    /** The middle of the bounds on a functional. */
    double middle(int k) {
        double sum = 0;
        for (int j = 0; j < amounts.length; j++) {
            sum += amounts[j] * (statical.at(k, j) - kinematic.at(k, j));
        }
        return 0.5 * sum;
    }

    /** The half-width for a functional of this Δ_LL, energy norm and remainder. */
    double halfWidth(double squared, double norm, double missed) {
        double own = Math.sqrt(Math.max(0, squared) + missed * missed + roundOff * norm * norm);
        // In the plane the oscillation does no work on any finite element displacement. In a solid that is not ensured.
        return 0.5 * (gap * own + remainder * missed)
                + oscillation * (form.solid() ? norm : own)
                + roundOff * size * norm;
    }

    /** The bounds on a gauge at the point that was solved last. */
    Enclosure enclosure(int gauge) {
        AffineForm.Gauge own = form.gauges().get(gauge);
        if (form.isProportional()) {
            Interval scaled = bounds.units().get(gauge).at(form.proportion(own, amounts[0], unit));
            return new Enclosure(scaled, scaled.magnitude());
        }
        double factor = own.field().kind() == Field.Kind.SOLUTION ? 1 : unit;
        Interval plain = gauges.enclose(own);
        double scale = size * gauges.norm() * factor;
        double allowance = bounds.allowances()[gauge] * scale;
        double lower = factor * plain.lower() - allowance;
        double upper = factor * plain.upper() + allowance;
        return new Enclosure(
                definite && lower <= upper
                        ? new Interval(lower, upper)
                        : new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                scale);
    }

    /** The work arrays of one side. */
    private final class Half {
        final double[] factors = new double[(layout.terms() + 1) * TILE];

        /** For each case, its diagonal entry before the elimination, and its remainder. */
        final double[] energies = new double[layout.cases()];

        final double[] remainders = new double[layout.cases()];
        private final ReducedBounds.Side side;
        private double[] entries = new double[0];
        private double[] front = new double[0];
        private int vectors;
        private int stride;

        Half(ReducedBounds.Side side) {
            this.side = side;
            Arrays.fill(factors, 1);
        }

        double error(int count) {
            return Vectors.norm(Arrays.copyOf(side.errors(), side.vectors(count)));
        }

        void multiply(int count) {
            vectors = side.vectors(count);
            stride = FrontKernel.stride(vectors + layout.cases());
            int rows = layout.entries(vectors);
            int width = layout.terms() + 1;
            entries = entries.length < (rows + Kernels.GROUP) * TILE
                    ? new double[(rows + Kernels.GROUP) * TILE]
                    : entries;
            front = front.length < stride * stride ? new double[stride * stride] : front;
            for (int row = 0; row < rows; row += Kernels.GROUP) {
                Kernels.get().product(side.packed(), row * width, width, factors, entries, row * TILE);
            }
        }

        /** Returns whether the vectors' matrix is positive definite to round-off. */
        boolean eliminate(int lane) {
            int cases = layout.cases();
            Arrays.fill(front, 0, stride * stride, 0);
            int at = lane;
            for (int k = 0; k < layout.rows().length; k++, at += TILE) {
                front[(vectors + layout.columns()[k]) * stride + vectors + layout.rows()[k]] = entries[at];
            }
            for (int k = 0; k < cases; k++, at += TILE) {
                energies[k] = at(k, k);
                remainders[k] = entries[at];
            }
            for (int n = 0; n < vectors; n++) {
                for (int k = 0; k < cases; k++, at += TILE) {
                    front[n * stride + vectors + k] = entries[at];
                }
                for (int m = 0; m <= n; m++, at += TILE) {
                    front[m * stride + n] = entries[at];
                }
            }
            return vectors == 0 || FrontKernel.BEST.eliminate(front, vectors + cases, vectors) == vectors;
        }

        double at(int row, int column) {
            return front[(vectors + column) * stride + vectors + row];
        }
    }
}
