package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Shape;
import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Loop;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A side, a fillet or a whole circle, with the body on its left and a parameter from 0 to 1 in proportion to length.
 *
 * @param centre null if it is straight
 * @param sweep the signed angle at the centre
 */
record BoundaryCurve(
        ComplexJet from,
        ComplexJet to,
        @Nullable ComplexJet centre,
        Jet sweep,
        @Nullable String edge) {
    ComplexJet at(Jet t) {
        return centre == null
                ? from.plus(to.minus(from).times(t))
                : centre.plus(from.minus(centre).times(ComplexJet.turn(sweep.times(t))));
    }

    ComplexJet at(double t) {
        return at(sweep.constant(t));
    }

    /** The parameter of the nearest point. */
    Jet nearest(ComplexJet point) {
        Jet t = centre == null
                ? point.minus(from).times(to.minus(from).inverse()).x()
                : at(0.5).minus(centre)
                        .angleTo(point.minus(centre))
                        .times(sweep.inverse())
                        .plus(0.5);
        return Math.abs(t.value() - 0.5) <= 0.5 + 1e-9 ? t : t.constant(t.value() > 0 ? 1 : 0);
    }

    double length() {
        return centre == null
                ? from.value().distance(to.value())
                : from.value().distance(centre.value()) * Math.abs(sweep.value());
    }

    boolean isCircle() {
        return Math.abs(sweep.value()) > 4;
    }

    BoundaryCurve reversed() {
        return new BoundaryCurve(to, from, centre, sweep.times(-1), edge);
    }

    /** The outline's pieces in order, and then each hole's. The drawing must be valid at this point. */
    static List<List<BoundaryCurve>> loops(Geometry.Drawn drawn, Jet[] variables) {
        return Stream.concat(Stream.of(drawn.outline()), drawn.holes().stream())
                .collect(
                        ArrayList::new,
                        (loops, shape) -> loops.add(loop(shape, variables, loops.isEmpty())),
                        List::addAll);
    }

    private static List<BoundaryCurve> loop(Shape shape, Jet[] variables, boolean outline) {
        List<BoundaryCurve> pieces = new ArrayList<>();
        if (shape instanceof Shape.Round round) {
            ComplexJet centre = position(round.centre(), variables);
            ComplexJet start = new ComplexJet(centre.x().plus(round.radius().jet(variables)), centre.y());
            pieces.add(new BoundaryCurve(start, start, centre, centre.x().constant(2 * Math.PI), round.edge()));
        } else {
            pieces = polygon(
                    shape instanceof Shape.Rectangle rectangle
                            ? rectangle.vertices(outline)
                            : ((Shape.Polygon) shape).vertices(),
                    variables);
        }
        Point origin = pieces.get(0).from.value();
        double area = 0;
        for (BoundaryCurve piece : pieces) {
            for (int k = 0; k < 4; k++) {
                area += piece.at(k / 4.0)
                        .value()
                        .minus(origin)
                        .cross(piece.at((k + 1) / 4.0).value().minus(origin));
            }
        }
        if (area > 0 != outline) {
            Collections.reverse(pieces);
            pieces.replaceAll(BoundaryCurve::reversed);
        }
        return pieces;
    }

    static ComplexJet position(Shape.Position position, Jet[] variables) {
        return new ComplexJet(position.x().jet(variables), position.y().jet(variables));
    }

    private static List<BoundaryCurve> polygon(List<Shape.Vertex> vertices, Jet[] variables) {
        List<ComplexJet> at = vertices.stream()
                .map(vertex -> position(vertex.at(), variables))
                .toList();
        double tolerance = Loop.RESOLUTION
                * Box.around(at.stream().map(ComplexJet::value).toList()).diagonal();
        int count =
                at.size() - (at.get(0).value().distance(at.get(at.size() - 1).value()) <= tolerance ? 1 : 0);
        Jet zero = at.get(0).x().constant(0);
        BoundaryCurve[] corners = new BoundaryCurve[count];
        for (int i = 0; i < count; i++) {
            int previous = (i + count - 1) % count;
            ComplexJet in = at.get(i).minus(at.get(previous)).unit();
            ComplexJet out = at.get((i + 1) % count).minus(at.get(i)).unit();
            Jet radius = vertices.get(i).fillet().jet(variables);
            Jet setback = radius.times(out.minus(in).length())
                    .times(out.plus(in).length().inverse());
            corners[i] = new BoundaryCurve(at.get(i), at.get(i), null, zero, null);
            if (setback.value() > tolerance) {
                Jet sweep = in.angleTo(out);
                ComplexJet end = at.get(i).plus(out.times(setback));
                String edge = vertices.get(i).edge();
                corners[i] = new BoundaryCurve(
                        at.get(i).minus(in.times(setback)),
                        end,
                        end.plus(out.left().times(radius.times(Math.signum(sweep.value())))),
                        sweep,
                        Objects.equals(edge, vertices.get(previous).edge()) ? edge : null);
            }
        }
        List<BoundaryCurve> pieces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            pieces.add(corners[i]);
            pieces.add(new BoundaryCurve(
                    corners[i].to,
                    corners[(i + 1) % count].from,
                    null,
                    zero,
                    vertices.get(i).edge()));
        }
        pieces.removeIf(piece -> piece.length() <= tolerance);
        return pieces;
    }
}
