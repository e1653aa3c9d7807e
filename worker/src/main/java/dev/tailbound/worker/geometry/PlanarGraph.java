package dev.tailbound.worker.geometry;

import dev.tailbound.common.fault.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A figure's lines, cut wherever they meet and merged where they coincide, without the parts outside the body. */
public final class PlanarGraph {
    /** The zone of whatever is not in the body. */
    public static final int OUTSIDE = -1;

    /** A line between two vertices that meets no other on the way, and the zones on its two sides. */
    public record Piece(int from, int to, Curve curve, BoundaryMark mark, int left, int right) {}

    /** A curve of a loop or of a crack, or a further line. */
    private record Stroke(
            Curve curve,
            BoundaryMark.Role role,
            @Nullable String edge,
            @Nullable Loop loop,
            Figure.@Nullable Crack crack) {}

    /** Two vertices in ascending order, and the number of the midpoint that tells apart the lines between them. */
    private record Span(int from, int to, int middle) {}

    /** A stroke that runs along a span, in its direction or against it. */
    private record Cover(Stroke stroke, boolean forward) {}

    private final Figure figure;
    private final double tolerance;
    private final PointSet vertices;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<List<String>> zones = new ArrayList<>();

    public PlanarGraph(Figure figure) {
        this.figure = figure;
        tolerance = figure.tolerance();
        vertices = new PointSet(figure);
        List<Stroke> strokes = strokes();
        PointSet nodes = new PointSet(figure);
        for (int i = 0; i < strokes.size(); i++) {
            Curve curve = strokes.get(i).curve();
            nodes.add(curve.from());
            nodes.add(curve.to());
            for (Stroke other : strokes.subList(0, i)) {
                Contacts.of(other.curve(), curve, tolerance).forEach(point -> nodes.add(point));
            }
        }
        PointSet middles = new PointSet(figure);
        Map<Span, List<Cover>> spans = new LinkedHashMap<>();
        for (Stroke stroke : strokes) {
            Curve curve = stroke.curve();
            List<Integer> along = IntStream.range(0, nodes.size())
                    .filter(n -> curve.distance(nodes.get(n)) <= 2 * tolerance)
                    .boxed()
                    .sorted(Comparator.comparingDouble(n -> curve.nearest(nodes.get(n))))
                    .toList();
            for (int k = 1; k < along.size(); k++) {
                int a = along.get(k - 1);
                int b = along.get(k);
                int middle = middles.add(part(curve, nodes.get(a), nodes.get(b)).at(0.5));
                spans.computeIfAbsent(new Span(Math.min(a, b), Math.max(a, b), middle), span -> new ArrayList<>())
                        .add(new Cover(stroke, a < b));
            }
        }
        spans.forEach((span, covers) -> addPiece(nodes.get(span.from()), nodes.get(span.to()), covers));
        requireTipsAndRegionsInside();
    }

    public Figure figure() {
        return figure;
    }

    public List<Point> vertices() {
        return vertices.all();
    }

    public List<Piece> pieces() {
        return pieces;
    }

    /** For each zone, the names of the regions that it lies in. */
    public List<List<String>> zones() {
        return zones;
    }

    private List<Stroke> strokes() {
        List<Stroke> strokes = new ArrayList<>();
        addStrokes(figure.outline(), BoundaryMark.Role.OUTLINE, strokes);
        figure.holes().forEach(hole -> addStrokes(hole, BoundaryMark.Role.HOLE, strokes));
        for (Figure.Crack crack : figure.cracks()) {
            strokes.add(new Stroke(
                    new Curve.Segment(crack.from(), crack.to()), BoundaryMark.Role.CRACK, null, null, crack));
        }
        figure.regions().forEach(region -> addStrokes(region.loop(), BoundaryMark.Role.INNER, strokes));
        figure.lines().forEach(line -> strokes.add(new Stroke(line, BoundaryMark.Role.INNER, null, null, null)));
        return strokes;
    }

    private static void addStrokes(Loop loop, BoundaryMark.Role role, List<Stroke> strokes) {
        loop.sides().forEach(side -> strokes.add(new Stroke(side.curve(), role, side.edge(), loop, null)));
    }

    private static Curve part(Curve curve, Point from, Point to) {
        return curve instanceof Curve.Arc arc ? new Curve.Arc(arc.circle(), from, to) : new Curve.Segment(from, to);
    }

    private void addPiece(Point from, Point to, List<Cover> covers) {
        Stroke first = covers.get(0).stroke();
        Curve curve = part(first.curve(), from, to);
        Point middle = curve.at(0.5);
        int left = zone(middle, covers, true);
        int right = zone(middle, covers, false);
        for (Cover cover : covers) {
            Figure.Crack crack = cover.stroke().crack();
            if (crack != null && (left == OUTSIDE || right == OUTSIDE)) {
                String fault = left == right ? "' leaves the body between " : "' runs along the boundary between ";
                throw new InvalidInputException(crack.where(), "crack '" + crack.name() + fault + from + " and " + to);
            }
        }
        if (left != OUTSIDE || right != OUTSIDE) {
            List<String> names = covers.stream()
                    .map(cover -> cover.stroke().edge())
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            BoundaryMark mark =
                    new BoundaryMark(first.role(), names, curve instanceof Curve.Arc arc ? arc.circle() : null);
            pieces.add(new Piece(vertices.add(from), vertices.add(to), curve, mark, left, right));
        }
    }

    private int zone(Point middle, List<Cover> covers, boolean left) {
        if (!inside(figure.outline(), middle, covers, left)
                || figure.holes().stream().anyMatch(hole -> inside(hole, middle, covers, left))) {
            return OUTSIDE;
        }
        List<String> names = figure.regions().stream()
                .filter(region -> inside(region.loop(), middle, covers, left))
                .map(Figure.Region::name)
                .toList();
        if (!zones.contains(names)) {
            zones.add(names);
        }
        return zones.indexOf(names);
    }

    /** A loop has its inside on its left; one that is elsewhere has both sides of the span in, or both out. */
    private static boolean inside(Loop loop, Point middle, List<Cover> covers, boolean left) {
        for (Cover cover : covers) {
            if (loop.equals(cover.stroke().loop())) {
                return cover.forward() == left;
            }
        }
        return loop.encloses(middle);
    }

    private void requireTipsAndRegionsInside() {
        for (Figure.Crack crack : figure.cracks()) {
            if (figure.clearance(crack.to()) <= 2 * tolerance) {
                throw new InvalidInputException(
                        crack.where(),
                        "crack '" + crack.name() + "' has its tip " + crack.to()
                                + " on the boundary; 'to' is the tip and must be inside the body");
            }
        }
        for (Figure.Region region : figure.regions()) {
            if (zones.stream().noneMatch(zone -> zone.contains(region.name()))) {
                throw new InvalidInputException(
                        region.loop().where(), region.loop().label() + " lies wholly outside the body");
            }
        }
    }
}
