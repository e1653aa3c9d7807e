package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.structure.Field;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The fields of a solved body: on the boundary from its traction and stretch, and inside by Somigliana's identity. */
final class BoundarySolution {
    /** The fields at one point. */
    record State(ElasticConstants material, ComplexJet displacement, Jet trace, ComplexJet deviator) {
        Jet read(Field field) {
            return material.read(field, displacement, trace, deviator);
        }
    }

    /** An element's position, displacement and q. */
    private record Fields(QuadraticInterpolant z, QuadraticInterpolant u, QuadraticInterpolant q) {}

    final BoundaryMesh boundary;
    private final ElasticConstants material;
    private final ComplexJet[] displacements;
    private final List<Fields> fields;

    BoundarySolution(BoundaryMesh boundary, ElasticConstants material, Jet[] data) {
        this.boundary = boundary;
        this.material = material;
        displacements = new ComplexJet[boundary.nodes.length];
        ComplexJet[] tractions = new ComplexJet[displacements.length];
        Arrays.setAll(displacements, node -> new ComplexJet(data[4 * node], data[4 * node + 1]));
        Arrays.setAll(tractions, node -> new ComplexJet(data[4 * node + 2], data[4 * node + 3]));
        fields = IntStream.range(0, boundary.size())
                .mapToObj(e -> new Fields(
                        QuadraticInterpolant.of(boundary.nodes, e),
                        QuadraticInterpolant.of(displacements, e),
                        QuadraticInterpolant.of(tractions, e)))
                .toList();
    }

    Jet constant(double value) {
        return material.kappa().constant(value);
    }

    /** The length of an element for each unit of its parameter. */
    Jet stretch(int element, double s) {
        return fields.get(element).z().slope(s).length();
    }

    State on(int element, Jet s) {
        Fields own = fields.get(element);
        ComplexJet traction = own.q()
                .at(s)
                .times(own.z().slope(s).inverse())
                .times(material.shear().times(2));
        Jet normal = traction.y().times(-1);
        ComplexJet tangent = slope(boundary.nodes, element, s);
        Jet strain = slope(displacements, element, s).times(tangent.inverse()).x();
        Jet along = strain.times(material.shear())
                .times(8)
                .minus(normal.times(material.kappa().plus(-3)))
                .times(material.kappa().plus(1).inverse());
        ComplexJet deviator = new ComplexJet(along.minus(normal), traction.x().times(-2))
                .times(tangent)
                .times(tangent.conjugate().inverse());
        return new State(material, own.u().at(s), along.plus(normal), deviator);
    }

    /** The slope of the quartic through an element and its nearer neighbour, which is far better than the element's own. */
    private ComplexJet slope(ComplexJet[] nodal, int element, Jet s) {
        BoundaryMesh.Span span = boundary.spans.get(element);
        List<ComplexJet> values =
                new ArrayList<>(List.of(nodal[3 * element], nodal[3 * element + 1], nodal[3 * element + 2]));
        double[] knots = {0, 0.5, 1, 0, 0};
        boolean ahead = boundary.continues(span.next()) && (s.value() > 0.5 + 1e-6 || !boundary.continues(element));
        if (ahead || boundary.continues(element)) {
            int other = ahead ? span.next() : span.previous();
            double width =
                    (boundary.spans.get(other).to() - boundary.spans.get(other).from()) / (span.to() - span.from());
            for (int k = 1; k <= 2; k++) {
                knots[2 + k] = ahead ? 1 + 0.5 * k * width : -0.5 * k * width;
                values.add(nodal[3 * other + (ahead ? k : 2 - k)]);
            }
        }
        int last = values.size() - 1;
        for (int level = 1; level <= last; level++) {
            for (int k = last; k >= level; k--) {
                values.set(k, values.get(k).minus(values.get(k - 1)).times(1 / (knots[k] - knots[k - level])));
            }
        }
        ComplexJet value = values.get(last);
        ComplexJet slope = value.times(0);
        for (int k = last - 1; k >= 0; k--) {
            slope = slope.times(s.plus(-knots[k])).plus(value);
            value = value.times(s.plus(-knots[k])).plus(values.get(k));
        }
        return slope;
    }

    /**
     * The integral of {@link Kelvin}'s F is π (κ + 1) times the displacement less that of a nearby node, and its
     * derivatives by the point and by its conjugate give the stress.
     */
    State inside(ComplexJet point, int nearestElement) {
        ComplexJet reference = displacements[3 * nearestElement + 1];
        Jet kappa = material.kappa();
        ComplexJet displacement = point.times(0);
        Jet trace = constant(0);
        ComplexJet deviator = displacement;
        SingularQuadrature rule = new SingularQuadrature();
        for (int e = 0; e < fields.size(); e++) {
            Point at = point.value();
            rule.apart(
                    boundary.nodes[3 * e].value().minus(at),
                    boundary.nodes[3 * e + 1].value().minus(at),
                    boundary.nodes[3 * e + 2].value().minus(at));
            for (int p = 0; p < rule.size; p++) {
                double s = rule.parameters[p];
                ComplexJet r = fields.get(e).z().at(s).minus(point);
                ComplexJet inverse = r.inverse();
                ComplexJet w = fields.get(e).z().slope(s).times(inverse);
                ComplexJet turn = r.times(inverse.conjugate());
                ComplexJet q = fields.get(e).q().at(s).times(rule.weights[p]);
                ComplexJet v = fields.get(e).u().at(s).minus(reference).times(rule.weights[p]);
                ComplexJet turnedQ = turn.times(q.conjugate());
                ComplexJet turnedV = turn.times(v.conjugate());
                ComplexJet iwv = w.times(v).left();
                ComplexJet mirrored = w.conjugate().times(v).left();
                Jet square = r.dot(r);
                double d = square.value();
                Jet log =
                        square.map(0.5 * FastMath.log(d / (boundary.scale * boundary.scale)), 0.5 / d, -0.5 / (d * d));
                displacement = displacement
                        .minus(q.times(log).plus(iwv.times(0.5)).times(kappa))
                        .plus(turnedQ.plus(mirrored).times(0.5))
                        .plus(turnedV.times(w.y()));
                trace = trace.plus(q.minus(iwv).dot(inverse.conjugate()));
                ComplexJet spin = new ComplexJet(w.y().times(3), w.x());
                deviator = deviator.plus(q.times(kappa)
                        .plus(turnedQ)
                        .plus(mirrored)
                        .plus(turnedV.times(spin))
                        .times(inverse.conjugate()));
            }
        }
        Jet factor = kappa.plus(1).times(Math.PI).inverse();
        Jet modulus = factor.times(material.shear());
        return new State(
                material,
                reference.plus(displacement.times(factor)),
                trace.times(modulus).times(4),
                deviator.times(modulus.times(2)));
    }
}
