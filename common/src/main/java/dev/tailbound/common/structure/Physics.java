package dev.tailbound.common.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the body is made of, and what acts on its inside. */
public sealed interface Physics {
    /** The load on a unit area or volume, by component of the solution; those left off the end are zero. Slots end in the coordinates. */
    List<Formula> sources();

    List<Material> materials();

    /** The material of the part that lies in these regions and no others. Where several cover it, the last counts. */
    default Material material(List<String> regions) {
        return materials().stream()
                .filter(candidate -> candidate.region() == null || regions.contains(candidate.region()))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InvalidInputException(
                        materials().get(0).constants().get(0).where(),
                        "part of the body is in no region of 'materials': add a 'material' for it"));
    }

    /**
     * The constants of one material.
     *
     * @param region null for the whole body
     */
    record Material(@Nullable String region, List<Formula> constants) {}

    /** Elasticity; {@code planeStrain} is false for a solid. A material's constants are Young's modulus and Poisson's ratio, and with
     * {@code heating}, the rise in temperature, its coefficient of expansion.
     */
    record Elasticity(
            boolean planeStrain,
            List<Material> materials,
            List<Formula> sources,
            @Nullable Formula heating) implements Physics {}

    /** Steady conduction. A material's one constant is its conductivity. */
    record Heat(List<Material> materials, List<Formula> sources) implements Physics {}

    /** A laminated plate. A material's constants are the elastic ones, the strengths, and each ply's angle and thickness. */
    record Plate(Formula shearFactor, List<Material> materials, List<Formula> sources) implements Physics {
        public static final List<String> ELASTIC = List.of("e1", "e2", "nu12", "g12", "g13", "g23");
        public static final List<String> STRENGTHS = List.of("xt", "xc", "yt", "yc", "s");

        /** The number of plies that every part of the plate has. */
        public int plies() {
            return materials.stream()
                    .mapToInt(material -> (material.constants().size() - ELASTIC.size() - STRENGTHS.size()) / 2)
                    .min()
                    .orElseThrow();
        }
    }
}
