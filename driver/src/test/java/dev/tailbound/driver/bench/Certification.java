package dev.tailbound.driver.bench;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.cascade.CascadePass;
import dev.tailbound.worker.classification.Pass;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.solve.Models;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Measures {@code certify} in processor seconds of one thread, and prints rows of Markdown tables.
 *
 * <p>{@code points N...} gives the cost of a settled point beside that of a full bounded solve, on the square of {@code blocks-16} cut
 * into N × N cells. {@code study NAME TOLERANCE} times a whole study beside importance sampling on plain solves.
 */
public final class Certification {
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    /** A run, with its last pass and its last solve that only bounds or projects. */
    private static final class Watched implements PassRunner {
        final List<Request> requests = new ArrayList<>();
        final Estimate estimate;
        final double seconds;
        CascadePass last;

        Watched(Study study) {
            Services plain = Studies.services(study);
            Solver solver = batch -> {
                requests.addAll(batch);
                return plain.solver().evaluate(batch);
            };
            long start = CLOCK.getCurrentThreadCpuTime();
            estimate = Methods.run(study, new Services(solver, this, plain.progress()));
            seconds = 1e-9 * (CLOCK.getCurrentThreadCpuTime() - start);
        }

        @Override
        public <T> T run(Pass<T> pass) {
            last = pass instanceof CascadePass cascade ? cascade : last;
            return SERIAL.run(pass);
        }

        /** The shared mesh, for a solve that leaves the basis alone. */
        Fidelity mesh() {
            Fidelity.Shared shared =
                    (Fidelity.Shared) requests.get(requests.size() - 1).fidelity();
            return new Fidelity.Shared(shared.mesh(), shared.outputs(), List.of(), -1);
        }
    }

    private Certification() {}

    public static void main(String[] arguments) {
        if (arguments[0].equals("points")) {
            System.out.println(
                    "| Cells | Triangles | Solves | Vectors | A settled point | A full bounded solve | Ratio | Settled without a solve |");
            System.out.println("|---".repeat(8) + "|");
            Arrays.stream(arguments).skip(1).mapToInt(Integer::parseInt).forEach(Certification::points);
        } else {
            study(arguments[1], arguments[2]);
        }
    }

    /** The least time of some work over a few rounds, by which the compiler has caught up. */
    private static double least(int rounds, Runnable work) {
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = CLOCK.getCurrentThreadCpuTime();
            work.run();
            least = Math.min(least, 1e-9 * (CLOCK.getCurrentThreadCpuTime() - start));
        }
        return least;
    }

    /** With more cells than the 16 blocks, the conductivity is a field whose correlation length is that of one block. */
    private static void points(int side) {
        Study study = side == 4
                ? Studies.example("fields/blocks-16")
                : Studies.example(
                        "fields/blocks-16",
                        "variables={q: {distribution: lognormal, mean: 1, cov: 0.15}}",
                        "model.materials=null",
                        "model.geometry.regions=null",
                        "model.material.conductivity=k",
                        "random_fields.k={distribution: lognormal, mean: 1, cov: 0.2, correlation: {type: exponential, length: 0.25}, cells: ["
                                + side + ", " + side + "]}");
        Watched run = new Watched(study);
        CascadePass last = run.last;
        CascadePass pass = new CascadePass(
                last.cascade(),
                last.population(),
                0,
                Math.max(1, 8192 / last.cascade().blockSize()),
                last.kept(),
                false);
        double point = least(4, () -> pass.run(0, pass.blocks()))
                / (double) (pass.blocks() * pass.cascade().blockSize());
        Model model = Models.build(study.model());
        double solve = least(
                8, () -> model.solve(run.requests.get(run.requests.size() - 1).variables(), run.mesh(), true));
        Finding.Certificate found =
                run.estimate.finding(Finding.Certificate.class).orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "| %,d | %,d | %d | %d | %.1f µs | %.0f ms | %,.0f | %.1f %% |%n",
                side * side,
                found.elements(),
                run.requests.size(),
                found.stages().get(found.stages().size() - 1).vectors(),
                1e6 * point,
                1e3 * solve,
                solve / point,
                100 - 100.0 * (double) (found.bySolves() + found.bothWays()) / (double) run.estimate.population());
    }

    /** The peer has the same width from sampling alone. Its uniform mesh has about as many elements, and its error is left out. */
    private static void study(String name, String tolerance) {
        Study study = Studies.example(name, "method={type: certify, tolerance: " + tolerance + "}");
        Watched run = new Watched(study);
        int elements =
                run.estimate.finding(Finding.Certificate.class).orElseThrow().elements();
        BoundingBox box = new Realisation(study.inputs().means()).box(((StructureSpec) study.model()).geometry());
        Vector3 sides = box.high().minus(box.low());
        double size = Math.sqrt(sides.x() * sides.y() / (0.43 * elements));
        Interval interval = run.estimate.interval();
        long start = CLOCK.getCurrentThreadCpuTime();
        Traced peer = Traced.run(Studies.example(
                name,
                "model.mesh={sizes: [" + size + "]}",
                "method={type: importance-sampling, cov: " + interval.halfWidth() / interval.middle() / 1.96 + "}"));
        double seconds = 1e-9 * (CLOCK.getCurrentThreadCpuTime() - start);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3e ± %.1f %%, %d solves, %.1f s | %.3e ± %.1f %%, %,d solves, %.0f s | %.0f |%n",
                name,
                run.estimate.pf(),
                100 * interval.halfWidth() / interval.middle(),
                run.requests.size(),
                run.seconds,
                peer.estimate().pf(),
                196 * peer.estimate().cov(),
                peer.calls(),
                seconds,
                seconds / run.seconds);
    }
}
