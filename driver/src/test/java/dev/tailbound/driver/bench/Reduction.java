package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Model;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.InitialDesign;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.reduced.GrowingBasis;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.solve.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures the reduced basis, and prints the tables of docs/reduced-basis.md: {@code speed [SIZE]}, {@code wall}, {@code laminate} or {@code controls}. */
public final class Reduction {
    private Reduction() {}

    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "speed" -> speed("model.mesh.sizes=[" + (arguments.length > 1 ? arguments[1] : "4.8e-6") + "]");
            case "wall" ->
                Stream.of("none", "mean", "nearest")
                        .forEach(name -> run(
                                name, Studies.example("chamber-wall", "method.reduced_basis.preconditioner=" + name)));
            case "laminate" ->
                IntStream.rangeClosed(1, 5)
                        .forEach(seed -> run("seed " + seed, Studies.example("laminate", "seed=" + seed)));
            default -> {
                run("no basis", Studies.example("laminate", "method.reduced_basis=null"));
                run("sampling the model", Studies.example("laminate", "method={type: importance-sampling, cov: 0.06}"));
            }
        }
    }

    private static void run(String label, Study study) {
        StudySolver solver = StudySolver.serial(study);
        Estimate estimate =
                Methods.run(study, new Services(solver, PassRunner.SERIAL, (pf, interval, population) -> {}));
        long full = solver.ledger().rows().stream()
                .filter(row -> !row.evaluation().solution().isReduced())
                .count();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3e | %.3e to %.3e | %d | %d | %s |%n",
                label,
                estimate.pf(),
                estimate.interval().lower(),
                estimate.interval().upper(),
                full,
                solver.ledger().calls() - full,
                estimate.reason() == null ? "converged" : estimate.reason());
    }

    /** One fixed design of 40 points, the centre and a Latin hypercube, in processor seconds on a mesh that is ready. */
    private static void speed(String mesh) {
        Study plain = Studies.example("chamber-wall", mesh, "method.initial_design.size=39");
        List<double[]> design = InitialDesign.of(
                plain.method(),
                2 * plain.inputs().dimension() + 4,
                plain.inputs().dimension(),
                1);
        Study small = Studies.example("chamber-wall");
        new GrowingBasis(small, small.method().reducedBasis(), new BudgetedSolver(small, StudySolver.serial(small)))
                .observe(design);
        List<double[]> all = Stream.concat(Stream.of(new double[plain.inputs().dimension()]), design.stream())
                .toList();
        Model model = Models.build(plain.model());
        model.solve(plain.inputs().means(), plain.model().finest(), false);
        List<Observation> full = new ArrayList<>();
        double seconds = Mechanics.best(
                1, () -> full.addAll(solves(plain, model).at(all, plain.model().finest(), false)));
        System.out.printf(
                Locale.ROOT,
                "%,d unknowns; 40 full solves take %.1f s.%n",
                full.get(0).evaluation().solution().dofs(),
                seconds);
        System.out.println(
                "| Preconditioner | Tolerance | Full solves | Largest error (K) | Speed-up |\n|---|---|---|---|---|");
        for (String setting :
                List.of("mean 1e-3", "mean 1e-5", "nearest 1e-3", "none 1e-2", "none 1e-3", "none 1e-4")) {
            String[] words = setting.split(" ");
            Study study = Studies.example(
                    "chamber-wall",
                    mesh,
                    "method.reduced_basis={preconditioner: " + words[0] + ", tolerance: " + words[1] + "}");
            Model fresh = Models.build(study.model());
            fresh.solve(plain.inputs().means(), plain.model().finest(), false);
            List<Observation> seen = new ArrayList<>();
            System.gc();
            double reduced = Mechanics.best(
                    1,
                    () -> seen.addAll(new GrowingBasis(study, study.method().reducedBasis(), solves(study, fresh))
                            .observe(design)));
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %s | %d | %.1e | %.1f |%n",
                    words[0],
                    words[1],
                    seen.stream()
                            .filter(o -> !o.evaluation().solution().isReduced())
                            .count(),
                    IntStream.range(0, seen.size())
                            .mapToDouble(k ->
                                    Math.abs(seen.get(k).raw() - full.get(k).raw()))
                            .max()
                            .orElseThrow(),
                    seconds / reduced);
        }
    }

    private static BudgetedSolver solves(Study study, Model model) {
        LimitState limitState = new LimitState(study);
        return new BudgetedSolver(
                study,
                batch -> batch.stream()
                        .map(request -> limitState.evaluate(
                                request, model.solve(request.variables(), request.fidelity(), false)))
                        .toList());
    }
}
