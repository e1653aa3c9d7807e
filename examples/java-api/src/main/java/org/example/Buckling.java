package org.example;

import dev.tailbound.api.ReliabilityStudy;
import dev.tailbound.api.Result;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Builds a study in code, runs it on its own Spark context, and checks the answer. */
public final class Buckling {
    /** All three variables are lognormal, so the ratio of the two loads is too. */
    private static final double EXACT = 1.8066e-03;

    private Buckling() {}

    public static void main(String[] args) {
        ReliabilityStudy study = ReliabilityStudy.named("buckling")
                .variable("E", "lognormal", Map.of("mean", 210e3, "cov", 0.05))
                .variable("d", "lognormal", Map.of("mean", 40, "cov", 0.02))
                .variable("load", "lognormal", Map.of("mean", 35e3, "cov", 0.2))
                .model(Column.class, "critical")
                .limitState("critical - load")
                .with("method", Map.of("type", "ak-mcs", "cov", 0.02));

        SparkConf conf = new SparkConf()
                .setAppName("buckling")
                .setMaster("local[2]")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.log.level", "WARN");
        try (JavaSparkContext spark = new JavaSparkContext(conf)) {
            Result result = study.run(spark.sc(), "target/run");
            System.out.printf("Pf = %.3e in %s, from %d solves%n", result.pf(), result.interval().orElseThrow(), result.modelCalls());
            if (!result.converged() || Math.abs(result.pf() / EXACT - 1) > 3.5 * result.cov().orElseThrow() + 0.02) {
                throw new IllegalStateException("the exact answer is " + EXACT);
            }
        }
    }
}
