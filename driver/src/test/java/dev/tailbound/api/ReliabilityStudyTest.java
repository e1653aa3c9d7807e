package dev.tailbound.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.api.model.UserModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public API, and models written in Java. */
class ReliabilityStudyTest {
    /** Scales its variable, and gives up far in the upper tail. */
    public static final class Spring implements UserModel {
        @Override
        public Map<String, Double> solve(Map<String, Double> inputs) throws IOException {
            if (inputs.get("u") > 20) {
                throw new IOException("too far");
            }
            return Map.of("stretch", inputs.get("u") / inputs.get("k"));
        }
    }

    private static final ReliabilityStudy STUDY = ReliabilityStudy.named("spring: 1")
            .variable("u", "normal", Map.of("mean", 0, "std", 1))
            .model(Spring.class, "stretch")
            .with("model.parameters", Map.of("k", 2))
            .limitState("min(1.5 - stretch, 9)")
            .with("method.type", "form");

    @Test
    void runsOnTheCallersContextAndLeavesItOpen(@TempDir Path folder) {
        SparkConf conf = new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false");
        try (JavaSparkContext spark = new JavaSparkContext(conf)) {
            Result result = STUDY.run(spark.sc(), folder.toString());
            assertThat(result.beta()).isCloseTo(3, within(1e-9));
            assertThat(result.designPoint().get("u")).isCloseTo(3, within(1e-9));
            assertThat(result.interval()).isEmpty();
            assertThat(STUDY.run(spark.sc(), folder.toString()).reusedCalls()).isEqualTo(result.modelCalls());
            assertThatThrownBy(() -> STUDY.with("variables.u.mean", 30).run(spark.sc(), folder.toString()))
                    .isInstanceOfSatisfying(
                            TailboundException.class,
                            e -> assertThat(e.isInvalidInput()).isFalse())
                    .hasMessageContainingAll("too far", "u=30");
        }
    }

    @Test
    void anUnknownClassIsInvalidInput() {
        assertThatThrownBy(STUDY.with("model.class", "org.example.Absent")::check)
                .isInstanceOfSatisfying(
                        TailboundException.class,
                        e -> assertThat(e.isInvalidInput()).isTrue())
                .hasMessageContaining("org.example.Absent");
    }
}
