package dev.tailbound.driver.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.run.Results;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The examples of Morse, Sharif Khodaei and Aliabadi (2019), with the exact derivatives of boundary elements. */
class BoundaryElementFormTest {
    /** OpenTURNS on Lamé's solution. */
    @Test
    void thinRing() {
        JsonNode result = Results.of(Studies.example("thin-ring"));
        assertThat(result.at("/design_points/0/beta").asDouble()).isCloseTo(1.412108, within(2e-5));
        assertThat(result.path("pf").asDouble()).isCloseTo(7.91611e-2, within(3e-6));
    }

    /** The paper's table 9, whose stress is 1 % lower than ours. */
    @Test
    void iBeamAndItsFirstImitation() {
        JsonNode fine = Results.of(Studies.example("i-beam", "method={type: form}"));
        assertThat(fine.path("alpha")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(
                        new double[] {-0.0006, 0.2091, -0.3079, -0.0096, -0.0005, 0.1094, 0.4165, 0.0010, -0.8222},
                        within(0.01));
        JsonNode imitated = Results.of(Studies.example("i-beam", "method={type: form, multifidelity: {}}"));
        double pf = fine.path("pf").asDouble();
        assertThat(imitated.path("pf").asDouble()).isCloseTo(pf, withinPercentage(0.5));
        assertThat(pf)
                .isBetween(
                        imitated.at("/errors/surrogate/0").asDouble(),
                        imitated.at("/errors/surrogate/1").asDouble());
    }

    /** Against a sample centred on the design point, on the coarse model. */
    @Test
    void bracket() {
        Study study = Studies.example("bracket", "model.mesh.elements=[60]");
        JsonNode result = Results.of(study);
        assertThat(result.path("beta").asDouble()).isCloseTo(4.7, within(0.25));
        double[] centre = study.inputs()
                .toStandard(result.path("design_point")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray());
        Random random = new Random(1);
        List<double[]> points = Stream.generate(() -> Arrays.stream(centre)
                        .map(u -> u + random.nextGaussian())
                        .toArray())
                .limit(300)
                .toList();
        double[] g = Derivatives.of(
                        study, StudySolver.serial(study), study.model().finest())
                .values(points);
        double[] weights = IntStream.range(0, g.length)
                .mapToDouble(i -> g[i] > 0
                        ? 0
                        : Math.exp(Vectors.dot(centre, centre) / 2 - Vectors.dot(centre, points.get(i))) / g.length)
                .toArray();
        assertThat(result.path("pf").asDouble()).isCloseTo(Vectors.sum(weights), within(3 * Vectors.norm(weights)));
    }
}
