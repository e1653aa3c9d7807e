package dev.tailbound.worker.reduced;

import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.structure.Continuum;
import dev.tailbound.worker.structure.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A stiffness matrix as Σ θ_q(x) K_q: a term for each modulus of each material, and one for each convecting edge. */
final class AffineSplit {
    /** Each term keeps its product with the basis, so many would cost more memory than they save time. */
    private static final int MAX_TERMS = 40;

    /** A matrix K_q, which is zero but on some elements and their unknowns, and its factor θ_q. */
    record Term(Medium medium, int[] elements, int[] unknowns, ToDoubleFunction<Values> factor) {}

    private AffineSplit() {}

    /** The terms; none for a laminate, whose shear stiffness is softened by its bending, or for a film that varies in space. */
    static List<Term> of(StructureSpec spec, Space space, Values any) {
        Physics physics = spec.physics();
        int count = any.variables().length;
        List<Condition.Cooled> films = spec.boundary().stream()
                .filter(Condition.Cooled.class::isInstance)
                .map(Condition.Cooled.class::cast)
                .toList();
        if (physics instanceof Physics.Plate
                || 2 * physics.materials().size() + films.size() > MAX_TERMS
                || films.stream()
                        .anyMatch(film ->
                                film.coefficient().degree(count, count + 1).orElse(1) > 0)) {
            return List.of();
        }
        Mesh mesh = space.mesh();
        List<Term> terms = new ArrayList<>();
        for (Physics.Material material : physics.materials()) {
            List<Boolean> inZone = mesh.zones().stream()
                    .map(regions -> physics.material(regions).equals(material))
                    .toList();
            int[] elements = IntStream.range(0, mesh.triangles())
                    .filter(t -> inZone.get(mesh.zone(t)))
                    .toArray();
            double[] dry = new double[mesh.edges()];
            if (physics instanceof Physics.Elasticity elastic) {
                Function<Values, Law> law = values -> Continuum.elastic(material, elastic.planeStrain(), values);
                terms.add(term(
                        space,
                        new double[] {1, 1, 0, 1, 1, 0, 0, 0, 0},
                        dry,
                        elements,
                        values -> law.apply(values).stiffness()[1]));
                terms.add(term(
                        space,
                        new double[] {2, 0, 0, 0, 2, 0, 0, 0, 1},
                        dry,
                        elements,
                        values -> law.apply(values).modulus()));
            } else {
                terms.add(term(
                        space,
                        new double[] {1, 0, 0, 1},
                        dry,
                        elements,
                        values -> values.of(material.constants().get(0))));
            }
        }
        for (Condition.Cooled film : films) {
            int[] edges = mesh.edgesNamed(film.edge());
            double[] unit = new double[mesh.edges()];
            Arrays.stream(edges).forEach(edge -> unit[edge] = space.stretch(edge));
            int[] elements = Arrays.stream(edges)
                    .map(edge -> mesh.firstSide(edge) / 3)
                    .distinct()
                    .toArray();
            terms.add(term(
                    space,
                    new double[4],
                    unit,
                    elements,
                    values -> film.coefficient().value(Arrays.copyOf(values.variables(), count + 2))));
        }
        return terms;
    }

    private static Term term(
            Space space, double[] stiffness, double[] film, int[] elements, ToDoubleFunction<Values> factor) {
        Law law = new Law(space.components(), stiffness, new double[0], 0);
        BitSet touched = new BitSet();
        for (int element : elements) {
            for (int local = 0; local < space.connectivity().elementSize(); local++) {
                touched.set(space.connectivity().unknown(element, local));
            }
        }
        return new Term(
                new Medium(
                        space.mesh(), Collections.nCopies(space.mesh().zones().size(), law), film),
                elements,
                touched.stream().toArray(),
                factor);
    }
}
