package dev.tailbound.worker.cascade;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.model.Projection;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.affine.ReducedLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A two-sided reduced basis as numbers, which bound a structure's exact outputs at any point of the variables.
 *
 * @param reference the moduli at the basis's first point, where every factor k_q is 1
 * @param stages the numbers of vectors of the nested bases, in ascending order
 * @param allowances for each gauge, a further half-width over the product of the loads' and the gauge's energy norms
 * @param units for a proportional form, which has no vectors, the bounds on each gauge; else empty
 */
public record ReducedBounds(
        AffineForm form,
        ReducedLayout layout,
        double[] reference,
        Side kinematic,
        Side statical,
        double[] loads,
        int[] stages,
        double[] allowances,
        List<UnitBounds> units) {
    /** Each stage has this many times the vectors of the one before, and so about nine times its cost. */
    private static final int GROWTH = 3;

    /**
     * One side's entries.
     *
     * @param packed the rows of all its entries, laid out for {@link Kernels#product}
     * @param errors of each vector
     */
    public record Side(double[] packed, double[] errors) {
        static Side of(double[] entries, double[] errors, int width) {
            int rows = entries.length / width;
            double[] packed = new double[(rows + Kernels.GROUP - 1) / Kernels.GROUP * Kernels.GROUP * width];
            for (int row = 0; row < rows; row++) {
                for (int k = 0, at = row / Kernels.GROUP * Kernels.GROUP * width + row % Kernels.GROUP;
                        k < width;
                        k++) {
                    packed[at + k * Kernels.GROUP] = entries[row * width + k];
                }
            }
            return new Side(packed, errors);
        }

        int vectors(int most) {
            return Math.min(most, errors.length);
        }
    }

    /** The bounds of a whole projection, whose basis began at the point {@code first}. */
    public static ReducedBounds of(AffineForm form, double[] first, Projection projection) {
        int width = form.moduli().size() + 1;
        List<Integer> stages = new ArrayList<>(List.of(projection.size()));
        // With one term the matrices only scale, so the whole basis costs no more than a part of it.
        int least = Math.max(1, form.patterns().size() + form.gauges().size());
        while (width > 2 && stages.get(0) >= 2 * least) {
            stages.add(0, stages.get(0) >= 2 * GROWTH * least ? stages.get(0) / GROWTH : least);
        }
        return new ReducedBounds(
                form,
                ReducedLayout.of(form),
                form.moduliAt(first),
                Side.of(projection.kinematic(), projection.kinematicErrors(), width),
                Side.of(projection.statical(), projection.staticalErrors(), width),
                projection.loads(),
                stages.stream().mapToInt(Integer::intValue).toArray(),
                new double[form.gauges().size()],
                List.of());
    }

    /** The bounds of a proportional form, whose reference material is that at the point {@code first}. */
    public static ReducedBounds of(AffineForm form, double[] first, List<UnitBounds> units) {
        Side none = new Side(new double[0], new double[0]);
        return new ReducedBounds(
                form,
                ReducedLayout.of(form),
                form.moduliAt(first),
                none,
                none,
                new double[1],
                new int[] {1},
                new double[units.size()],
                List.copyOf(units));
    }

    /** These bounds with other stages. */
    public ReducedBounds staged(int... sizes) {
        return new ReducedBounds(form, layout, reference, kinematic, statical, loads, sizes, allowances, units);
    }

    /** These bounds, widened by estimates of what they do not prove. */
    public ReducedBounds allowing(double[] more) {
        return new ReducedBounds(form, layout, reference, kinematic, statical, loads, stages, more, units);
    }

    /** Rough nanoseconds for one point at a stage. */
    public double cost(int stage) {
        double order = stages[stage] + layout.cases();
        double reading = 200 + 30.0 * layout.cases() + layout.rows().length;
        return layout.terms() == 1
                ? reading
                : reading
                        + layout.entries(stages[stage]) * (4 + 0.2 * layout.terms())
                        + 0.1 * order * order * stages[stage];
    }

    /** The bounds on each gauge at one point, by the whole basis; empty if a material is impossible there. */
    public List<Enclosure> at(double[] variables) {
        ReducedSolver solver = new ReducedSolver(this, 1);
        solver.prepare(
                Arrays.stream(variables).mapToObj(value -> new double[] {value}).toArray(double[][]::new), 1);
        List<Enclosure> found = new ArrayList<>();
        solver.solve(
                stages.length - 1,
                new int[1],
                solver.isPossible(0) ? 1 : 0,
                point -> IntStream.range(0, allowances.length)
                        .mapToObj(solver::enclosure)
                        .forEach(found::add));
        return found;
    }
}
