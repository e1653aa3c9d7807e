package dev.tailbound.driver.bench;

import com.sun.management.OperatingSystemMXBean;
import dev.tailbound.common.fit.Fit;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.GivenKriging;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingPredictor;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.classification.CandidateSelection;
import dev.tailbound.worker.classification.Classification;
import dev.tailbound.worker.classification.Contour;
import dev.tailbound.worker.classification.LearningFunction;
import dev.tailbound.worker.limitstate.FormulaSurface;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Our side of {@code scripts/benchmarks/speed}. Each job prints its figures on one line; times are CPU time. */
public final class Speed {
    private Speed() {}

    public static void main(String[] arguments) throws IOException {
        List<Double> figures = switch (arguments[0]) {
            case "classify" -> classify(table());
            case "monte-carlo" -> monteCarlo();
            case "study" -> study(Long.parseLong(arguments[1]));
            case "population" -> population(Long.parseLong(arguments[1]));
            case "design" -> design(samples(table()));
            case "refit" -> refit(samples(table()));
            case "weibull" -> weibull(Path.of(arguments[1]));
            default -> throw new IllegalArgumentException(arguments[0]);
        };
        System.out.println(figures.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }

    /** Nanoseconds a point for a whole pass, with no cell settled. The first row holds the length scales. */
    private static List<Double> classify(List<double[]> rows) {
        KrigingPredictor model = GivenKriging.of(samples(rows.subList(1, rows.size())), rows.get(0))
                .predictor(0);
        return List.of(perPoint(model, rows.get(0).length, new CandidateSelection(LearningFunction.U, 1, 1)));
    }

    private static List<Double> monteCarlo() {
        Study study = Studies.example("benchmarks/four-branch-k6");
        return List.of(perPoint(new FormulaSurface(study.inputs(), study.limitState()), 2, CandidateSelection.NONE));
    }

    private static double perPoint(ResponseSurface surface, int dimension, CandidateSelection selection) {
        long size = 1 << 18;
        Classification pass = new Classification(
                new CrudeMonteCarlo(dimension, 1), List.of(surface), List.of(new Contour(0, 0)), selection, 0, size);
        double least = Double.POSITIVE_INFINITY;
        for (long end = System.nanoTime() + 4_000_000_000L; System.nanoTime() < end; ) {
            least = Math.min(least, best(1, () -> PassRunner.SERIAL.run(pass)));
        }
        return 1e9 * least / size;
    }

    /** Seconds of the whole process, compilers included, for one study. */
    private static List<Double> study(long population) {
        Traced.run(
                Studies.example("benchmarks/four-branch-k6", "method={type: ak-mcs, population: " + population + "}"));

        return List.of(1e-9
                * ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                        .getProcessCpuTime());
    }

    /** Seconds, and the most live bytes at the end of any pass, for plain Monte Carlo. */
    private static List<Double> population(long size) {
        Study study =
                Studies.example("benchmarks/four-branch-k6", "method={type: monte-carlo, population: " + size + "}");
        double[] live = {0};
        Progress gauge = (pf, interval, population) -> live[0] = Math.max(live[0], liveBytes());
        Services services = new Services(Studies.services(study).solver(), PassRunner.SERIAL, gauge);
        return List.of(best(2, () -> Methods.run(study, services)), live[0]);
    }

    /** Seconds to factorise a design and make its predictor, and the bytes that those hold. */
    private static List<Double> design(List<TrainingPoint> samples) {
        double[] scales = new double[samples.get(0).point().length];
        Arrays.fill(scales, 3);
        double seconds = best(
                Math.max(3, 10_000 / samples.size()),
                () -> GivenKriging.of(samples, scales).predictor(0));
        double before = liveBytes();
        Kriging model = GivenKriging.of(samples, scales);
        List<Object> held = List.of(model, model.predictor(0));
        double after = liveBytes();
        Reference.reachabilityFence(held);
        return List.of(seconds, after - before);
    }

    /** Seconds of the whole process, compilers included, for a first fit to the values below a file's header. */
    private static List<Double> weibull(Path file) throws IOException {
        double[] values = Files.readAllLines(file).stream()
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        OperatingSystemMXBean process = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = process.getProcessCpuTime();
        Fit.of(Family.WEIBULL, values);
        return List.of(1e-9 * (process.getProcessCpuTime() - start));
    }

    private static double liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Seconds for a fit from a cold start, and its length scales. */
    private static List<Double> refit(List<TrainingPoint> samples) {
        double seconds = best(5, () -> KrigingTrainer.fit(samples, GivenKriging.FORM));
        double[] rates = KrigingTrainer.fit(samples, GivenKriging.FORM)
                .predictor(0)
                .expansion()
                .rates();
        return DoubleStream.concat(
                        DoubleStream.of(seconds), Arrays.stream(rates).map(rate -> Math.sqrt(0.5 / rate)))
                .boxed()
                .toList();
    }

    private static double best(int tries, Supplier<Object> job) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < tries; i++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Objects.requireNonNull(job.get());
            least = Math.min(least, 1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start));
        }
        return least;
    }

    /** Rows of numbers from standard input. */
    private static List<double[]> table() {
        return new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** Each row is a point and then its value. */
    private static List<TrainingPoint> samples(List<double[]> rows) {
        return rows.stream()
                .map(row -> TrainingPoint.exact(Arrays.copyOf(row, row.length - 1), row[row.length - 1]))
                .toList();
    }
}
