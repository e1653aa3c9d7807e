package dev.tailbound.worker.bounds;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.worker.basis.Orthonormal;
import dev.tailbound.worker.basis.Quadrature;
import dev.tailbound.worker.basis.Thirds;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Load;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Problem;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Mark;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The ring about a crack's tip from which its stress intensity factors are extracted. It is as wide as it can be without
 * meeting another boundary, material or edge load, since a wider one gives tighter bounds.
 */
public final class Crown {
    /** The inner radius over the outer. */
    private static final double INNER = 0.25;

    private final Space space;
    private final Mesh mesh;
    private final Problem problem;
    private final Figure.Crack crack;
    private final Point direction;
    private final double outer;
    private final Law law;

    public Crown(Space space, Medium medium, Problem problem, Figure.Crack crack) {
        this.space = space;
        this.problem = problem;
        this.crack = crack;
        mesh = space.mesh();
        direction = crack.to().minus(crack.from()).unit();
        double tolerance = 1e-7 * crack.from().distance(crack.to());
        double clear = Double.POSITIVE_INFINITY;
        List<Integer> faces = new ArrayList<>();
        for (int edge : mesh.edgesWhere(mark -> true)) {
            Point a = local(mesh.along(edge, 0));
            Point b = local(mesh.along(edge, 1));
            Mark mark = Objects.requireNonNull(mesh.mark(edge));
            if (mark.role() == Mark.Role.CRACK && behind(a, tolerance) && behind(b, tolerance)) {
                faces.add(edge);
            } else if (obstructs(medium, edge, mark)) {
                clear = Math.min(clear, new Curve.Segment(a, b).distance(new Point(0, 0)));
            }
        }
        faces.sort(Comparator.comparingDouble(edge -> -Math.max(
                local(mesh.along(edge, 0)).x(), local(mesh.along(edge, 1)).x())));
        double length = 0;
        for (int edge : faces) {
            double a = -local(mesh.along(edge, 0)).x();
            double b = -local(mesh.along(edge, 1)).x();
            length = Math.min(a, b) <= length + tolerance ? Math.max(length, Math.max(a, b)) : length;
        }
        outer = Math.min(clear, length);
        if (outer <= 10 * tolerance) {
            throw new InvalidInputException(
                    crack.where(),
                    "crack '" + crack.name() + "' has no stress intensity factor: its tip " + crack.to()
                            + " lies on another crack, a loaded edge or the border between two materials");
        }
        law = medium.law(mesh.firstSide(faces.get(0)) / 3);
    }

    /** Whether a point is on the crack's line behind its tip, up to an angle of round-off. */
    private static boolean behind(Point point, double tolerance) {
        return point.x() <= tolerance && Math.abs(point.y()) <= tolerance - 1e-9 * point.x();
    }

    private boolean obstructs(Medium medium, int edge, Mark mark) {
        return mark.role() != Mark.Role.INNER
                || !Arrays.equals(
                        medium.law(mesh.firstSide(edge) / 3).stiffness(),
                        medium.law(mesh.secondSide(edge) / 3).stiffness())
                || problem.conditions().stream()
                        .anyMatch(condition -> mark.names().contains(condition.edge()));
    }

    private Point local(Point point) {
        Point offset = point.minus(crack.to());
        return new Point(direction.dot(offset), direction.cross(offset));
    }

    /** K_I if {@code opening}, and else K_II. */
    public Goal intensity(boolean opening) {
        int degree = Math.max(problem.edgeDegree(space.order()), problem.sourceDegree() + 1);
        Extractor extractor = new Extractor(law, opening, INNER * outer, outer);
        Projector projector = new Projector(extractor, degree);
        Load form = new Load(space);
        for (int t = 0; t < mesh.triangles(); t++) {
            Point[] corners = {local(mesh.inside(t, 0, 0)), local(mesh.inside(t, 1, 0)), local(mesh.inside(t, 0, 1))};
            if (corners[0].length() < outer + corners[0].distance(corners[1]) + corners[0].distance(corners[2])) {
                projector.project(t, corners, form);
            }
        }
        return new Goal(form, sourceWork(extractor));
    }

