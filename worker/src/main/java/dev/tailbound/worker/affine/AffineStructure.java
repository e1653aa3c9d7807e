package dev.tailbound.worker.affine;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.analysis.Discretisation;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.output.HotSpotCentres;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A structure taken apart for the two-sided reduced basis. The parts hold on every mesh that is refined from its coarsest. */
public record AffineStructure(StructureSpec spec, AffineForm form, StiffnessTerms terms, LoadPatterns loads) {
    /** Each functional is a row and a column of a dense matrix. */
    private static final int MOST_FUNCTIONALS = 800;

    /**
     * Takes a structure apart.
     *
     * @param names of the variables, for messages
     * @param outputs the positions of those to be bounded
     * @throws ObstacleException if it has no such form
     */
    public static AffineStructure of(
            StructureSpec spec, List<String> names, List<Integer> outputs, MeshCache meshes, Realisation values) {
        Obstacles obstacles = new Obstacles(names);
        obstacles.requireFixed(spec.geometry(), "the geometry");
        outputs.stream()
                .map(spec.outputs()::get)
                .forEach(output ->
                        obstacles.requireFixed(output.place(), "the place of the output '" + output.name() + "'"));
        Discretisation coarse = meshes.coarse(values);
        StiffnessTerms terms = new StiffnessTerms(spec, coarse.mesh(), obstacles);
        LoadPatterns loads = new LoadPatterns(spec, coarse.mesh(), obstacles);
        List<AffineForm.Gauge> gauges = new ArrayList<>();
        int first = loads.patterns().size();
        for (int position : outputs) {
            Output output = spec.outputs().get(position);
            if (terms.moduli().size() == 1 && loads.patterns().size() == 1) {
                gauges.add(new AffineForm.Gauge(position, output.field(), first, 0, List.of()));
                continue;
            }
            int centres = output.isHotSpot()
                    ? HotSpotCentres.of(output, values, coarse::coarsest).size()
                    : 1;
            List<Integer> components = components(spec, output, obstacles);
            gauges.add(new AffineForm.Gauge(position, output.field(), first, centres, components));
            first += centres * components.size();
            if (first - loads.patterns().size() > MOST_FUNCTIONALS) {
                throw obstacles.at(
                        output.where(),
                        "with the output '" + output.name() + "' there are more components to bound than the limit of "
                                + MOST_FUNCTIONALS);
            }
            if (output.place() instanceof Output.Tip) {
                requirePlainTip(spec, output, terms, obstacles);
            }
        }
        return new AffineStructure(
                spec,
                new AffineForm(
                        terms.moduli(),
                        loads.patterns(),
                        List.copyOf(gauges),
                        spec.geometry().dimension() == 3),
                terms,
                loads);
    }

    /** In plane strain σ_zz is ν (σ_xx + σ_yy) − E α ΔT, which is one functional only if the last term is 0 and ν is fixed. */
    private static List<Integer> components(StructureSpec spec, Output output, Obstacles obstacles) {
        boolean criterion = output.field().kind() == Field.Kind.CRITERION;
        boolean held = spec.physics() instanceof Physics.Elasticity elastic && elastic.planeStrain();
        if (held && (criterion || output.field() == Field.STRESS_ZZ)) {
            requireFixedPoisson(
                    spec, "stress_zz in plane strain, which the output '" + output.name() + "' needs", obstacles);
        }
        int count = spec.geometry().dimension() == 3 ? 6 : held ? 4 : 3;
        return criterion
                ? IntStream.range(0, count).boxed().toList()
                : List.of(output.field().component());
    }

    private static void requireFixedPoisson(StructureSpec spec, String what, Obstacles obstacles) {
        Physics.Elasticity elastic = (Physics.Elasticity) spec.physics();
        if (elastic.heating() != null) {
            throw obstacles.at(elastic.heating().where(), "the heating enters " + what);
        }
        for (Physics.Material material : elastic.materials()) {
            Formula poisson = material.constants().get(1);
            if (!poisson.isConstant()) {
                throw obstacles.at(
                        poisson.where(),
                        "the variable " + obstacles.variable(poisson) + " in Poisson's ratio enters " + what);
            }
        }
    }

    /** The weight function of a stress intensity factor is a fixed strain in one material that has no load inside it. */
    private static void requirePlainTip(StructureSpec spec, Output output, StiffnessTerms terms, Obstacles obstacles) {
        String what = "the weight function of the output '" + output.name() + "'";
        requireFixedPoisson(spec, what, obstacles);
        spec.physics().sources().stream()
                .filter(source -> !source.isConstant() || source.value() != 0)
                .findFirst()
                .ifPresent(source -> {
                    throw obstacles.at(source.where(), "the body force works on " + what);
                });
        terms.moduli().stream()
                .filter(modulus -> terms.moduli().size() > 1 && !modulus.isConstant())
                .findFirst()
                .ifPresent(modulus -> {
                    throw obstacles.at(
                            modulus.where(),
                            "the variable " + obstacles.variable(modulus)
                                    + " changes a part of the body alone, and with it " + what);
                });
    }

    /** The same as {@link #of}, which also refuses a form that is too large, or that cannot be solved at the given point. */
    public static AffineStructure checked(
            StructureSpec spec, List<String> names, List<Integer> outputs, Realisation values) {
        MeshCache meshes = new MeshCache(spec);
        AffineStructure structure = of(spec, names, outputs, meshes, values);
        structure.requireSolvable(new Obstacles(names), meshes, values);
        return structure;
    }

    private void requireSolvable(Obstacles obstacles, MeshCache meshes, Realisation values) {
        if (ReducedLayout.of(form).mostVectors() < 2) {
            throw obstacles.at(
                    spec.loads(),
                    "the " + form.moduli().size() + " independent moduli and the " + form.cases()
                            + " loads and outputs are too many together");
        }
        for (Formula modulus : form.moduli()) {
            if (!(Math.abs(modulus.value(values.variables())) > 0)) {
                throw obstacles.at(
                        modulus.where(),
                        "the variable " + obstacles.variable(modulus) + " makes '" + modulus.text() + "' vanish");
            }
        }
        FunctionSpace space = meshes.coarse(values).straight();
        Body body = Body.of(spec, values, space.mesh());
        if (!FiniteElementSolution.assemble(space, spec, values, body)
                .supports()
                .modes()
                .isFree()) {
            return;
        }
        for (int pattern = 0; pattern < form.patterns().size(); pattern++) {
            Formula coefficient = form.patterns().get(pattern).coefficient();
            try {
                new LinearSystem(space, loads.problem(pattern, values), film -> body.stiffness(space, film));
            } catch (InvalidInputException unbalanced) {
                throw obstacles.at(
                        coefficient.where(),
                        "the loads that "
                                + (coefficient.isConstant()
                                        ? "are fixed"
                                        : "go with the variable " + obstacles.variable(coefficient))
                                + " do not balance on their own, and the body is free");
            }
        }
    }
}
