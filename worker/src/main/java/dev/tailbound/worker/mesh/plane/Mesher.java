package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.Mesh.NONE;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.PlanarGraph;
import dev.tailbound.worker.geometry.PlanarGraph.Piece;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/**
 * Meshes a figure with triangles of about one size. It divides the figure's lines, seeds the inside with an equilateral
 * lattice, and lets {@link DelaunayRefiner} grade the mesh towards small features.
 */
public final class Mesher {
    /** The most triangles in any mesh. */
    public static final int MAX_TRIANGLES = 2_000_000;

    private static final int MAX_HALVINGS = 30;
    private static final int UNKNOWN = -2;

    private final PlanarGraph graph;
    private final double size;
    private final Box box;
    private final Triangulation work;

    /** For each piece, the parameters at which it is divided, and the vertices there. */
    private final List<double[]> divisions = new ArrayList<>();

    private final List<int[]> chains = new ArrayList<>();

    private Mesher(PlanarGraph graph, double size) {
        this.graph = graph;
        this.size = size;
        box = graph.figure().outline().box();
        work = new Triangulation(box);
    }

    /** Meshes {@code figure} with sides of about {@code size}, and shorter ones along arcs and near small features. */
    public static TriangleMesh mesh(Figure figure, double size) {
        Mesher mesher = new Mesher(new PlanarGraph(figure), size);
        requireFew(
                (area(figure) / (Math.sqrt(3) / 4 * size) + perimeter(figure)) / size,
                size,
                figure.outline().where());
        mesher.insertLines();
        mesher.findZones();
        mesher.seedLattice();
        new DelaunayRefiner(mesher.work, mesher.graph, size).refine();
        TriangleMesh mesh = CrackOpening.extract(mesher.work, mesher.graph);
        if (mesh.detachedCell() != NONE) {
            throw new InvalidInputException(
                    figure.cracks().get(figure.cracks().size() - 1).where(),
                    "the cracks cut the body into separate pieces");
        }
        return mesh;
    }

    /** A mesh of about so many triangles, and more where small features need them. */
    public static TriangleMesh withAbout(int triangles, Figure figure) {
        return mesh(figure, Math.sqrt(area(figure) / (triangles * Math.sqrt(3) / 4)));
    }

    /** Refuses a mesh size that is expected to give too many triangles. */
    public static void requireFew(double expected, double size, Location where) {
        if (!(expected <= MAX_TRIANGLES)) {
            throw new InvalidInputException(
                    where,
                    String.format(
                            Locale.ROOT,
                            "a mesh size of %s needs about %.2g triangles on this body, and the limit is %,d",
                            size,
                            expected,
                            MAX_TRIANGLES));
        }
    }

    /** The body's area, with each arc taken as two chords. */
    static double area(Figure figure) {
        Point origin = figure.outline().box().centre();
        double[] areas = figure.boundary().stream()
                .mapToDouble(loop -> loop.sides().stream()
                        .mapToDouble(side -> 0.5
                                * side.curve()
                                        .at(0.5)
                                        .minus(origin)
                                        .cross(side.curve()
                                                .to()
                                                .minus(side.curve().from())))
                        .sum())
                .toArray();
        return Math.abs(2 * areas[0] - Arrays.stream(areas).sum());
    }

    private static double perimeter(Figure figure) {
        return figure.outline().sides().stream()
                .mapToDouble(side -> side.curve().length())
                .sum();
    }

    private void insertLines() {
        int[] corners = graph.vertices().stream().mapToInt(this::insert).toArray();
        for (Piece piece : graph.pieces()) {
            double[] at = divide(piece);
            int[] chain = new int[at.length];
            chain[0] = corners[piece.from()];
            chain[at.length - 1] = corners[piece.to()];
            divisions.add(at);
            chains.add(chain);
        }
        // From coarse to fine: points taken in order along a line would each flip a whole fan of edges.
        int longest = chains.stream().mapToInt(chain -> chain.length).max().orElseThrow();
        for (int step = Integer.highestOneBit(longest); step > 0; step /= 2) {
            for (int p = 0; p < chains.size(); p++) {
                for (int k = step; k < chains.get(p).length - 1; k += 2 * step) {
                    chains.get(p)[k] =
                            insert(graph.pieces().get(p).curve().at(divisions.get(p)[k]));
                }
            }
        }
        for (int p = 0; p < chains.size(); p++) {
            for (int k = 1; k < chains.get(p).length; k++) {
                recover(
                        p,
                        chains.get(p)[k - 1],
                        chains.get(p)[k],
                        divisions.get(p)[k - 1],
                        divisions.get(p)[k],
                        0);
            }
        }
    }

    private int insert(Point point) {
        return work.insert(point, work.locate(point));
    }

