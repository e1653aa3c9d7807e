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
record Piece(
        Planar from,
        Planar to,
        @Nullable Planar centre,
        Jet sweep,
        @Nullable String edge) {
    Planar at(Jet t) {
        return centre == null
                ? from.plus(to.minus(from).times(t))
                : centre.plus(from.minus(centre).times(Planar.turn(sweep.times(t))));
    }

    Planar at(double t) {
        return at(sweep.constant(t));
    }

    /** The parameter of the nearest point. */
    Jet nearest(Planar point) {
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

    Piece reversed() {
        return new Piece(to, from, centre, sweep.times(-1), edge);
    }

    /** The outline's pieces in order, and then each hole's. The drawing must be valid at this point. */
    static List<List<Piece>> loops(Geometry.Drawn drawn, Jet[] variables) {
        return Stream.concat(Stream.of(drawn.outline()), drawn.holes().stream())
                .collect(
                        ArrayList::new,
                        (loops, shape) -> loops.add(loop(shape, variables, loops.isEmpty())),
                        List::addAll);
    }

    private static List<Piece> loop(Shape shape, Jet[] variables, boolean outline) {
        List<Piece> pieces = new ArrayList<>();
        if (shape instanceof Shape.Round round) {
            Planar centre = position(round.centre(), variables);
            Planar start = new Planar(centre.x().plus(round.radius().jet(variables)), centre.y());
            pieces.add(new Piece(start, start, centre, centre.x().constant(2 * Math.PI), round.edge()));
        } else {
            pieces = polygon(
                    shape instanceof Shape.Rectangle rectangle
                            ? rectangle.vertices(outline)
                            : ((Shape.Polygon) shape).vertices(),
                    variables);
        }
        Point origin = pieces.get(0).from.value();
        double area = 0;
        for (Piece piece : pieces) {
            for (int k = 0; k < 4; k++) {
                area += piece.at(k / 4.0)
                        .value()
                        .minus(origin)
                        .cross(piece.at((k + 1) / 4.0).value().minus(origin));
            }
        }
        if (area > 0 != outline) {
            Collections.reverse(pieces);
            pieces.replaceAll(Piece::reversed);
        }
        return pieces;
    }

    static Planar position(Shape.Position position, Jet[] variables) {
        return new Planar(position.x().jet(variables), position.y().jet(variables));
    }

    private static List<Piece> polygon(List<Shape.Vertex> vertices, Jet[] variables) {
        List<Planar> at = vertices.stream()
                .map(vertex -> position(vertex.at(), variables))
                .toList();
        double tolerance = Loop.RESOLUTION
                * Box.around(at.stream().map(Planar::value).toList()).diagonal();
        int count =
                at.size() - (at.get(0).value().distance(at.get(at.size() - 1).value()) <= tolerance ? 1 : 0);
        Jet zero = at.get(0).x().constant(0);
        Piece[] corners = new Piece[count];
        for (int i = 0; i < count; i++) {
            int previous = (i + count - 1) % count;
            Planar in = at.get(i).minus(at.get(previous)).unit();
            Planar out = at.get((i + 1) % count).minus(at.get(i)).unit();
            Jet radius = vertices.get(i).fillet().jet(variables);
            Jet setback = radius.times(out.minus(in).length())
                    .times(out.plus(in).length().inverse());
            corners[i] = new Piece(at.get(i), at.get(i), null, zero, null);
            if (setback.value() > tolerance) {
                Jet sweep = in.angleTo(out);
                Planar end = at.get(i).plus(out.times(setback));
                String edge = vertices.get(i).edge();
                corners[i] = new Piece(
                        at.get(i).minus(in.times(setback)),
                        end,
                        end.plus(out.left().times(radius.times(Math.signum(sweep.value())))),
                        sweep,
                        Objects.equals(edge, vertices.get(previous).edge()) ? edge : null);
            }
        }
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            pieces.add(corners[i]);
            pieces.add(new Piece(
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
