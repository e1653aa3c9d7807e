package dev.tailbound.common.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;

class RowsTest {
    @Property(tries = 40, seed = "1")
    void combinesRowsOfAnyLength(
            @ForAll @IntRange(min = 1, max = 20) int count,
            @ForAll @IntRange(min = 1, max = 200) int length,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[count][];
        Arrays.setAll(rows, k -> random.doubles(length).toArray());
        double[] weights = random.doubles(count).toArray();
        Rows laidOut = new Rows(rows);
        double[] sum = random.doubles(laidOut.paddedLength()).toArray();

        laidOut.combine(weights, sum);

        double[] expected = MatrixUtils.createRealMatrix(rows).preMultiply(weights);
        assertThat(sum).containsExactly(Arrays.copyOf(expected, sum.length), within(1e-13));
    }
}
