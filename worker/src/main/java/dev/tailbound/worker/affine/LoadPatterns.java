package dev.tailbound.worker.affine;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Separation;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.Heating;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.physics.ZonalFunction;
import dev.tailbound.worker.problem.Continuum;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits a structure's loads into patterns. A pattern gathers, from every load, the parts of one kind that have the same
 * coefficient, so loads that balance each other stay together.
 */
public final class LoadPatterns {
    /** Each pattern takes an admissible stress. */
    private static final int MOST = 600;

    /** In place of a zone's regions, for a part that is the same in all. */
    private static final List<String> EVERYWHERE = List.of("");

    private record Key(List<Step> coefficient, AffineForm.Kind kind) {}

    /** A load by its number, in one pattern and zone. The heating comes first, then the sources, and then the conditions. */
    private record Part(int pattern, int load, List<String> regions) {}

    private final StructureSpec spec;
    private final Obstacles obstacles;
    private final Map<Key, Integer> numbers = new HashMap<>();
    private final List<AffineForm.Pattern> patterns = new ArrayList<>();
    private final Map<Part, Formula> shapes = new HashMap<>();

    LoadPatterns(StructureSpec spec, Mesh mesh, Obstacles obstacles) {
        this.spec = spec;
        this.obstacles = obstacles;
        if (spec.physics() instanceof Physics.Elasticity elastic && elastic.heating() != null) {
            List<Separation.Term> rises = obstacles.separate(elastic.heating());
            for (List<String> regions : mesh.zones()) {
                List<Formula> constants = elastic.material(regions).constants();
                Formula strain = elastic.planeStrain()
                        ? constants.get(2).times(StiffnessTerms.of("1 + nu", constants))
                        : constants.get(2);
                rises.forEach(term ->
                        add(0, regions, term.coefficient().times(strain), term.shape(), AffineForm.Kind.STRAIN));
            }
        }
        int load = 1;
        for (Formula source : spec.physics().sources()) {
            add(load++, source, mesh.zones(), AffineForm.Kind.FORCE);
        }
        for (Condition condition : spec.boundary()) {
            boolean force = condition instanceof Condition.Neumann || condition instanceof Condition.Pressure;
            add(
                    load++,
                    condition.value(),
                    Arrays.stream(mesh.facetsNamed(condition.edge()))
                            .map(facet -> mesh.zone(mesh.firstCell(facet)))
                            .distinct()
                            .mapToObj(mesh.zones()::get)
                            .toList(),
                    force ? AffineForm.Kind.FORCE : AffineForm.Kind.STRAIN);
        }
    }

    private void add(int load, Formula value, List<List<String>> zones, AffineForm.Kind kind) {
        for (Separation.Term term : obstacles.separate(value)) {
            for (List<String> regions : usesAField(term.coefficient()) ? zones : List.of(EVERYWHERE)) {
                add(load, regions, term.coefficient(), term.shape(), kind);
            }
        }
    }

    private boolean usesAField(Formula formula) {
        return spec.fields().stream().anyMatch(grid -> formula.uses(grid.first()));
    }

    private void add(int load, List<String> regions, Formula coefficient, Formula shape, AffineForm.Kind kind) {
        Formula local = StiffnessTerms.in(spec, regions, coefficient);
        int pattern = numbers.computeIfAbsent(new Key(local.steps(), kind), key -> {
            patterns.add(new AffineForm.Pattern(local, kind));
            return patterns.size() - 1;
        });
        if (patterns.size() > MOST) {
            throw obstacles.at(
                    shape.where(),
                    "with '" + shape.text() + "' the loads have more independent parts than the limit of " + MOST);
        }
        shapes.merge(new Part(pattern, load, regions), shape, Formula::plus);
    }

    List<AffineForm.Pattern> patterns() {
        return List.copyOf(patterns);
    }

    /** One pattern alone, on the supports and with the materials that the structure has at a point. */
    public BoundaryValueProblem problem(int pattern, Realisation values) {
        BoundaryValueProblem whole = values.problem(spec);
        int first = 1 + spec.physics().sources().size();
        List<BoundaryValueProblem.BoundaryCondition> conditions = new ArrayList<>();
        for (BoundaryValueProblem.BoundaryCondition condition : whole.conditions()) {
            SpatialFunction value = part(pattern, first + conditions.size(), condition.value(), values);
            if (condition instanceof BoundaryValueProblem.Dirichlet held) {
                conditions.add(
                        new BoundaryValueProblem.Dirichlet(held.boundary(), held.component(), value.in(EVERYWHERE)));
            } else if (condition instanceof BoundaryValueProblem.Neumann loaded) {
                conditions.add(new BoundaryValueProblem.Neumann(loaded.boundary(), loaded.component(), value));
            } else if (condition instanceof BoundaryValueProblem.Robin cooled) {
                conditions.add(new BoundaryValueProblem.Robin(cooled.boundary(), cooled.coefficient(), value));
            } else {
                conditions.add(new BoundaryValueProblem.Pressure(condition.boundary(), value));
            }
        }
        Heating heating = whole.heating();
        return new BoundaryValueProblem(
                whole.kinematics(),
                whole.sources().stream()
                        .map(source -> new BoundaryValueProblem.Source(
                                source.component(), part(pattern, 1 + source.component(), source.value(), values)))
                        .toList(),
                conditions,
                heating == null || patterns.get(pattern).kind() == AffineForm.Kind.FORCE
                        ? null
                        : new Heating(part(pattern, 0, heating.rise(), values), regions -> unitStrain(regions, values)),
                whole.where());
    }

    /** The coefficient of expansion is in the pattern's own. */
    private Heating.Expansion unitStrain(List<String> regions, Realisation values) {
        ConstitutiveLaw law = Continuum.law(spec, spec.physics().material(regions), values.in(regions, spec.fields()));
        return Heating.Expansion.of(law, 0, 1 / (1 + law.lateral()), false);
    }

    /** It declares the degree of the whole load, so every pattern is projected on the same polynomials. */
    private SpatialFunction part(int pattern, int load, SpatialFunction whole, Realisation values) {
        Formula zero = Formula.constant(0, spec.loads());
        SpatialFunction common =
                values.function(shapes.getOrDefault(new Part(pattern, load, EVERYWHERE), zero), spec, false);
        return new ZonalFunction(
                regions -> {
                    Formula own = shapes.get(new Part(pattern, load, regions));
                    return own == null ? common : values.function(own, spec, false);
                },
                whole.degree());
    }
}
