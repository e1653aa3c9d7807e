package dev.tailbound.worker.affine;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.formula.Separation;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Sorts a structure's zones and convecting facets into the terms of its stiffness. An isotropic material has a bulk and a shear
 * term, which are one if its Poisson's ratio is fixed. Parts whose moduli have the same formula share a term, as all fixed ones do.
 */
public final class StiffnessTerms {
    private static final Scope CONSTANTS = Scope.of(List.of("E", "nu"));

    private final StructureSpec spec;
    private final Obstacles obstacles;
    private final Map<List<Step>, Integer> numbers = new HashMap<>();
    private final List<Formula> moduli = new ArrayList<>();
    private final int[] bulk;
    private final int[] shear;
    private final List<Condition.Robin> films;

    /** By a film's position and a zone. */
    private final Map<List<Integer>, Integer> filmTerms = new HashMap<>();

    StiffnessTerms(StructureSpec spec, Mesh mesh, Obstacles obstacles) {
        this.spec = spec;
        this.obstacles = obstacles;
        bulk = new int[mesh.zones().size()];
        shear = new int[bulk.length];
        for (int zone = 0; zone < bulk.length; zone++) {
            List<String> regions = mesh.zones().get(zone);
            List<Formula> constants = spec.physics().material(regions).constants().stream()
                    .map(constant -> in(spec, regions, constant))
                    .toList();
            boolean whole = !(spec.physics() instanceof Physics.Elasticity)
                    || constants.get(1).isConstant();
            bulk[zone] = number(whole ? constants.get(0) : of(bulkModulus(), constants));
            shear[zone] = whole ? bulk[zone] : number(of("E / (1 + nu)", constants));
        }
        films = spec.boundary().stream()
                .filter(Condition.Robin.class::isInstance)
                .map(Condition.Robin.class::cast)
                .toList();
        BitSet covered = new BitSet();
        for (int film = 0; film < films.size(); film++) {
            Formula factor = filmFactor(films.get(film).coefficient());
            for (int facet : mesh.facetsNamed(films.get(film).edge())) {
                if (covered.get(facet)) {
                    throw obstacles.at(
                            factor.where(),
                            "the convection on '" + films.get(film).edge() + "' overlaps another");
                }
                covered.set(facet);
                int zone = mesh.zone(mesh.firstCell(facet));
                filmTerms.computeIfAbsent(
                        List.of(film, zone), key -> number(in(spec, mesh.zones().get(zone), factor)));
            }
        }
    }

    /** A formula as it reads in one zone, with the zone's cell in place of each random field. */
    static Formula in(StructureSpec spec, List<String> regions, Formula formula) {
        return formula.substitute(slot -> spec.fields().stream()
                .filter(grid -> grid.first() == slot)
                .findFirst()
                .map(grid -> Formula.slot(grid.variableIn(regions), formula.where()))
                .orElse(null));
    }

    /** A formula of Young's modulus E and Poisson's ratio nu, for the material that has these constants. */
    static Formula of(String text, List<Formula> constants) {
        return CONSTANTS.parse(text, constants.get(0).where()).substitute(constants::get);
    }

    /** Up to a constant factor. */
    private String bulkModulus() {
        if (spec.geometry().dimension() == 3) {
            return "E / (1 - 2*nu)";
        }
        return ((Physics.Elasticity) spec.physics()).planeStrain() ? "E / ((1 + nu) * (1 - 2*nu))" : "E / (1 - nu)";
    }

    private Formula filmFactor(Formula coefficient) {
        if (coefficient.slots().nextSetBit(obstacles.variables().size()) < 0) {
            return coefficient;
        }
        List<Separation.Term> terms = obstacles.separate(coefficient);
        if (terms.size() > 1) {
            throw obstacles.at(
                    coefficient.where(),
                    "a variable such as " + obstacles.variable(coefficient)
                            + " changes the shape of the coefficient of convection");
        }
        return terms.isEmpty()
                ? Formula.constant(1, coefficient.where())
                : terms.get(0).coefficient();
    }

    private int number(Formula modulus) {
        Formula own = modulus.isConstant() ? Formula.constant(1, modulus.where()) : modulus;
        return numbers.computeIfAbsent(own.steps(), steps -> {
            moduli.add(own);
            return moduli.size() - 1;
        });
    }

    List<Formula> moduli() {
        return List.copyOf(moduli);
    }

    /** The term of a zone's change in volume. In conduction it is the same as that of its {@link #shear}. */
    public int bulk(int zone) {
        return bulk[zone];
    }

    public int shear(int zone) {
        return shear[zone];
    }

    /** For each facet of a mesh, the term of its convection, or {@link Mesh#NONE}. */
    public int[] films(Mesh mesh) {
        int[] terms = new int[mesh.facets()];
        Arrays.fill(terms, Mesh.NONE);
        for (int film = 0; film < films.size(); film++) {
            for (int facet : mesh.facetsNamed(films.get(film).edge())) {
                terms[facet] = Objects.requireNonNull(filmTerms.get(List.of(film, mesh.zone(mesh.firstCell(facet)))));
            }
        }
        return terms;
    }
}
