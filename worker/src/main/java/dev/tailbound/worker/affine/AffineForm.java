package dev.tailbound.worker.affine;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.structure.Field;
import java.util.List;

/**
 * How a structure depends on the variables: its stiffness is Σ k_q K_q, its compliance Σ C_q / k_q, and its load Σ a_j F_j. The load
 * patterns and then the outputs' linear functionals are its <em>cases</em>.
 *
 * @param moduli for each term q, a formula to which k_q is proportional
 * @param solid whether the body is one
 */
public record AffineForm(List<Formula> moduli, List<Pattern> patterns, List<Gauge> gauges, boolean solid) {
    /** What a load pattern is made of. */
    public enum Kind {
        /** Sources, tractions and fluxes. */
        FORCE,

        /** Imposed values, ambient temperatures and thermal strains, all of which act as an imposed strain. */
        STRAIN
    }

    /** One load pattern, and its a_j. */
    public record Pattern(Formula coefficient, Kind kind) {}

    /**
     * One output: the largest value, over some centres, of a field of linear functionals.
     *
     * @param output its position among the structure's
     * @param first the case of its first functional, which the others follow centre by centre
     * @param components for each functional of a centre, its place in a stress tensor; a linear output has one
     */
    public record Gauge(int output, Field field, int first, int centres, List<Integer> components) {}

    /** With one term and one pattern, the outputs of any solve only scale from point to point. Its gauges then have no functionals. */
    public boolean isProportional() {
        return moduli.size() == 1 && patterns.size() == 1;
    }

    /** For a proportional form, the factor on a gauge at a point, where the modulus is {@code stiffness} times the reference. */
    public double proportion(Gauge gauge, double coefficient, double stiffness) {
        double displacement = patterns.get(0).kind == Kind.FORCE ? coefficient / stiffness : coefficient;
        return gauge.field.kind() == Field.Kind.SOLUTION ? displacement : displacement * stiffness;
    }

    public int cases() {
        return patterns.size()
                + gauges.stream()
                        .mapToInt(gauge -> gauge.centres * gauge.components.size())
                        .sum();
    }

    /** The moduli at a point. */
    public double[] moduliAt(double[] variables) {
        return moduli.stream().mapToDouble(modulus -> modulus.value(variables)).toArray();
    }
}
