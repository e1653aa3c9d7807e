package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.solve.FailedSolveFiles;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.driver.storage.journal.Journal;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The table of docs/form.md: the error and the speed-up of each imitation of the I-beam's fine model, on one core.
 * The argument is the number of Monte Carlo points, 5e8 by default.
 */
public final class Imitations {
    private static final String[][] MODELS = {
        {"MF1", "correction: ratio"},
        {"MF2", "correction: difference"},
        {"MF3", "correction: ratio, low: surrogate"},
        {"MF4", "correction: difference, low: surrogate"},
        {"Kriging of the fine model", "correction: none"}
    };

    /** An estimate, the processor seconds that it took, and those of them that came after the design was solved and trained. */
    private record Timed(Estimate estimate, double seconds, double search) {}

    private Imitations() {}

    private static double now() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    private static Timed run(Journal journal, String... settings) {
        Study study = Studies.example("i-beam", settings);
        StudySolver solver =
                new StudySolver(study, Workers.serial(study.model()), journal, FailedSolveFiles.temporary());
        double[] search = {0};
        Solver timing = batch -> {
            double start = now();
            List<Evaluation> solves = solver.evaluate(batch);
            search[0] += batch.size() < 60 ? now() - start : 0;
            return solves;
        };
        double start = now();
        Estimate estimate = Methods.run(study, new Services(timing, PassRunner.SERIAL, (pf, interval, size) -> {}));
        return new Timed(estimate, now() - start, search[0]);
    }

    private static Timed run(String... settings) {
        return run(Journal.inMemory(), settings);
    }

    private static String error(Timed run, Timed fine) {
        return String.format(
                Locale.ROOT,
                "%+.2f %%",
                100 * (run.estimate().pf() / fine.estimate().pf() - 1));
    }

    private static String cells(Timed run, Timed fine) {
        return String.format(Locale.ROOT, "%s | %.1f", error(run, fine), fine.search() / run.search());
    }

    public static void main(String[] args) {
        String points = args.length > 0 ? args[0] : "5e8";
        run("method={type: sorm, multifidelity: {}}");
        Timed form = run("method={type: form}");
        Timed sorm = run("method={type: sorm}");
        Timed sampled = run("method={type: ak-mcs, cov: 0.002}");
        Study study = Studies.example("i-beam");
        double start = now();
        Random random = new Random(1);
        StudySolver.serial(study)
                .evaluate(Stream.generate(() -> new Request(
                                study.inputs()
                                        .toPhysical(
                                                random.doubles(study.inputs().dimension(), -2, 2)
                                                        .toArray()),
                                study.model().finest(),
                                false))
                        .limit(50)
                        .toList());
        double solve = (now() - start) / 50;
        System.out.printf(
                Locale.ROOT,
                "Fine model: FORM %.4e in %.1f s, SORM %.4e in %.1f s, ak-mcs %.4e; %.0f ms a solve%n%n",
                form.estimate().pf(),
                form.seconds(),
                sorm.estimate().pf(),
                sorm.seconds(),
                sampled.estimate().pf(),
                1e3 * solve);
        System.out.println(
                "| Model | FORM error | Speed-up | SORM error | Speed-up | Whole SORM run | Monte Carlo error | Speed-up |\n"
                        + "|---".repeat(8) + "|");
        String coarse = "model.mesh.elements=[30]";
        Timed low = run("method={type: sorm}", coarse);
        System.out.printf(
                Locale.ROOT,
                "| Coarse model | %s | %s | %.1f s | | |%n",
                cells(run("method={type: form}", coarse), form),
                cells(low, sorm),
                low.seconds());
        for (int i = 0; i < MODELS.length; i++) {
            String option = "multifidelity: {" + MODELS[i][1] + "}}";
            Timed second = run("method={type: sorm, " + option);
            String sampling = " | ";
            if (i >= 2) {
                Timed many = run("method={type: monte-carlo, population: " + points + ", " + option);
                sampling = String.format(
                        Locale.ROOT,
                        "%s | %.0f",
                        error(many, sampled),
                        solve * many.estimate().population() / many.seconds());
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %.1f s | %s |%n",
                    MODELS[i][0],
                    cells(run("method={type: form, " + option), form),
                    cells(second, sorm),
                    second.seconds(),
                    sampling);
        }
    }
}
