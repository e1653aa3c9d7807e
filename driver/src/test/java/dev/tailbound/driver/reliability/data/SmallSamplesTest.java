package dev.tailbound.driver.reliability.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.Shifted;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.probability.Weibull;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uncertain fits, and censored measurements. */
class SmallSamplesTest {
    @TempDir
    Path folder;

    private Study study(String family, Stream<String> cells, String limitState, String... settings) throws IOException {
        Path file = Files.write(
                folder.resolve("x.csv"), Stream.concat(Stream.of("x"), cells).toList());
        return Studies.read(
                "variables: {x: {distribution: " + family + ", fit: {file: '" + file + "', column: x}}}\nlimit_state: "
                        + limitState,
                settings);
    }

    /** The predictive law is Student's, and the range comes from the non-central one. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "form", "ak-mcs"})
    void tenCores(String method) {
        JsonNode result = Results.of(Studies.example("data/few-cores", "method.type=" + method));
        assertThat(result.path("pf").asDouble()).isCloseTo(9.384e-3, withinPercentage(method.equals("form") ? 1 : 8));
        assertThat(result.at("/pf_range/0").asDouble()).isCloseTo(3.67e-6, withinPercentage(20));
        assertThat(result.at("/pf_range/1").asDouble()).isCloseTo(6.78e-2, withinPercentage(10));
        assertThat(result.path("warnings")).isEmpty();
    }

    @Test
    void thePredictiveTailIsStudents() {
        Distribution predictive =
                Studies.example("data/few-cores").inputs().marginals().get(0);
        for (double t : new double[] {1, 3, 6, 10}) {
            assertThat(predictive.cdf(36 - t * 2 * Math.sqrt(1.1)))
                    .isCloseTo(TDistribution.of(9).survivalProbability(t), withinPercentage(t < 5 ? 1 : 10));
        }
    }

    @Test
    void onlyASampleThatIsSmallForItsIntervalWarns() throws IOException {
        assertThat(Results.of(Studies.example("data/few-cores", "variables.fc.fit.uncertain=false"))
                        .path("warnings")
                        .toString())
                .contains("small enough to move Pf");
        Stream<String> many =
                IntStream.range(0, 50_000).mapToObj(i -> String.valueOf(StandardNormal.quantile((i + 0.5) / 50_000)));
        assertThat(Results.of(study("normal", many, "1 - x")).path("warnings")).isEmpty();
    }

    /** The count may fall three of its deviations short. {@code -Dsamples=200} takes more. */
    @ParameterizedTest
    @CsvSource({"normal, NORMAL", "weibull, WEIBULL"})
    @Tag("full")
    void theRangeHoldsTheTruePfNinetyFiveTimesInAHundred(String name, Family family) throws IOException {
        Distribution truth = family.withMoments(10, 1.5);
        Random random = new Random(1);
        int samples = Integer.getInteger("samples", 25);
        int held = 0;
        for (int sample = 0; sample < samples; sample++) {
            JsonNode range = Results.of(study(
                            name,
                            random.doubles(10).mapToObj(p -> String.valueOf(truth.quantile(p))),
                            "x - " + truth.quantile(0.01),
                            "variables.x.fit.uncertain=true",
                            "method.type=form"))
                    .path("pf_range");
            held += range.path(0).asDouble() <= 0.01 && 0.01 <= range.path(1).asDouble() ? 1 : 0;
        }
        System.out.println(name + ": " + held + " of " + samples);
        assertThat((double) held).isGreaterThan(0.95 * samples - 3 * Math.sqrt(0.05 * 0.95 * samples));
    }

    /** The likeliest rate is the number of failures over the total time on test. */
    @Test
    void runOutsCountAsTimeOnTest() throws IOException {
        Study study = study("exponential", Stream.of("3", "7", ">20", "12", "> 20", "\u226520", "1"), "x - 1");
        assertThat(study.inputs().marginals().get(0).mean()).isCloseTo(83.0 / 4, withinPercentage(1e-4));
    }

    /** The measurements are quantiles, of which a third at each end are known only by a limit. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 30_000})
    void aShiftedLawIsRecoveredThoughBothEndsAreCensored(int size) throws IOException {
        Distribution truth = new Shifted(new Weibull(2, 3), 1);
        Study study = study(
                "weibull, location: 1",
                IntStream.range(0, size)
                        .mapToDouble(i -> truth.quantile((i + 0.5) / size))
                        .mapToObj(x -> x < 3 ? "<3" : x > 4.2 ? ">4.2" : "" + x),
                "x - 1.5");
        assertThat(study.inputs().marginals().get(0).quantile(0.01))
                .isCloseTo(truth.quantile(0.01), withinPercentage(0.3));
        assertThat(study.fits().get("x").kolmogorovSmirnov()).isLessThan(2.0 / size);
    }
}
