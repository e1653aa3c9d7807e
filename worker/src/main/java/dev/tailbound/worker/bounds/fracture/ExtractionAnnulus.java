package dev.tailbound.worker.bounds.fracture;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.physics.ZonalFunction;
import dev.tailbound.worker.simplex.AlfeldSplit;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The ring about a crack's tip from which its stress intensity factors are extracted. It is as wide as it can be without
 * meeting another boundary, material or edge load, since a wider one gives tighter bounds.
 */
public final class ExtractionAnnulus {
    /** The inner radius over the outer. */
    private static final double INNER = 0.25;

    private final FunctionSpace space;
    private final TriangleMesh mesh;
    private final BoundaryValueProblem problem;
    private final Figure.Crack crack;
    private final Point direction;
    private final double outer;

    /** The regions in which the tip lies. */
    private final List<String> regions;

    private final ConstitutiveLaw law;

    /** For each zone, the thermal prestress of a unit rise, and that at the tip. */
    private final double[] expansions;

    private final double expansion;

    public ExtractionAnnulus(
            FunctionSpace space, MaterialField material, BoundaryValueProblem problem, Figure.Crack crack) {
        this.space = space;
        this.problem = problem;
        this.crack = crack;
        mesh = TriangleMesh.of(space.mesh());
        expansions = problem.heating() == null
                ? new double[mesh.zones().size()]
                : problem.heating().zones(mesh).stream()
                        .mapToDouble(zone -> zone.prestress()[0])
                        .toArray();
        direction = crack.to().minus(crack.from()).unit();
        double tolerance = 1e-7 * crack.from().distance(crack.to());
        double clear = Double.POSITIVE_INFINITY;
        List<Integer> faces = new ArrayList<>();
        for (int edge : mesh.facetsWhere(mark -> true)) {
            Point a = local(mesh.along(edge, 0));
            Point b = local(mesh.along(edge, 1));
            BoundaryMark mark = Objects.requireNonNull(mesh.mark(edge));
            if (mark.role() == BoundaryMark.Role.CRACK && behind(a, tolerance) && behind(b, tolerance)) {
                faces.add(edge);
            } else if (obstructs(material, edge, mark)) {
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
        if (Math.min(clear, length) <= 10 * tolerance) {
            throw new InvalidInputException(
                    crack.where(),
                    "crack '" + crack.name() + "' has no stress intensity factor: its tip " + crack.to()
                            + " lies on another crack, a loaded edge or the border between two materials");
        }
        regions = mesh.zones().get(mesh.zone(mesh.firstCell(faces.get(0))));
        outer = smoothRadius(Math.min(clear, length));
        law = material.law(mesh.firstCell(faces.get(0)));
        expansion = expansions[mesh.zone(mesh.firstCell(faces.get(0)))];
    }

    /** Whether a point is on the crack's line behind its tip, up to an angle of round-off. */
    private static boolean behind(Point point, double tolerance) {
        return point.x() <= tolerance && Math.abs(point.y()) <= tolerance - 1e-9 * point.x();
    }

    private boolean obstructs(MaterialField material, int edge, BoundaryMark mark) {
        return mark.role() != BoundaryMark.Role.INNER
                || !Arrays.equals(
                        material.law(mesh.firstCell(edge)).stiffness(),
                        material.law(mesh.secondCell(edge)).stiffness())
                || expansions[mesh.zone(mesh.firstCell(edge))] != expansions[mesh.zone(mesh.secondCell(edge))]
                || (isZonal() && mesh.zone(mesh.firstCell(edge)) != mesh.zone(mesh.secondCell(edge)))
                || problem.conditions().stream()
                        .anyMatch(condition -> mark.names().contains(condition.boundary()));
    }

    private boolean isZonal() {
        return problem.sources().stream().anyMatch(source -> source.value() instanceof ZonalFunction)
                || (problem.heating() != null && problem.heating().rise() instanceof ZonalFunction);
    }

    private Point local(Point point) {
        Point offset = point.minus(crack.to());
        return new Point(direction.dot(offset), direction.cross(offset));
    }

    /** K_I if {@code opening}, and else K_II. */
    public QuantityOfInterest intensity(boolean opening) {
        return intensity(opening, 0);
    }

    /** The largest of a radius and some of its halves within which the body forces and the heating are close to polynomials. */
    private double smoothRadius(double clear) {
        double radius = clear;
        for (int halvings = 0;
                halvings < 6 && roughness(forces(), radius, true) + roughness(rise(), radius, true) > 1e-7;
                halvings++) {
            radius /= 2;
        }
        return radius;
    }

    private List<SpatialFunction> forces() {
        return problem.sources().stream()
                .map(source -> source.value().in(regions))
                .toList();
    }

    private List<SpatialFunction> rise() {
        return problem.heating() == null
                ? List.of()
                : List.of(problem.heating().rise().in(regions));
    }

    /** Bounds the distance of some functions from polynomials within a radius of the tip, or that over their size. */
    private double roughness(List<SpatialFunction> functions, double radius, boolean relative) {
        double sum = 0;
        for (SpatialFunction function : functions) {
            if (function.degree() > LocalBehaviour.TAYLOR_DEGREE) {
                Vector3[] around = Stream.of(new Point(0, 2), new Point(-Math.sqrt(3), -1), new Point(Math.sqrt(3), -1))
                        .map(corner -> Vector3.of(crack.to().plus(corner.times(radius))))
                        .toArray(Vector3[]::new);
                LocalBehaviour behaviour = function.on(around, 0);
                double distance =
                        Math.min(behaviour.remainder(), 2 * behaviour.range().halfWidth());
                sum += relative && distance > 0 && Double.isFinite(distance)
                        ? distance / behaviour.range().magnitude()
                        : distance;
            }
        }
        return sum;
    }

    /** By rules that have {@code extra} more points in each direction, which may be negative. */
    private QuantityOfInterest intensity(boolean opening, int extra) {
        int degree = problem.stressDegree(space.order());
        WilliamsExtractor extractor = new WilliamsExtractor(law, opening, INNER * outer, outer);
        Projector projector = new Projector(extractor, degree, extra);
        LinearForm form = new LinearForm(space);
        // The weight function is below r^-½, whose integral over the disc is 4π/3 times the radius to the 3/2.
        // That of its divergence is below four times as much over the radius.
        double roughness =
                roughness(forces(), outer, false) + 4 * Math.abs(expansion) / outer * roughness(rise(), outer, false);
        double unseen = Double.isFinite(roughness) ? 2 * roughness * 4 * Math.PI / 3 * outer * Math.sqrt(outer) : 0;
        for (int t = 0; t < mesh.cells(); t++) {
            Point[] corners = {local(mesh.inside(t, 0, 0)), local(mesh.inside(t, 1, 0)), local(mesh.inside(t, 0, 1))};
            if (corners[0].length() < outer + corners[0].distance(corners[1]) + corners[0].distance(corners[2])) {
                projector.project(t, corners, form);
            }
        }
        return new QuantityOfInterest(
                form, sourceWork(extractor, extra), () -> intensity(opening, degree > 1 ? -1 : 1), unseen);
    }

    /** ∫ f · φv + σ_thermal : ε(φv) over the disc, with r = t² to take out the singularity. */
    private double sourceWork(WilliamsExtractor extractor, int extra) {
        double work = 0;
        Quadrature around = Quadrature.line(40 + 8 * extra);
        Quadrature along = Quadrature.line(16 + 4 * extra);
        double[] roots = {0, Math.sqrt(INNER * outer), Math.sqrt(outer)};
        List<SpatialFunction> forces = forces();
        List<SpatialFunction> rise = rise();
        if (forces.size() + rise.size() > 0) {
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
                    Vector3 at = Vector3.of(crack.to().plus(ray.times(root * root)));
                    for (int k = 0; k < forces.size(); k++) {
                        work += weight
                                * forces.get(k).at(at)
                                * (problem.sources().get(k).component() == 0 ? v.x() : v.y());
                    }
                    if (problem.heating() != null) {
                        work += weight * expansion * rise.get(0).at(at) * extractor.dilatation(cos, sin, root * root);
                    }
                }
            }
        }
        return work;
    }

    /** Projects the prestress onto polynomials on each third of a triangle, and measures what that misses. */
    private final class Projector {
        private final WilliamsExtractor extractor;
        private final int degree;
        private final int count;
        private final AnnulusQuadrature rule;
        private final double[] polynomials;
        private final double[] missed = new double[3];
        private double[] values = new double[0];
        private double[] table = new double[0];

        Projector(WilliamsExtractor extractor, int degree, int extra) {
            this.extractor = extractor;
            this.degree = degree;
            count = OrthonormalBasis.TRIANGLE.count(degree);
            rule = new AnnulusQuadrature(INNER * outer, outer, degree + extra);
            polynomials = new double[count];
        }

        void project(int triangle, Point[] corners, LinearForm form) {
            Point centroid = corners[0].plus(corners[1]).plus(corners[2]).times(1.0 / 3);
            double[] field = new double[3 * AlfeldSplit.TRIANGLE.count(degree)];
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
                OrthonormalBasis.TRIANGLE.evaluate(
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
