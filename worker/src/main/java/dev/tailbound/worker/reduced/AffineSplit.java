package dev.tailbound.worker.reduced;

import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.FourierLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.problem.Continuum;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A stiffness matrix as Σ θ_q(x) K_q: a term for each modulus of each material, and one for each convecting boundary. */
final class AffineSplit {
    /** Each term keeps its product with the basis, so many would cost more memory than they save time. */
    private static final int MAX_TERMS = 40;

    /** A matrix K_q, which is zero but on some elements and their unknowns, and its factor θ_q. */
    record Term(MaterialField material, int[] elements, int[] unknowns, ToDoubleFunction<Realisation> factor) {}

    private AffineSplit() {}

    /** The terms; none for a laminate, whose shear stiffness is softened by its bending, for random fields, or for a film that varies in space. */
    static List<Term> of(StructureSpec spec, FunctionSpace space, Realisation any) {
        Physics physics = spec.physics();
        int count = any.variables().length;
        List<Condition.Robin> films = spec.boundary().stream()
                .filter(Condition.Robin.class::isInstance)
                .map(Condition.Robin.class::cast)
                .toList();
        if (physics instanceof Physics.Plate
                || !spec.fields().isEmpty()
                || 2 * physics.materials().size() + films.size() > MAX_TERMS
                || films.stream()
                        .anyMatch(film -> film.coefficient()
                                        .degree(count, count + 1, count + 2)
                                        .orElse(1)
                                > 0)) {
            return List.of();
        }
        Mesh mesh = space.mesh();
        List<Term> terms = new ArrayList<>();
        for (Physics.Material material : physics.materials()) {
            List<Boolean> inZone = mesh.zones().stream()
                    .map(regions -> physics.material(regions).equals(material))
                    .toList();
            int[] elements = IntStream.range(0, mesh.cells())
                    .filter(t -> inZone.get(mesh.zone(t)))
                    .toArray();
            double[] dry = new double[mesh.facets()];
            List<ConstitutiveLaw> units = elements.length == 0
                    ? List.of()
                    : Continuum.law(spec, material, any).unitLaws();
            for (int q = 0; q < units.size(); q++) {
                int modulus = q;
                terms.add(term(
                        space,
                        units.get(q),
                        dry,
                        elements,
                        values -> Continuum.law(spec, material, values).moduli()[modulus]));
            }
        }
        for (Condition.Robin film : films) {
            int[] facets = mesh.facetsNamed(film.edge());
            double[] unit = new double[mesh.facets()];
            Arrays.stream(facets).forEach(facet -> unit[facet] = space.mapping().stretch(facet));
            int[] elements =
                    Arrays.stream(facets).map(mesh::firstCell).distinct().toArray();
            terms.add(term(
                    space,
                    FourierLaw.of(space.kinematics(), 0),
                    unit,
                    elements,
                    values -> film.coefficient().value(Arrays.copyOf(values.variables(), count + 3))));
        }
        return terms;
    }

    private static Term term(
            FunctionSpace space,
            ConstitutiveLaw law,
            double[] film,
            int[] elements,
            ToDoubleFunction<Realisation> factor) {

        BitSet touched = new BitSet();
        for (int element : elements) {
            for (int local = 0; local < space.connectivity().elementSize(); local++) {
                touched.set(space.connectivity().unknown(element, local));
            }
        }
        return new Term(
                new MaterialField(
                        space.mesh(), Collections.nCopies(space.mesh().zones().size(), law), film),
                elements,
                touched.stream().toArray(),
                factor);
    }
}
