package dev.tailbound.worker.cascade;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.physics.StressTensor;
import java.util.Arrays;

/**
 * Bounds an output from the bounds on its functionals. A criterion of a mean stress tensor is convex or concave, so it lies on one side
 * of its tangent, and on the other side within its values at the corners of a box, in which the tangent takes the place of one
 * component. The other components then count to second order only. Not thread-safe.
 */
final class Gauges {
    /** No criterion changes by more than this times the change of one component. */
    private static final double STEEPEST = 2;

    private final ReducedSolver solver;
    private final double[] tensor = new double[6];
    private final double[] radii = new double[6];
    private final double[] corner = new double[6];
    private double[] ceilings = new double[0];
    private double norm;

    Gauges(ReducedSolver solver) {
        this.solver = solver;
    }

    /** The energy norm of the functional that decided the last enclosure. */
    double norm() {
        return norm;
    }

    Interval enclose(AffineForm.Gauge gauge) {
        int best = 0;
        if (gauge.centres() > 1) {
            ceilings = ceilings.length < gauge.centres() ? new double[gauge.centres()] : ceilings;
            double top = Double.NEGATIVE_INFINITY;
            for (int centre = 0; centre < gauge.centres(); centre++) {
                read(gauge, centre);
                double value = StressTensor.value(gauge.field(), tensor);
                ceilings[centre] = value + STEEPEST * Vectors.sum(radii);
                best = value > top ? centre : best;
                top = Math.max(top, value);
            }
        }
        Interval bounds = enclose(gauge, best);
        double decisive = norm;
        for (int centre = 0; centre < gauge.centres(); centre++) {
            if (centre != best && !(ceilings[centre] <= bounds.upper())) {
                Interval rival = enclose(gauge, centre);
                bounds = new Interval(Math.max(bounds.lower(), rival.lower()), Math.max(bounds.upper(), rival.upper()));
            }
        }
        norm = decisive;
        return bounds;
    }

    private void read(AffineForm.Gauge gauge, int centre) {
        Arrays.fill(tensor, 0);
        Arrays.fill(radii, 0);
        int width = gauge.components().size();
        for (int c = 0, k = gauge.first() + centre * width; c < width; c++, k++) {
            tensor[gauge.components().get(c)] = solver.middle(k);
            radii[gauge.components().get(c)] =
                    solver.halfWidth(solver.difference(k, k), solver.norm(k), solver.remainder(k));
        }
    }

    private Interval enclose(AffineForm.Gauge gauge, int centre) {
        read(gauge, centre);
        int width = gauge.components().size();
        int first = gauge.first() + centre * width;
        if (gauge.field().kind() != Field.Kind.CRITERION) {
            norm = solver.norm(first);
            return Interval.around(
                    tensor[gauge.components().get(0)], radii[gauge.components().get(0)]);
        }
        // A criterion's components are the leading ones of the tensor.
        double[] tangent = StressTensor.gradient(gauge.field(), tensor);
        double squared = 0;
        double missed = 0;
        int pivot = 0;
        norm = 0;
        for (int c = 0; c < width; c++) {
            for (int d = 0; d <= c; d++) {
                squared += (c == d ? 1 : 2) * tangent[c] * tangent[d] * solver.difference(first + c, first + d);
            }
            norm += Math.abs(tangent[c]) * solver.norm(first + c);
            missed += Math.abs(tangent[c]) * solver.remainder(first + c);
            pivot = Math.abs(tangent[c]) > Math.abs(tangent[pivot]) ? c : pivot;
        }
        double value = Vectors.dot(tangent, tensor);
        double radius = solver.halfWidth(squared, norm, missed);
        double lower = value - radius;
        double upper = value + radius;
        for (int signs = 0; signs < 1 << width; signs++) {
            for (int c = 0; c < corner.length; c++) {
                corner[c] = tensor[c] + ((signs >> c & 1) == 1 ? radii[c] : -radii[c]);
            }
            // In plane stress a principal stress may be σ_zz, which is 0 and has no tangent in the plane.
            if (tangent[pivot] != 0) {
                corner[pivot] += (value + ((signs >> pivot & 1) == 1 ? radius : -radius) - Vectors.dot(tangent, corner))
                        / tangent[pivot];
            }
            double there = StressTensor.value(gauge.field(), corner);
            lower = Math.min(lower, there);
            upper = Math.max(upper, there);
        }
        return new Interval(lower, upper);
    }
}
