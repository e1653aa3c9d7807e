package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs studies on many seeds, and prints one table row for each study.
 *
 * <p>Arguments: the number of seeds; settings {@code key.path=value}; examples {@code NAME:REFERENCE}, or the name of
 * a study in {@code benchmarks}, {@code modes}, {@code many} or {@code fields}, or of one of those folders. {@code --each} adds a line for each run.
 */
public final class Seeds {
    private Seeds() {}

    /** One run, beside its reference value. */
    record Run(Estimate estimate, double reference, long calls, double seconds) {
        boolean converged() {
            return estimate.reason() == null;
        }

        double error() {
            return Math.abs(estimate.pf() / reference - 1);
        }

        boolean holds() {
            return estimate.interval().contains(reference);
        }

        double ratio() {
            return estimate.interval().upper() / estimate.interval().lower();
        }
    }

    public static void main(String[] arguments) {
        List<String> words = List.of(arguments).subList(1, arguments.length);
        List<String> settings =
                words.stream().filter(word -> word.contains("=")).toList();

        Map<String, Double> studies = new LinkedHashMap<>();
        for (String word : words.stream()
                .filter(each -> !each.contains("=") && !each.equals("--each"))
                .toList()) {
            if (word.contains(":")) {
                studies.put(word.split(":")[0], Double.valueOf(word.split(":")[1]));
            }
            for (String folder : List.of("benchmarks", "modes", "many", "fields")) {
                References.table(folder).forEach((name, pf) -> {
                    if (word.equals(name) || word.equals(folder)) {
                        studies.put(folder + "/" + name, pf);
                    }
                });
            }
        }
        System.out.println(
                "| Study | Seeds | Converged | Right | Interval holds | Median error | Worst converged | Upper / lower |"
                        + " Median calls | Most calls | Median steps | Seconds |");
        System.out.println("|---".repeat(12) + "|");
        studies.forEach((name, reference) -> row(
                name,
                IntStream.rangeClosed(1, Integer.parseInt(arguments[0]))
                        .mapToObj(seed -> run(name, seed, settings, reference, words.contains("--each")))
                        .toList()));
    }

    private static Run run(String name, int seed, List<String> settings, double reference, boolean tell) {
        Study study = Studies.example(
                name,
                Stream.concat(settings.stream(), Stream.of("seed=" + seed)).toArray(String[]::new));
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        Traced traced = Traced.run(study);
        Estimate estimate = traced.estimate();
        Run run = new Run(estimate, reference, traced.calls(), 1e-9 * (clock.getCurrentThreadCpuTime() - start));
        if (tell) {
            System.err.printf(
                    Locale.ROOT,
                    "seed %d: Pf / reference %.4f in [%.4f, %.4f], %d calls, %.1f s of which %.1f in the model, %d"
                            + " points, %s%n",
                    seed,
                    estimate.pf() / reference,
                    estimate.interval().lower() / reference,
                    estimate.interval().upper() / reference,
                    run.calls,
                    run.seconds,
                    traced.modelSeconds(),
                    estimate.population(),
                    (run.converged() ? "converged" : estimate.reason()) + ", " + meshes(traced) + estimate.warnings()
                            + estimate.findings().stream()
                                    .filter(finding ->
                                            finding instanceof Finding.Convergence || finding instanceof Finding.Search)
                                    .toList());
        }
        return run;
    }

    private static Map<Double, Long> meshes(Traced traced) {
        return traced.requests().stream()
                .map(Request::fidelity)
                .filter(Fidelity.Uniform.class::isInstance)
                .collect(Collectors.groupingBy(
                        mesh -> ((Fidelity.Uniform) mesh).size(), TreeMap::new, Collectors.counting()));
    }

    private static void row(String name, List<Run> runs) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %.1f %% | %.1f %% | %.2f | %.0f | %d | %.0f | %.1f |%n",
                name.substring(name.indexOf('/') + 1),
                runs.size(),
                runs.stream().filter(Run::converged).count(),
                runs.stream()
                        .filter(run -> References.right(run.estimate, run.reference))
                        .count(),
                runs.stream().filter(Run::holds).count(),
                100 * median(runs, Run::error),
                100
                        * runs.stream()
                                .filter(Run::converged)
                                .mapToDouble(Run::error)
                                .max()
                                .orElse(0),
                median(runs, Run::ratio),
                median(runs, Run::calls),
                runs.stream().mapToLong(Run::calls).max().orElseThrow(),
                median(runs, run -> Traced.steps(run.estimate)),
                median(runs, Run::seconds));
    }

    static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
        double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