    /** ∫ f · φv over the disc, with r = t² to take out the singularity. */
    private double sourceWork(Extractor extractor) {
        double work = 0;
        Quadrature around = Quadrature.line(40);
        Quadrature along = Quadrature.line(16);
        double[] roots = {0, Math.sqrt(INNER * outer), Math.sqrt(outer)};
        for (Problem.Source source : problem.sources()) {
            for (int p = 0; p < around.size(); p++) {
                double angle = Math.PI * (2 * around.xi()[p] - 1);
                double cos = StrictMath.cos(angle);
                double sin = StrictMath.sin(angle);
                Point ray = direction.times(cos).plus(direction.left().times(sin));
                for (int q = 0; q < 2 * along.size(); q++) {
                    double span = roots[q % 2 + 1] - roots[q % 2];
                    double root = roots[q % 2] + span * along.xi()[q / 2];
                    double[] polar = extractor.weight(cos, sin, root * root);
                    Point v = ray.times(polar[0]).plus(ray.left().times(polar[1]));
                    double weight =
                            4 * Math.PI * around.weight()[p] * along.weight()[q / 2] * span * root * root * root;
                    work += weight
                            * source.value().at(crack.to().plus(ray.times(root * root)))
                            * (source.component() == 0 ? v.x() : v.y());
                }
            }
        }
        return work;
    }

    /** Projects the prestress onto polynomials on each third of a triangle, and measures what that misses. */
    private final class Projector {
        private final Extractor extractor;
        private final int degree;
        private final int count;
        private final CrownRule rule;
        private final double[] polynomials;
        private final double[] missed = new double[3];
        private double[] values = new double[0];
        private double[] table = new double[0];

        Projector(Extractor extractor, int degree) {
            this.extractor = extractor;
            this.degree = degree;
            count = Orthonormal.TRIANGLE.count(degree);
            rule = new CrownRule(INNER * outer, outer, degree);
            polynomials = new double[count];
        }

        void project(int triangle, Point[] corners, Load form) {
            Point centroid = corners[0].plus(corners[1]).plus(corners[2]).times(1.0 / 3);
            double[] field = new double[3 * Thirds.count(degree)];
            double remainder = 0;
            int points = 0;
            for (int third = 0; third < 3; third++) {
                Point[] part = {corners[third], corners[(third + 1) % 3], centroid};
                boolean within = rule.cover(part);
                if (rule.size > 0) {
                    points += rule.size;
                    remainder += projectThird(part, third, within, field);
                }
            }
            if (points > 0) {
                form.setPrestress(triangle, field, remainder);
            }
        }

        private double projectThird(Point[] part, int third, boolean within, double[] field) {
            if (values.length < 3 * rule.size) {
                values = new double[6 * rule.size];
                table = new double[2 * rule.size * count];
            }
            Point first = part[1].minus(part[0]);
            Point second = part[2].minus(part[0]);
            double area = 0.5 * first.cross(second);
            double inverse = 0.5 / area;
            double total = 0;
            for (int p = 0; p < rule.size; p++) {
                Point offset = new Point(rule.points[3 * p], rule.points[3 * p + 1]).minus(part[0]);
                Orthonormal.TRIANGLE.evaluate(
                        degree, offset.cross(second) * inverse, first.cross(offset) * inverse, polynomials);
                extractor.stress(rule.points[3 * p], rule.points[3 * p + 1], direction.x(), direction.y(), missed, 0);
                total += rule.points[3 * p + 2] * law.product(missed, missed, 3);
                System.arraycopy(missed, 0, values, 3 * p, 3);
                for (int n = 0, at = 3 * third; n < count; n++, at += 9) {
                    table[p * count + n] = polynomials[n];
                    double weight = 2 * inverse * rule.points[3 * p + 2] * polynomials[n];
                    field[at] += weight * missed[0];
                    field[at + 1] += weight * missed[1];
                    field[at + 2] += weight * missed[2];
                }
            }
            return within ? remainderAtPoints(third, field) : remainderByPythagoras(third, field, total, area);
        }

        /** Where the prestress is smooth, the remainder is too small to be found as a difference of squares. */
        private double remainderAtPoints(int third, double[] field) {
            double remainder = 0;
            for (int p = 0; p < rule.size; p++) {
                System.arraycopy(values, 3 * p, missed, 0, 3);
                for (int n = 0, at = 3 * third; n < count; n++, at += 9) {
                    missed[0] -= table[p * count + n] * field[at];
                    missed[1] -= table[p * count + n] * field[at + 1];
                    missed[2] -= table[p * count + n] * field[at + 2];
                }
                remainder += rule.points[3 * p + 2] * law.product(missed, missed, 3);
            }
            return remainder;
        }

        private double remainderByPythagoras(int third, double[] field, double total, double area) {
            double remainder = total;
            for (int n = 0; n < count; n++) {
                System.arraycopy(field, 9 * n + 3 * third, missed, 0, 3);
                remainder -= area * law.product(missed, missed, 3);
            }
            return Math.abs(remainder);
        }
    }
}
