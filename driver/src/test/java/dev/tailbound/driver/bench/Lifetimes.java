package dev.tailbound.driver.bench;

import com.sun.management.OperatingSystemMXBean;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.reliability.lifetime.LifetimeCase;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** How often a lifetime's intervals hold the exact values: {@code Lifetimes SEEDS [CASE[:model] ...]}. */
public final class Lifetimes {
    private Lifetimes() {}

    public static void main(String[] arguments) {
        int seeds = Integer.parseInt(arguments[0]);
        List<String> names = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : Arrays.stream(LifetimeCase.values()).map(Enum::name).toList();
        System.out.println("| Case | Exact Pf | Mean / exact | Converged | Held | Curve held | Solves | CPU, s |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        names.forEach(name -> row(name, seeds));
    }

    private static void row(String name, int seeds) {
        LifetimeCase known = LifetimeCase.valueOf(name.replace(":model", ""));
        OperatingSystemMXBean clock = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = clock.getProcessCpuTime();
        double sum = 0;
        double curve = 0;
        int converged = 0;
        int held = 0;
        int solves = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Traced run =
                    Traced.run(name.endsWith(":model") ? known.modelled("seed=" + seed) : known.study("seed=" + seed));
            Estimate estimate = run.estimate();
            sum += estimate.pf();
            converged += estimate.reason() == null ? 1 : 0;
            held += Objects.requireNonNull(estimate.interval()).contains(known.pf()) ? 1 : 0;
            solves += run.solves().size();
            curve += estimate.finding(Finding.Lifetime.class).orElseThrow().curve().stream()
                    .mapToInt(point -> point.interval().contains(known.pf(point.time())) ? 1 : 0)
                    .average()
                    .orElseThrow();
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3e | %.3f | %d | %d | %.0f %% | %d | %.1f |%n",
                name,
                known.pf(),
                sum / seeds / known.pf(),
                converged,
                held,
                100 * curve / seeds,
                solves / seeds,
                1e-9 * (clock.getProcessCpuTime() - start) / seeds);
    }
}
