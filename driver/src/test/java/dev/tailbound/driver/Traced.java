package dev.tailbound.driver;

import com.sun.management.OperatingSystemMXBean;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** A study run without Spark, with every solve that it asked for and the processor time that those took. */
public record Traced(Estimate estimate, List<Request> requests, List<Evaluation> solves, double modelSeconds) {
    public static Traced run(Study study) {
        return run(study, Studies.services(study).solver());
    }

    public static Traced run(Study study, Solver model) {
        List<Request> requests = new ArrayList<>();
        List<Evaluation> solves = new ArrayList<>();
        OperatingSystemMXBean clock = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long[] nanoseconds = {0};
        Solver solver = batch -> {
            nanoseconds[0] -= clock.getProcessCpuTime();
            List<Evaluation> answers = model.evaluate(batch);
            nanoseconds[0] += clock.getProcessCpuTime();
            requests.addAll(batch);
            solves.addAll(answers);
            return answers;
        };
        return new Traced(
                Methods.run(study, new Services(solver, PassRunner.SERIAL, (pf, interval, population) -> {})),
                requests,
                solves,
                1e-9 * nanoseconds[0]);
    }

    /** How often a surrogate was enriched. */
    public static int steps(Estimate estimate) {
        return estimate.findings().stream()
                .mapToInt(finding -> finding instanceof Finding.Learning learning ? learning.steps() : 0)
                .sum();
    }

    public long calls() {
        return solves.size() + estimate.formulaCalls();
    }
}
