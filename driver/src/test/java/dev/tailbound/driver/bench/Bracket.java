package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.Results;
import dev.tailbound.driver.service.Services;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Checks SORM on the bracket by importance sampling of the model itself, around the design point. */
public final class Bracket {
    private static final int SAMPLES = 1600;

    private Bracket() {}

    public static void main(String[] arguments) {
        Study study = Studies.example("bracket", "model.mesh.elements=[90]");
        Services services = Studies.services(study);
        var sorm = Results.of(study);
        double[] centre = study.inputs()
                .toStandard(study.inputs().names().stream()
                        .mapToDouble(name -> sorm.get("design_point").get(name).asDouble())
                        .toArray());
        Random random = new Random(1);
        SummaryStatistics weights = new SummaryStatistics();
        for (int k = 0; k < SAMPLES; k++) {
            double[] u = Arrays.stream(centre)
                    .map(mean -> mean + random.nextGaussian())
                    .toArray();
            Request request =
                    new Request(study.inputs().toPhysical(u), study.model().finest(), false);
            boolean failed =
                    services.solver().evaluate(List.of(request)).get(0).g().raw() <= 0;
            weights.addValue(failed ? Math.exp(0.5 * Vectors.dot(centre, centre) - Vectors.dot(centre, u)) : 0);
        }
        System.out.printf(
                Locale.ROOT,
                "beta %.3f, SORM %.3e, sampling %.3e with a standard error of %.1e%n",
                Vectors.norm(centre),
                sorm.get("pf").asDouble(),
                weights.getMean(),
                weights.getStandardDeviation() / Math.sqrt(SAMPLES));
    }
}
