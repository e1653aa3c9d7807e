package dev.tailbound.worker.twosided;

import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.analysis.MeshSolution;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.goal.Goal;
import dev.tailbound.worker.bounds.goal.HotSpot;
import dev.tailbound.worker.physics.StressTensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one full solve gives the basis: for some combinations of the cases, a displacement that is zero on the supports and an
 * admissible stress. The first solve takes each force alone, and so finds the particular stresses.
 */
record Snapshot(List<Snapshot.Pair> pairs) {
    /** Round-off in a field, relative to its norm. */
    static final double ROUND_OFF = 1e-13;

    /** A centre of a hot spot gets its adjoint if it is within this share of the worst. */
    private static final double RIVAL = 0.15;

    private static final int RIVALS_LATER = 3;
    private static final int AT_ONCE = 16;

    /**
     * The two solutions of one combination.
     *
     * @param amounts of each case
     * @param works of each case's force on the displacement
     * @param stress balances the combination's forces
     * @param residual the norm of what it leaves unbalanced
     */
    record Pair(double[] amounts, double[] strain, double[] works, double[] stress, double residual) {}

    /** Solves at most {@code most} combinations, besides the forces that a {@code first} solve must take. */
    static Snapshot of(
            LoadCases cases, StructureSpec spec, double[] variables, MeshSolution solved, boolean first, int most) {
        List<double[]> combinations = combinations(cases, spec, variables, solved.straight(), first, most);
        List<Pair> pairs = new ArrayList<>();
        for (int from = 0; from < combinations.size(); from += AT_ONCE) {
            pairs.addAll(solve(
                    cases,
                    cases.factors(variables),
                    solved,
                    combinations.subList(from, Math.min(from + AT_ONCE, combinations.size()))));
        }
        return new Snapshot(pairs);
    }

    private static List<double[]> combinations(
            LoadCases cases,
            StructureSpec spec,
            double[] variables,
            FiniteElementSolution solved,
            boolean first,
            int most) {
        AffineForm form = cases.form;
        int count = form.cases();
        List<double[]> needed = new ArrayList<>();
        List<double[]> wanted = new ArrayList<>();
        if (!first) {
            wanted.add(Arrays.copyOf(
                    form.patterns().stream()
                            .mapToDouble(pattern -> pattern.coefficient().value(variables))
                            .toArray(),
                    count));
        }
        // The functionals come first, so that many patterns cannot crowd them out of the basis.
        for (int turn = 0; turn < count; turn++) {
            int k = (turn + form.patterns().size()) % count;
            boolean linear = k >= form.patterns().size() && cases.all.get(k).force() != null;
            if (first ? k < form.patterns().size() || linear : linear) {
                (first && cases.all.get(k).force() != null ? needed : wanted).add(unit(count, k));
            }
        }
        List<double[]> rivals = new ArrayList<>();
        for (AffineForm.Gauge gauge : form.gauges()) {
            if (gauge.field().kind() != Field.Kind.SOLUTION) {
                Goal goal = gauge.centres() > 1
                        ? solved.evaluator().goal(spec.outputs().get(gauge.output()))
                        : null;
                int worst = goal instanceof HotSpot spot
                        ? addRivals(gauge, spot, solved, count, first ? gauge.centres() : RIVALS_LATER, rivals)
                        : 0;
                int width = gauge.components().size();
                IntStream.range(0, width).forEach(k -> wanted.add(unit(count, gauge.first() + worst * width + k)));
            }
        }
        return Stream.concat(
                        needed.stream(),
                        Stream.concat(wanted.stream(), rivals.stream()).limit(Math.max(0, most - needed.size())))
                .toList();
    }

    /** Adds the tangents of the centres that come close to the worst, and returns that. */
    private static int addRivals(
            AffineForm.Gauge gauge,
            HotSpot spot,
            FiniteElementSolution solved,
            int count,
            int most,
            List<double[]> rivals) {
        IntFunction<double[]> stresses =
                new FiniteElementStress(solved.system().space(), solved.material()).of(solved.solution());
        List<double[]> tensors =
                spot.means().stream().map(mean -> mean.tensor(stresses)).toList();
        double[] values = tensors.stream()
                .mapToDouble(tensor -> StressTensor.value(gauge.field(), tensor))
                .toArray();
        List<Integer> order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(centre -> -values[centre]))
                .toList();
        double top = values[order.get(0)];
        order.stream()
                .skip(1)
                .limit(most)
                .filter(centre -> values[centre] >= top - RIVAL * Math.abs(top))
                .forEach(centre -> {
                    double[] tangent = StressTensor.gradient(gauge.field(), tensors.get(centre));
                    double[] amounts = new double[count];
                    int width = gauge.components().size();
                    IntStream.range(0, width)
                            .forEach(k -> amounts[gauge.first() + centre * width + k] =
                                    tangent[gauge.components().get(k)]);
                    rivals.add(amounts);
                });
        return order.get(0);
    }

    private static double[] unit(int count, int k) {
        double[] amounts = new double[count];
        amounts[k] = 1;
        return amounts;
    }

    private static List<Pair> solve(
            LoadCases cases, double[] factors, MeshSolution solved, List<double[]> combinations) {
        EnergyCoordinates coordinates = cases.coordinates;
        List<LinearForm> forms = new ArrayList<>();
        List<double[]> prestresses = new ArrayList<>();
        for (double[] amounts : combinations) {
            LinearForm form = new LinearForm(cases.space);
            double[] prestress = new double[0];
            for (int k = 0; k < amounts.length; k++) {
                LoadCases.Case own = cases.all.get(k);
                if (amounts[k] != 0 && own.force() != null) {
                    form.addForces(amounts[k], own.force());
                } else if (amounts[k] != 0 && own.strain() != null) {
                    prestress = prestress.length == 0 ? new double[coordinates.length()] : prestress;
                    own.strain().addTo(prestress, amounts[k], factors);
                }
            }
            if (prestress.length > 0) {
                coordinates.impose(prestress, form);
            }
            forms.add(form);
            prestresses.add(prestress);
        }
        FiniteElementSolution straight = solved.straight();
        List<double[]> displacements = straight.factorisation()
                .solve(forms.stream().map(LinearForm::vector).toList());
        List<AdmissibleStress> stresses = solved.equilibration()
                .equilibrate(IntStream.range(0, forms.size())
                        .mapToObj(k -> new Equilibration.LoadCase(forms.get(k), displacements.get(k)))
                        .toList());
        double stiffest = Math.sqrt(Arrays.stream(factors).max().orElseThrow());
        return IntStream.range(0, forms.size())
                .mapToObj(k -> {
                    double[] displacement = displacements.get(k);
                    double[] stress = coordinates.stress(
                            stresses.get(k), straight.material().film());
                    double residual = stiffest * stresses.get(k).residualNorm() + ROUND_OFF * Vectors.norm(stress);
                    Vectors.addTo(stress, -1, prestresses.get(k));
                    double[] works = cases.all.stream()
                            .mapToDouble(own -> own.force() == null ? 0 : Vectors.dot(own.vector(), displacement))
                            .toArray();
                    return new Pair(
                            combinations.get(k),
                            coordinates.strain(cases.space, displacement),
                            works,
                            stress,
                            residual + ROUND_OFF * Vectors.norm(prestresses.get(k)));
                })
                .toList();
    }
}
