package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.solid.SolidImport;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.FourierLaw;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.SolidHookeLaw;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random cubic solution on a box of randomly distorted tetrahedra. The face x = 0 is held, y = 0 is a roller or
 * convects, and the others are loaded to match.
 */
final class ManufacturedSolid {
    private static final Location HERE = new Location("test", 1);

    /** A polynomial of degree 4 at most. */
    record Polynomial(ToDoubleFunction<Vector3> values, int degree) implements SpatialFunction {
        @Override
        public double[] at(Vector3[] points) {
            return Stream.of(points).mapToDouble(values).toArray();
        }

        @Override
        public LocalBehaviour on(Vector3[] vertices, double bow) {
            throw new AssertionError("a polynomial needs no analysis");
        }
    }

    final ConstitutiveLaw law;
    final Kinematics kinematics;
    final List<Polynomial> solution = new ArrayList<>();
    final BoundaryValueProblem problem;
    final TetrahedronMesh mesh;

    /** The box has n³ bricks and the depth {@code depth}. Inner vertices move by up to {@code jitter} of the way to flattening a cell. */
    ManufacturedSolid(Random random, boolean heat, int n, double depth, double jitter) {
        law = heat
                ? FourierLaw.of(Kinematics.SOLID_HEAT, 0.5 + random.nextDouble())
                : SolidHookeLaw.of(0.5 + random.nextDouble(), 0.45 * random.nextDouble());
        kinematics = law.kinematics();
        for (int i = 0; i < kinematics.components(); i++) {
            Vector3 a = gaussian(random);
            Vector3 b = gaussian(random);
            boolean rolls = i == 1;
            solution.add(new Polynomial(p -> p.x() * (rolls ? p.y() : 0.3 + a.dot(p)) * (b.dot(p) - 0.5), 3));
        }
        List<BoundaryValueProblem.Source> sources = new ArrayList<>();
        List<BoundaryValueProblem.BoundaryCondition> conditions = new ArrayList<>();
        for (int k = 0; k < kinematics.components(); k++) {
            int i = k;
            sources.add(new BoundaryValueProblem.Source(
                    i, new Polynomial(p -> -divergence(this::stress, p, i, 0.5), 1)));
            for (int face = 0; face < 6; face++) {
                int slot = kinematics.slot(i, face / 2);
                double sign = face % 2 == 0 ? -1 : 1;
                if (face == 0 || (face == 2 && i == 1)) {
                    conditions.add(new BoundaryValueProblem.Dirichlet("f" + face, i, new Polynomial(p -> 0, 0)));
                } else if (face == 2 && heat) {
                    conditions.add(new BoundaryValueProblem.Robin(
                            "f2",
                            new Polynomial(p -> 2, 0),
                            new Polynomial(p -> solution.get(0).at(p) - stress(p)[slot] / 2, 3)));
                } else {
                    conditions.add(new BoundaryValueProblem.Neumann(
                            "f" + face, i, new Polynomial(p -> sign * stress(p)[slot], 2)));
                }
            }
        }
        problem = new BoundaryValueProblem(kinematics, sources, conditions, null, HERE);
        mesh = SolidImport.of(box(random, n, depth, jitter));
    }

    private static Vector3 gaussian(Random random) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    /** By differences that are exact for quartics. */
    private static double slope(ToDoubleFunction<Vector3> f, Vector3 p, int axis, double step) {
        Vector3 h = Simplex.TETRAHEDRON.vertex(axis + 1).times(step);
        return (8 * (f.applyAsDouble(p.plus(h)) - f.applyAsDouble(p.minus(h)))
                        - f.applyAsDouble(p.plus(h.times(2)))
                        + f.applyAsDouble(p.minus(h.times(2))))
                / (12 * step);
    }

    double divergence(Function<Vector3, double[]> stress, Vector3 p, int i, double step) {
        return IntStream.range(0, 3)
                .mapToDouble(j -> slope(q -> stress.apply(q)[kinematics.slot(i, j)], p, j, step))
                .sum();
    }

    double[] stress(Vector3 p) {
        double[] strain = new double[law.size()];
        for (int k = 0; k < 3 * solution.size(); k++) {
            strain[kinematics.slot(k / 3, k % 3)] += slope(solution.get(k / 3).values(), p, k % 3, 0.5);
        }
        double[] stress = new double[strain.length];
        law.stress(strain, stress);
        return stress;
    }

    /** Kuhn's six tetrahedra to a brick. The region "patch" is the first layer of bricks along z. */
    static Geometry.ImportedSolid box(Random random, int n, double depth, double jitter) {
        int[] strides = {1, n + 1, (n + 1) * (n + 1)};
        Vector3[] points = new Vector3[strides[2] * (n + 1)];
        Arrays.setAll(
                points, v -> new Vector3(v % (n + 1), v / (n + 1) % (n + 1), depth * (v / strides[2])).times(1.0 / n));
        List<int[]> cells = new ArrayList<>();
        for (int k = 0; k < 6 * n * n * n; k++) {
            int origin = k / 6 % n + k / 6 / n % n * strides[1] + k / 6 / n / n * strides[2];
            int first = origin + strides[k % 3];
            cells.add(new int[] {
                origin, first, first + strides[(k + 1 + k % 6 / 3) % 3], origin + strides[0] + strides[1] + strides[2]
            });
        }
        for (int v = 0; v < points.length; v++) {
            int vertex = v;
            if (Arrays.stream(strides).allMatch(stride -> vertex / stride % (n + 1) % n != 0)) {
                Vector3 from = points[v];
                Vector3 step = gaussian(random);
                double reach = Double.POSITIVE_INFINITY;
                for (int[] cell : cells) {
                    double before = volume(points, cell);
                    points[v] = from.plus(new Vector3(step.x(), step.y(), depth * step.z()));
                    double loss = 1 - volume(points, cell) / before;
                    points[v] = from;
                    reach = loss > 0 ? Math.min(reach, 1 / loss) : reach;
                }
                points[v] = from.plus(new Vector3(step.x(), step.y(), depth * step.z())
                        .times(reach * (v % 5 == 1 ? jitter : Math.min(jitter, 0.3))));
            }
        }
        List<Geometry.Group> faces = IntStream.range(0, 6)
                .mapToObj(face -> new Geometry.Group(
                        "f" + face,
                        cells.stream()
                                .map(cell -> Arrays.stream(cell)
                                        .filter(v -> v / strides[face / 2] % (n + 1) == face % 2 * n)
                                        .toArray())
                                .filter(on -> on.length == 3)
                                .flatMapToInt(Arrays::stream)
                                .toArray()))
                .toList();
        return new Geometry.ImportedSolid(
                Stream.of(points)
                        .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                        .toArray(),
                cells.stream()
                        .flatMapToInt(cell -> IntStream.range(0, 10).map(k -> k < 4 ? cell[k] : -1))
                        .toArray(),
                faces,
                List.of(new Geometry.Group(
                        "patch", IntStream.range(0, 6 * n * n).toArray())),
                HERE);
    }

    private static double volume(Vector3[] points, int[] cell) {
        Vector3 origin = points[cell[0]];
        return points[cell[1]]
                .minus(origin)
                .cross(points[cell[2]].minus(origin))
                .dot(points[cell[3]].minus(origin));
    }
}
