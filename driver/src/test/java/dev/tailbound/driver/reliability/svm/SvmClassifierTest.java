package dev.tailbound.driver.reliability.svm;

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

class SvmClassifierTest {
    /** With one point in each class, symmetry puts the contour halfway and the points on the margins. */
    @Test
    void twoPointsLieOnTheMargins() {
        SvmClassifier classifier = SvmClassifier.train(
                List.of(
                        new SvmClassifier.Example(new double[] {3, 1}, false),
                        new SvmClassifier.Example(new double[] {1, 1}, true)),
                2);
        assertThat(classifier.value(new double[] {1, 1})).isCloseTo(1, within(1e-5));
        assertThat(classifier.value(new double[] {3, 1})).isCloseTo(-1, within(1e-5));
        assertThat(classifier.moved(new double[] {1.2, 1}, 0)[0]).isCloseTo(2, within(1e-5));
    }

    @Property(tries = 10, seed = "1")
    void aCircleIsSeparatedAndTheVectorKernelAgrees(@ForAll long seed) {
        Random random = new Random(seed);
        List<double[]> points = Stream.generate(() -> random.doubles(2, -3, 3).toArray())
                .limit(70)
                .toList();
        List<SvmClassifier.Example> examples = points.stream()
                .map(u -> new SvmClassifier.Example(u, Vectors.norm(u) < 2))
                .toList();
        SvmClassifier classifier = new KernelWidthSelection().train(examples);
        assertThat(classifier.mistakes(examples)).isZero();
        Points values = Points.evaluated(points, classifier.surface(0.5));
        for (int i = 0; i < points.size(); i++) {
            double value = classifier.value(points.get(i));
            double band = classifier.band(points.get(i), 0.5);
            assertThat(values.mean[i]).isCloseTo(value, within(1e-7));
            assertThat(2 * Math.sqrt(values.variance[i])).isCloseTo(Math.abs(value) < band ? band : 0, within(1e-7));
        }
    }
}
