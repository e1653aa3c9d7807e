package dev.tailbound.driver.input.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.fit.Fit;
import dev.tailbound.common.fit.Measurements;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.Truncated;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.VariableFacts;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.input.csv.CsvColumn;
import dev.tailbound.driver.output.csv.Csv;
import dev.tailbound.driver.run.Results;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading measurements, and fitting a distribution to them. */
class FitTest {
    private static double[] read(String csv) {
        return CsvColumn.read(csv.replace('/', '\n').getBytes(StandardCharsets.UTF_8), "wind.csv", "speed", null)
                .exact();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,speed/1,-1.5/2,1200.25",
                "\ufeffyear;Speed\r/1;\u22121,5\r/2;1.200,25\r/",
                "Wind, speed, and more//year\tspeed/1\t-1.5//\t/2\t1 200.25",
                "speed/speed/-1,5/NA/1200,25",
                "sep=,/\"year\", \" SPEED \"/1,\"-1.5\"/# a note/2,\"1,200.25\",,/3,"
            })
    void filesAsPeopleSaveThem(String csv) {
        assertThat(read(csv)).containsExactly(-1.5, 1200.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        year,speed/1,12,5 | wind.csv:2 | decimal comma
        speed/1,250/2,500 | wind.csv:2 | decimal: point
        year,speed/1,2/2,calm | wind.csv:3 | 'calm'
        year,speed/1,2/Total,2 | wind.csv:3 | not a measurement
        year,sped/1,2 | wind.csv | 'sped'
        speed,speed/1,2 | wind.csv:1 | two columns
        """)
    void whatIsAmbiguousOrWrongIsRefused(String csv, String place, String cause) {
        assertThatThrownBy(() -> read(csv)).hasMessageStartingWith(place).hasMessageContaining(cause);
    }

    @Test
    void textThatIsWrittenCannotPassForAFormulaOrSplitACell() {
        assertThat(new Csv().row(List.of("=1+1", "a,\"b\"", -1.5, Double.NaN)).bytes())
                .asString()
                .isEqualTo("'=1+1,\"a,\"\"b\"\"\",-1.5,\n");
    }

    /** The measurements are the quantiles of a known member. */
    @ParameterizedTest
    @EnumSource(Family.class)
    void recoversEachFamily(Family family) {
        Distribution truth = family.with(
                switch (family) {
                    case BETA -> new double[] {2, 5, 1, 9};
                    case TRIANGULAR -> new double[] {1, 3, 9};
                    case LOGNORMAL -> new double[] {12, 0.3};
                    case GEV, GENERALIZED_PARETO -> new double[] {6, 2e5, -0.1};
                    default -> new double[] {6, 2e5};
                });
        double[] x = IntStream.range(0, 1000)
                .mapToDouble(i -> truth.quantile((i + 0.5) / 1000))
                .toArray();
        Fit fit = Fit.of(family, x, family == Family.BETA ? new double[] {1, 9} : new double[0]);
        assertThat(fit.distribution().mean()).isCloseTo(truth.mean(), within(0.01 * truth.std()));
        assertThat(fit.distribution().std()).isCloseTo(truth.std(), withinPercentage(1));
        assertThat(fit.isPoor()).isFalse();
    }

    /** The measurements are the quantiles of a truncated member. */
    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "LOGNORMAL", "GAMMA", "WEIBULL", "GUMBEL", "FRECHET"})
    void recoversATruncatedLaw(Family family) {
        Distribution truth = Truncated.of(family.withMoments(10, 3), 9, 16);
        double[] x = IntStream.range(0, 2000)
                .mapToDouble(i -> truth.quantile((i + 0.5) / 2000))
                .toArray();
        Distribution whole = ((Truncated) Fit.of(family, Measurements.exact(x), new Interval(9, 16), false)
                        .distribution())
                .base();
        assertThat(whole.mean()).isCloseTo(10, within(0.02));
        assertThat(whole.std()).isCloseTo(3, within(0.02));
    }

    @Test
    void aSampleThatWasNotTruncatedIsFittedWholeAndSaysSo() {
        assertThat(VariableFacts.warnings(Studies.example("fit/wind", "variables.speed.truncate=[0, 28]")))
                .singleElement()
                .asString()
                .contains("outside 'truncate'");
        assertThat(VariableFacts.warnings(Studies.example("fit/wind", "variables.speed.truncate=[0, 90]")))
                .isEmpty();
    }

    /** The example's values were drawn from gumbel(24, 3); the figures are from the likelihood equations, and quadrature. */
    @Test
    void theExampleIsFittedAndAWrongFamilyIsFlagged() {
        Study study = Studies.example("fit/wind");
        assertThat(study.inputs().marginals().get(0).quantile(Math.exp(-1))).isCloseTo(23.69248, within(1e-4));
        JsonNode result = Results.of(study);
        assertThat(result.path("pf").asDouble()).isCloseTo(1.5271e-03, withinPercentage(9));
        assertThat(result.path("warnings")).singleElement().asString().contains("small enough to move Pf");
        assertThat(Results.of(Studies.example(
                                "fit/wind", "variables.speed.distribution=uniform", "limit_state=30 - speed"))
                        .path("warnings")
                        .toString())
                .contains("poorly");
    }
}
