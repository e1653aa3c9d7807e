package dev.tailbound.worker.twosided;

import dev.tailbound.common.structure.Field;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.affine.AffineStructure;
import dev.tailbound.worker.affine.StiffnessTerms;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.DataOscillation;
import dev.tailbound.worker.bounds.goal.Goal;
import dev.tailbound.worker.bounds.goal.HotSpot;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cases of an {@link AffineForm} on one mesh. Each is either a force f or an imposed strain η, and poses the problem σ = H (ε(u) −
 * η), div σ + f = 0, with u zero on the supports. Neither depends on the material. An imposed value is the strain −ε of a displacement
 * that has that value. The mean of a displacement is the work of a force, and the mean of a stress that of a strain. Immutable.
 */
final class LoadCases {
    /**
     * One case.
     *
     * @param force null for a strain
     * @param vector the force's work on each shape function, or for a strain the displacement that lifts its imposed values; else empty
     */
    record Case(@Nullable LinearForm force, @Nullable ImposedStrain strain, double[] vector) {}

    final AffineForm form;
    final FunctionSpace space;
    final EnergyCoordinates coordinates;
    final List<Case> all = new ArrayList<>();

    /** The moduli of the reference material. */
    final double[] reference;

    /** For each pattern, the dual norm of what the polynomials miss of it. */
    final double[] oscillations;

    /** Whether what the polynomials miss of every pattern has a proven bound. */
    final boolean strict;

    private final StiffnessTerms terms;

    /** The reference material is that of a solve on the straight space, at the given point. */
    LoadCases(AffineStructure structure, Realisation values, FiniteElementSolution solved) {
        form = structure.form();
        terms = structure.terms();
        space = solved.system().space();
        coordinates = new EnergyCoordinates(solved.system(), solved.material(), structure);
        reference = form.moduliAt(values.variables());
        oscillations = new double[form.patterns().size()];
        boolean proven = true;
        for (int j = 0; j < oscillations.length; j++) {
            LinearSystem system = new LinearSystem(
                    space,
                    structure.loads().problem(j, values),
                    film -> solved.system().stiffness());
            oscillations[j] = new DataOscillation(solved.material()).of(system.loads());
            proven &= system.loads().isResolved()
                    && system.supports().isExact()
                    && system.imbalance() == 0
                    && (oscillations[j] == 0 || space.kinematics() != Kinematics.SOLID_ELASTICITY);
            LinearForm load = system.loads().load();
            if (form.patterns().get(j).kind() == AffineForm.Kind.FORCE) {
                all.add(new Case(load, null, load.vector()));
            } else {
                // The solution itself is the lifting, since any other has more energy to lose digits in.
                boolean lifts = Vectors.norm(system.supports().imposed()) > 0;
                all.add(strain(
                        load,
                        coordinates.imposed(load),
                        lifts ? system.complete(solved.factorisation().solve(system.rightSide())) : new double[0]));
            }
        }
        strict = proven;
        for (AffineForm.Gauge gauge : form.gauges()) {
            Goal goal = solved.evaluator().goal(structure.spec().outputs().get(gauge.output()));
            for (int centre = 0; centre < gauge.centres(); centre++) {
                for (int component : gauge.components()) {
                    double[] unit = new double[6];
                    unit[component] = 1;
                    LinearForm functional = (goal instanceof HotSpot spot
                                    ? spot.means().get(centre).goal(unit)
                                    : (QuantityOfInterest) goal)
                            .form();
                    all.add(
                            gauge.field().kind() == Field.Kind.SOLUTION
                                    ? new Case(
                                            functional,
                                            null,
                                            solved.system().supports().modes().balance(functional))
                                    : strain(functional, coordinates.imposed(functional), new double[0]));
                }
            }
        }
    }

    private Case strain(LinearForm load, double[] strain, double[] lifting) {
        if (lifting.length > 0) {
            Vectors.addTo(strain, -1, coordinates.strain(space, lifting));
        }
        double[] remainders = new double[coordinates.terms];
        for (int cell = 0; cell < space.mesh().cells(); cell++) {
            int zone = space.mesh().zone(cell);
            remainders[terms.bulk(zone)] += load.remainder(cell);
            remainders[terms.shear(zone)] += terms.shear(zone) == terms.bulk(zone) ? 0 : load.remainder(cell);
        }
        return new Case(null, ImposedStrain.of(strain, remainders, coordinates), lifting);
    }

    /** The factors k_q at a point, which are 1 in the reference material. */
    double[] factors(double[] variables) {
        double[] factors = form.moduliAt(variables);
        Arrays.setAll(factors, q -> factors[q] / reference[q]);
        return factors;
    }
}
