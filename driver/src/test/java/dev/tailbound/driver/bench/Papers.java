package dev.tailbound.driver.bench;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Solution;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Reruns the experiments of the kriging and the SVM paper on five seeds, and prints one table row for each. */
public final class Papers {
    private static final String LINEAR = "model.mesh={order: 1, sizes: [%s]}";
    private static final String FIVE_SIZES = LINEAR.formatted("0.48, 0.24, 0.12, 0.06, 0.03");
    private static final String AS_GIVEN = "model.mesh.order=2";
    private static final String CRACKED = "cracked-plate-meshes";

    private static final Map<String, Double> EXACT = Map.of(
            CRACKED,
            References.CRACKED_PLATE,
            "square-plate",
            References.SQUARE_PLATE,
            "gamma-frame",
            References.GAMMA_FRAME,
            "gamma-frame-95",
            References.GAMMA_FRAME_95);

    private record Experiment(String example, String method, String mesh) {}

    private static final List<Experiment> ALL = List.of(
            new Experiment("gamma-frame", "ak-mcs", AS_GIVEN),
            new Experiment("gamma-frame", "agsk-mcs", AS_GIVEN),
            new Experiment("gamma-frame", "cokriging-mcs", AS_GIVEN),
            new Experiment("gamma-frame", "amsk-mcs", AS_GIVEN),
            new Experiment("gamma-frame-95", "ak-mcs", AS_GIVEN),
            new Experiment("gamma-frame-95", "agsk-mcs", AS_GIVEN),
            new Experiment("gamma-frame-95", "amsk-mcs", AS_GIVEN),
            new Experiment(CRACKED, "ak-mcs", FIVE_SIZES),
            new Experiment(CRACKED, "agsk-mcs", LINEAR.formatted("0.5, 0.1")),
            new Experiment(CRACKED, "cokriging-mcs", LINEAR.formatted("0.64, 0.03")),
            new Experiment(CRACKED, "amsk-mcs", FIVE_SIZES),
            new Experiment(CRACKED, "mesh-sweep", FIVE_SIZES),
            new Experiment(CRACKED, "svm-bounds", AS_GIVEN),
            new Experiment(CRACKED, "svm-guaranteed", AS_GIVEN),
            new Experiment("square-plate", "cokriging-mcs", AS_GIVEN),
            new Experiment("square-plate", "asvm-mcs", AS_GIVEN),
            new Experiment("square-plate", "svm-bounds", AS_GIVEN),
            new Experiment("square-plate", "svm-guaranteed", AS_GIVEN));

    private Papers() {}

    public static void main(String[] words) {
        System.out.println(
                "| Study | Method | Converged | Holds | Pf | Widest interval | Upper / lower | Calls | Solver seconds | Bounds / solve |");
        System.out.println("|---".repeat(10) + "|");
        for (Experiment experiment : ALL) {
            String title = experiment.example + ":" + experiment.method;
            if (words.length == 0 || Arrays.stream(words).anyMatch(title::contains)) {
                row(
                        experiment,
                        IntStream.rangeClosed(1, 5)
                                .mapToObj(seed -> Traced.run(Studies.example(
                                        experiment.example,
                                        "method.type=" + experiment.method,
                                        experiment.method.equals("ak-mcs")
                                                ? "method.learn=limit_state"
                                                : "method.batch=1",
                                        experiment.mesh,
                                        "seed=" + seed)))
                                .toList());
            }
        }
    }

    private static void row(Experiment experiment, List<Traced> runs) {
        Interval hull = runs.stream()
                .map(run -> run.estimate().interval())
                .reduce(Interval::hull)
                .orElseThrow();
        List<Solution.Seconds> seconds = runs.stream()
                .flatMap(run -> run.solves().stream())
                .map(solve -> solve.solution().seconds())
                .toList();
        double ratio = seconds.stream().mapToDouble(Solution.Seconds::bounds).sum()
                / seconds.stream().mapToDouble(Solution.Seconds::solve).sum();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %d | %s | %.2e to %.2e | %s | %s | %s | %s |%n",
                experiment.example,
                experiment.method,
                runs.stream().filter(run -> run.estimate().reason() == null).count(),
                runs.stream()
                        .filter(run -> run.estimate().interval().contains(EXACT.get(experiment.example)))
                        .count(),
                range(runs, "%.2e", run -> run.estimate().pf()),
                hull.lower(),
                hull.upper(),
                range(
                        runs,
                        "%.2f",
                        run -> run.estimate().interval().upper()
                                / run.estimate().interval().lower()),
                range(runs, "%.0f", Traced::calls),
                range(runs, "%.1f", Traced::modelSeconds),
                ratio > 0.01 ? String.format(Locale.ROOT, "%.1f", ratio) : "");
    }

    private static String range(List<Traced> runs, String format, ToDoubleFunction<Traced> figure) {
        DoubleSummaryStatistics values = runs.stream().mapToDouble(figure).summaryStatistics();
        return String.format(Locale.ROOT, format + " to " + format, values.getMin(), values.getMax());
    }
}