    private double[] divide(Piece piece) {
        double parts = Math.max(piece.curve().length() / size, piece.mark().role() == BoundaryMark.Role.CRACK ? 2 : 1);
        if (piece.curve() instanceof Curve.Arc arc) {
            // The angle of a chord shrinks with the mesh size, so that small holes converge with the rest.
            double angle = Math.max(0.04, Math.min(0.2, 4 * size / box.diagonal()));
            parts = Math.max(parts, Math.abs(arc.sweep()) / angle);
        }
        int count = (int) Math.ceil(parts * (1 - 1e-9));
        List<Double> at = new ArrayList<>(List.of(0.0));
        for (int k = 0; k < count; k++) {
            addClearChords(piece, (double) k / count, (k + 1.0) / count, 0, at);
        }
        return at.stream().mapToDouble(t -> t).toArray();
    }

    /** Halves a chord of an arc while another line comes near enough to be cut by it. */
    private void addClearChords(Piece piece, double from, double to, int depth, List<Double> at) {
        if (depth < MAX_HALVINGS / 2
                && piece.curve() instanceof Curve.Arc arc
                && crowded(piece, new Curve.Arc(arc.circle(), arc.at(from), arc.at(to)))) {
            addClearChords(piece, from, 0.5 * (from + to), depth + 1, at);
            addClearChords(piece, 0.5 * (from + to), to, depth + 1, at);
        } else {
            at.add(to);
        }
    }

    private boolean crowded(Piece piece, Curve.Arc part) {
        Curve chord = new Curve.Segment(part.from(), part.to());
        Point middle = part.at(0.5);
        double margin = 8 * chord.distance(middle);
        for (Piece other : graph.pieces()) {
            Curve curve = other.curve();
            boolean far = curve.from().distance(middle) > curve.from().distance(curve.to()) + chord.length();
            if (far || other.equals(piece)) {
                continue;
            }
            boolean meets = other.from() == piece.from()
                    || other.from() == piece.to()
                    || other.to() == piece.from()
                    || other.to() == piece.to();
            if (meets
                    ? overtakes(part, curve) || overtakes(part.reversed(), curve)
                    : chord.distance(curve.at(curve.nearest(middle))) < margin) {
                return true;
            }
        }
        return false;
    }

    /** Whether a curve that starts or ends where an arc starts leaves between the arc and its chord, or nearly so. */
    private boolean overtakes(Curve arc, Curve other) {
        double turn = arc.tangent().angleTo(arc.to().minus(arc.from()));
        for (Curve leaving : List.of(other, other.reversed())) {
            double share = arc.tangent().angleTo(leaving.tangent()) / turn;
            if (leaving.from().distance(arc.from()) <= graph.figure().tolerance() && share > 1e-4 && share < 2.5) {
                return true;
            }
        }
        return false;
    }

    /** Makes a part of a piece out of edges, halving it until they appear, and notes the zones beside them. */
    private void recover(int p, int a, int b, double from, double to, int depth) {
        int side = work.side(a, b);
        if (side != NONE && work.piece[side] == NONE) {
            work.join(side, work.twin[side], p);
            return;
        }
        Point middle = graph.pieces().get(p).curve().at(0.5 * (from + to));
        if (depth == MAX_HALVINGS || side != NONE || a == b) {
            throw tooClose(middle);
        }
        int vertex = insert(middle);
        recover(p, a, vertex, from, 0.5 * (from + to), depth + 1);
        recover(p, vertex, b, 0.5 * (from + to), to, depth + 1);
    }

    private InvalidInputException tooClose(Point point) {
        return new InvalidInputException(
                graph.figure().outline().where(),
                "two lines of the geometry come too close to be meshed near " + point
                        + "; join them or move them apart");
    }

    /** Floods each face of the graph with the zone that its pieces name. */
    private void findZones() {
        Arrays.fill(work.zone, UNKNOWN);
        for (int seed = 0; seed < 3 * work.triangles; seed++) {
            if (work.piece[seed] == NONE) {
                continue;
            }
            Piece piece = graph.pieces().get(work.piece[seed]);
            int zone = piece.curve().nearest(work.start(seed)) < piece.curve().nearest(work.end(seed))
                    ? piece.left()
                    : piece.right();
            Deque<Integer> open = new ArrayDeque<>(List.of(seed / 3));
            while (!open.isEmpty()) {
                int triangle = open.pop();
                if (work.zone[triangle] == zone) {
                    continue;
                }
                if (work.zone[triangle] != UNKNOWN) {
                    throw tooClose(work.start(seed));
                }
                work.zone[triangle] = zone;
                for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
                    if (work.piece[side] == NONE && work.twin[side] != NONE) {
                        open.push(work.twin[side] / 3);
                    }
                }
            }
        }
    }

    private void seedLattice() {
        for (Point point : Lattice.inside(work, box, size)) {
            insert(point);
        }
    }
}
