package dev.tailbound.driver.bench;

import dev.tailbound.driver.RandomSystem;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Traced;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/**
 * Runs {@code ak-mcs} on {@link RandomSystem}s, within 300 calls, and prints a table row.
 *
 * <p>Arguments: {@code separate} or {@code hidden}, the first seed and the last. {@code --each} adds a line for each system.
 */
public final class Systems {
    private Systems() {}

    public static void main(String[] arguments) {
        boolean hidden = arguments[0].equals("hidden");
        List<Seeds.Run> runs = LongStream.rangeClosed(Long.parseLong(arguments[1]), Long.parseLong(arguments[2]))
                .mapToObj(seed -> run(RandomSystem.of(seed), hidden, arguments.length > 3))
                .toList();
        long converged = runs.stream().filter(Seeds.Run::converged).count();
        long right = runs.stream()
                .filter(run -> References.right(run.estimate(), run.reference()))
                .count();
        System.out.println(
                "| What the method sees | Systems | Converged | Right | Converged and wrong | Interval holds | Median"
                        + " calls | Most calls |");
        System.out.println("|---".repeat(8) + "|");
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %d | %.0f | %d |%n",
                hidden ? "Only the minimum" : "Each mode",
                runs.size(),
                converged,
                right,
                converged - right,
                runs.stream().filter(Seeds.Run::holds).count(),
                Seeds.median(runs, Seeds.Run::calls),
                runs.stream().mapToLong(Seeds.Run::calls).max().orElseThrow());
    }

    private static Seeds.Run run(RandomSystem system, boolean hidden, boolean tell) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        Traced traced = Traced.run(system.study(hidden, "type: ak-mcs, max_calls: 300"));
        double seconds = 1e-9 * (clock.getCurrentThreadCpuTime() - start);
        Seeds.Run run = new Seeds.Run(traced.estimate(), system.reference(), traced.calls(), seconds);
        if (tell) {
            System.err.printf(
                    Locale.ROOT,
                    "system %d: %d variables, %s: Pf / reference %.3f, %d calls, %.1f s, %s%n",
                    system.seed(),
                    system.dimension(),
                    system.modes().stream()
                            .map(mode -> String.format(Locale.ROOT, "%.1f at %.0e", mode.beta(), mode.scale()))
                            .toList(),
                    run.estimate().pf() / run.reference(),
                    run.calls(),
                    seconds,
                    !run.converged()
                            ? run.estimate().reason()
                            : References.right(run.estimate(), run.reference()) ? "right" : "WRONG");
        }
        return run;
    }
}
