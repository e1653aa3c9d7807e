package dev.tailbound.driver.method.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MachineTest {
    /** With one point in each class, symmetry puts the contour halfway and the points on the margins. */
    @Test
    void twoPointsLieOnTheMargins() {
        Machine machine = Machine.train(
                List.of(
                        new Machine.Example(new double[] {3, 1}, false),
                        new Machine.Example(new double[] {1, 1}, true)),
                2);
        assertThat(machine.value(new double[] {1, 1})).isCloseTo(1, within(1e-5));
        assertThat(machine.value(new double[] {3, 1})).isCloseTo(-1, within(1e-5));
        assertThat(machine.moved(new double[] {1.2, 1}, 0)[0]).isCloseTo(2, within(1e-5));
    }

    @Property(tries = 10, seed = "1")
    void aCircleIsSeparatedAndTheVectorKernelAgrees(@ForAll long seed) {
        Random random = new Random(seed);
        List<double[]> points = Stream.generate(() -> random.doubles(2, -3, 3).toArray())
                .limit(70)
                .toList();
        List<Machine.Example> examples = points.stream()
                .map(u -> new Machine.Example(u, Vectors.norm(u) < 2))
                .toList();
        Machine machine = new WidthChoice().train(examples);
        assertThat(machine.mistakes(examples)).isZero();
        Points values = Points.evaluated(points, machine.surface(0.5));
        for (int i = 0; i < points.size(); i++) {
            double value = machine.value(points.get(i));
            double band = machine.band(points.get(i), 0.5);
            assertThat(values.mean[i]).isCloseTo(value, within(1e-7));
            assertThat(2 * Math.sqrt(values.variance[i])).isCloseTo(Math.abs(value) < band ? band : 0, within(1e-7));
        }
    }
}
