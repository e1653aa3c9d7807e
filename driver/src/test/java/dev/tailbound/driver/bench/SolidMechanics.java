package dev.tailbound.driver.bench;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.sparse.SymbolicFactorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.model.FiniteElementModel;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.solve.Models;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times solids for scripts/benchmarks/speed-solids, on a Gmsh mesh of a clamped block. Each job prints numbers on one line. */
public final class SolidMechanics {
    private static final String BLOCK = """
        variables: {q: {distribution: normal, mean: 10, std: 1}}
        limit_state: 1 + tip
        model:
          type: elasticity
          material: {young: 210000, poisson: 0.3}
          geometry: {gmsh: '%s'}
          boundary: {left: {ux: 0, uy: 0, uz: 0}, right: {traction: [0, 0, -q]}}
          outputs: {tip: {field: uz, mean_over: right}, stress: {field: stress_xx, mean_over: gauge}}
        """;

    private static final Fidelity AS_IT_IS = new Fidelity.Uniform(1e6);

    private SolidMechanics() {}

    /** Takes a job, a mesh, and a number of runs or a file to write. */
    public static void main(String[] arguments) throws IOException {
        Study study = Studies.read(BLOCK.formatted(arguments[1]));
        double[] figures = switch (arguments[0]) {
            case "cholesky" -> cholesky(system(study), Path.of(arguments[2]));
            case "calculix" -> calculix(study, Path.of(arguments[2]));
            default -> bounds(study, Integer.parseInt(arguments[2]));
        };
        System.out.println(Arrays.stream(figures).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }

    private static LinearSystem system(Study study) {
        StructureSpec spec = (StructureSpec) study.model();
        Realisation values = new Realisation(study.inputs().means());
        FunctionSpace space =
                new FiniteElementModel(spec).meshes().coarse(values).curved();
        return FiniteElementSolution.assemble(space, spec, values, Body.of(spec, values, space.mesh()));
    }

    /** Unknowns, seconds to order, assemble and factorise, the sum of the solution for a load of ones, and the factor's entries. */
    private static double[] cholesky(LinearSystem system, Path matrixFile) throws IOException {
        Mechanics.write(system, matrixFile);
        double[] ones = new double[system.space().unknowns()];
        Arrays.fill(ones, 1);
        Factorisation[] last = new Factorisation[1];
        double seconds = Mechanics.best(
                1,
                () -> last[0] = new SymbolicFactorisation(system.space().connectivity())
                        .factorise(system.stiffness(), system.supports().held()));
        return new double[] {ones.length, seconds, Vectors.sum(last[0].solve(ones)), last[0].entries()};
    }

    /** Writes the same problem for CalculiX. Returns the seconds of our whole solve, and the mean uz of the loaded nodes. */
    private static double[] calculix(Study study, Path deck) throws IOException {
        LinearSystem[] system = new LinearSystem[1];
        double[][] solution = new double[1][];
        double seconds = Mechanics.best(1, () -> {
            system[0] = system(study);
            solution[0] = system[0].factorise().solve(system[0].rightSide());
        });
        FunctionSpace space = system[0].space();
        double[] load = system[0].rightSide();
        int[] loaded = IntStream.range(0, load.length / 3)
                .filter(node -> Math.abs(load[3 * node + 2]) > 1e-9)
                .toArray();
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(deck))) {
            out.println("*NODE");
            for (int node = 0; node < load.length / 3; node++) {
                Vector3 at = space.position(node);
                out.printf(Locale.ROOT, "%d, %.12g, %.12g, %.12g%n", node + 1, at.x(), at.y(), at.z());
            }
            out.println("*ELEMENT, TYPE=C3D10, ELSET=BODY");
            for (int cell = 0; cell < space.mesh().cells(); cell++) {
                int first = 10 * cell;
                IntStream order = ((TetrahedronMesh) space.mesh()).determinant(cell) > 0
                        ? IntStream.range(0, 10)
                        : IntStream.of(0, 2, 1, 3, 6, 5, 4, 7, 9, 8);
                out.println(cell
                        + 1
                        + order.mapToObj(k -> ", " + (space.connectivity().nodes()[first + k] + 1))
                                .collect(Collectors.joining()));
            }
            out.println("*NSET, NSET=TIP");
            Arrays.stream(loaded).forEach(node -> out.println(node + 1));
            out.println("*MATERIAL, NAME=STEEL\n"
                    + "*ELASTIC\n"
                    + "210000, 0.3\n"
                    + "*SOLID SECTION, ELSET=BODY, MATERIAL=STEEL\n"
                    + "*STEP\n"
                    + "*STATIC\n"
                    + "*BOUNDARY");
            IntStream.range(0, load.length / 3)
                    .filter(node -> system[0].supports().held()[3 * node])
                    .forEach(node -> out.println(node + 1 + ", 1, 3"));
            out.println("*CLOAD");
            Arrays.stream(loaded)
                    .forEach(node -> out.printf(Locale.ROOT, "%d, 3, %.12g%n", node + 1, load[3 * node + 2]));
            out.println("*NODE PRINT, NSET=TIP\nU\n*END STEP");
        }
        return new double[] {
            seconds,
            Arrays.stream(loaded)
                    .mapToDouble(node -> solution[0][3 * node + 2])
                    .average()
                    .orElseThrow()
        };
    }

    /** Tetrahedra, the seconds of a solve, and the seconds that the bounds on both outputs add. */
    private static double[] bounds(Study study, int runs) {
        double[] figures = {0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int run = 0; run < runs; run++) {
            Solution solution = Models.build(study.model()).solve(study.inputs().means(), AS_IT_IS, true);
            figures[0] = solution.elements();
            figures[1] = Math.min(figures[1], solution.seconds().solve());
            figures[2] = Math.min(figures[2], solution.seconds().bounds());
        }
        return figures;
    }
}
