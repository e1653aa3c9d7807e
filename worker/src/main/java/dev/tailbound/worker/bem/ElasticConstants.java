package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Physics;
import java.util.List;

/**
 * An isotropic material.
 *
 * @param kappa Kolosov's constant
 * @param lateral σ_zz over σ_xx + σ_yy
 */
record ElasticConstants(Jet shear, Jet kappa, Jet lateral) {
    static ElasticConstants of(Physics.Elasticity physics, Jet[] variables) {
        List<Formula> constants = physics.materials().get(0).constants();
        Jet poisson = constants.get(1).jet(variables);
        Jet share = poisson.plus(1).inverse();
        return new ElasticConstants(
                constants.get(0).jet(variables).times(share).times(0.5),
                physics.planeStrain()
                        ? poisson.times(-4).plus(3)
                        : share.times(4).plus(-1),
                poisson.times(physics.planeStrain() ? 1 : 0));
    }

    /** A field of a displacement and a stress, which is given as σ_xx + σ_yy and σ_xx − σ_yy + 2i σ_xy. */
    Jet read(Field field, ComplexJet displacement, Jet trace, ComplexJet deviator) {
        return switch (field) {
            case UX, UY -> displacement.component(field.component());
            case STRESS_XX -> trace.plus(deviator.x()).times(0.5);
            case STRESS_YY -> trace.minus(deviator.x()).times(0.5);
            case STRESS_XY -> deviator.y().times(0.5);
            default -> {
                Jet normal = trace.times(lateral.plus(-0.5));
                yield deviator.dot(deviator)
                        .times(0.75)
                        .plus(normal.times(normal))
                        .sqrt();
            }
        };
    }
}
