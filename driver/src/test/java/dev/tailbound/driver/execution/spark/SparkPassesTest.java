package dev.tailbound.driver.execution.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.AddingPass;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.Services;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Passes on their way through Spark. */
class SparkPassesTest {
    /** The slower pass has so many tasks that they are merged by a tree. */
    @ParameterizedTest
    @ValueSource(doubles = {1e6, 6e9})
    @Tag("full")
    void everyBlockCountsOnceAndAFaultKeepsItsMessage(double blockCost) {
        try (SparkCluster cluster = SparkCluster.at("local[2]", "test")) {
            SparkPasses passes = new SparkPasses(cluster);
            assertThat(passes.distribute(new AddingPass(1001, blockCost, -1), 0, 1001))
                    .containsExactly(500_500);
            assertThatThrownBy(() -> passes.distribute(new AddingPass(1001, blockCost, 700), 0, 1001))
                    .hasMessage("block 700");
        }
    }

    @Test
    @Tag("full")
    void theNumberOfCoresChangesNoBit() {
        Study study = Studies.example("benchmarks/four-branch-k6", "method={type: ak-mcs, population: 3e7}");
        Set<String> answers = new HashSet<>();
        for (int cores = 1; cores <= 2; cores++) {
            try (SparkCluster cluster = SparkCluster.at("local[" + cores + "]", "test")) {
                SparkContext spark = cluster.context().sc();
                Services services = new Services(
                        Studies.services(study).solver(), cluster.passes(), (pf, interval, population) -> {});
                answers.add(Methods.run(study, services).toString());
                assertThat(spark.dagScheduler().numTotalJobs()).isPositive();
            }
        }
        assertThat(answers).hasSize(1);
    }
}
