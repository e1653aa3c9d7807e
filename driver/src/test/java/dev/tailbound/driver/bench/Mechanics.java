package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.sparse.SymbolicFactorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.model.FiniteElementModel;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.solve.Models;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Times the finite element solver for scripts/benchmarks/speed-solver. Each job prints numbers on one line. */
public final class Mechanics {
    private static final int RUNS = 4;

    private static final String BLOCK = """
        variables: {q: {distribution: normal, mean: 1, std: 0.1}}
        limit_state: 1 - u
        model:
          type: elasticity
          plane: strain
          material: {young: 1, poisson: 0.3}
          geometry: {outline: {rectangle: [0, 0, 1, 1]}}
          boundary: {left: {ux: 0, uy: 0}, right: {traction: [0, q]}}
          outputs: {u: {field: uy, mean_over: right}}
        """;

    private Mechanics() {}

    public static void main(String[] arguments) throws IOException {
        double size = Double.parseDouble(arguments[1]);
        double[] figures = switch (arguments[0]) {
            case "cholesky" -> cholesky(size, Path.of(arguments[2]));
            case "whole" -> whole(size, Integer.parseInt(arguments[2]));
            case "centres" -> centres(size);
            default -> bounds(Studies.example(arguments[2], "model.mesh.order=" + arguments[3]), size);
        };
        System.out.println(Arrays.stream(figures).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** The least processor seconds of some runs, with those of the collector and the compiler. */
    static double best(int runs, Runnable work) {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < runs; run++) {
            Duration start = processorTime();
            work.run();
            best = Math.min(best, processorTime().minus(start).toNanos() * 1e-9);
        }
        return best;
    }

    /** Unknowns, seconds to order, assemble and factorise, and the sum of the solution for a load of ones. */
    private static double[] cholesky(double size, Path matrixFile) throws IOException {
        StructureSpec spec = (StructureSpec) Studies.read(BLOCK).model();
        Realisation values = new Realisation(new double[] {1});
        FunctionSpace space =
                new FiniteElementModel(spec).meshes().uniform(values, size).curved();
        LinearSystem system = FiniteElementSolution.assemble(space, spec, values, Body.of(spec, values, space.mesh()));
        write(system, matrixFile);
        double seconds = best(
                RUNS,
                () -> new SymbolicFactorisation(space.connectivity())
                        .factorise(system.stiffness(), system.supports().held()));
        double[] ones = new double[space.unknowns()];
        Arrays.fill(ones, 1);
        return new double[] {
            space.unknowns(), seconds, Vectors.sum(system.factorise().solve(ones))
        };
    }

    /** The elements' lower triangles as (row, column, value) in native order. A held unknown gets a huge diagonal. */
    static void write(LinearSystem system, Path file) throws IOException {
        Connectivity mesh = system.space().connectivity();
        boolean[] held = system.supports().held();
        int size = mesh.elementSize();
        double[] matrix = new double[size * size];
        ByteBuffer bytes = ByteBuffer.allocate(16 * matrix.length).order(ByteOrder.nativeOrder());
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (int element = 0; element < mesh.elements(); element++) {
                system.stiffness().fill(element, matrix);
                bytes.clear();
                for (int k = 0; k < matrix.length; k++) {
                    int row = mesh.unknown(element, k / size);
                    int column = mesh.unknown(element, k % size);
                    if (row >= column) {
                        bytes.putInt(row).putInt(column).putDouble(row == column && held[row] ? 1e30 : matrix[k]);
                    }
                }
                out.write(bytes.array(), 0, bytes.position());
            }
        }
    }

    /** Unknowns, seconds to mesh, assemble and solve, the output, and the bytes that the solve keeps. */
    private static double[] whole(double size, int runs) {
        Study study = Studies.read(BLOCK);
        Solution[] last = new Solution[1];
        double seconds = best(
                runs,
                () -> last[0] = Models.build(study.model()).solve(new double[] {1}, new Fidelity.Uniform(size), false));
        long before = liveBytes();
        Model keeping = Models.build(study.model());
        keeping.solve(new double[] {1}, new Fidelity.Reduced(size, List.of(), -1, 0), false);
        long kept = liveBytes() - before;
        Reference.reachabilityFence(keeping);
        return new double[] {last[0].dofs(), seconds, last[0].outputs().get(0).raw(), kept};
    }

    /** Seconds to refine the tutorial's window to a tolerance with a hundred centres to warm up, with the worst alone, and with the hundred. */
    private static double[] centres(double tolerance) {
        return Stream.of("along: window", "at: [156, 70]", "along: window")
                .map(place -> Studies.example("tutorial", "model.outputs.stress.around={" + place + ", radius: 4.1}"))
                .mapToDouble(study -> best(
                        3,
                        () -> Models.build(study.model())
                                .solve(study.inputs().means(), Fidelity.Adaptive.of(tolerance), true)))
                .toArray();
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Triangles, seconds of a solve without bounds, and the seconds that bounds add, each with its own ordering. */
    private static double[] bounds(Study study, double size) {
        double solve = Double.POSITIVE_INFINITY;
        double bounds = Double.POSITIVE_INFINITY;
        int triangles = 0;
        for (int run = 0; run < 8 * RUNS; run++) {
            Solution solution =
                    Models.build(study.model()).solve(study.inputs().means(), new Fidelity.Uniform(size), true);
            solve = Math.min(solve, solution.seconds().solve());
            bounds = Math.min(bounds, solution.seconds().bounds());
            triangles = solution.elements();
        }
        return new double[] {triangles, solve, bounds};
    }
}
