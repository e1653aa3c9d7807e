package dev.tailbound.worker.assembly;

import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.simplex.Simplex;
import dev.tailbound.worker.simplex.Subsimplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Divides patches into pieces on which a function can be integrated, and bounds what the integration then misses. It
 * looks at the function's {@link LocalBehaviour} alone. A straight border between two branches is cut out exactly. A
 * curved one is enclosed in a thin strip. The pieces with the largest bounds are halved, within a budget of work.
 */
final class LoadPartition {
    /** The highest degree that is integrated exactly. */
    static final int EXACT_DEGREE = 12;

    /** The bound that is aimed at, over the integral of the function's magnitude. */
    private static final double TOLERANCE = 1e-7;

    private static final int HALVINGS = 4000;
    private static final int MAX_CUTS = 200_000;

    /**
     * A part of a patch.
     *
     * @param degree that of the polynomials which a rule must integrate on it
     * @param error bounds the integral of the distance between the function and such a polynomial
     */
    record Piece(int patch, Subsimplex shape, int degree, double error) {}

    /** A piece that may be divided further. {@code error} is what is expected once its strip is cut out, if it has one. */
    private record Open(
            int patch, Subsimplex shape, LocalBehaviour behaviour, double error, boolean strip, double mass) {}

    private final Simplex simplex;
    private final List<Patch> patches;
    private final SpatialFunction function;
    private final List<Piece> pieces = new ArrayList<>();
    private final PriorityQueue<Open> queue =
            new PriorityQueue<>(Comparator.comparingDouble((Open open) -> -open.error())
                    .thenComparingDouble(open -> -open.shape().share()));

    /** A lower bound on the integral of the function's magnitude. */
    private double mass;

    private int cuts;

    /** Whether a piece with an infinite range is given an estimate, so that it does not take the whole budget. */
    private boolean estimating;

    private LoadPartition(Simplex simplex, List<Patch> patches, SpatialFunction function) {
        this.simplex = simplex;
        this.patches = patches;
        this.function = function;
    }

    /** The pieces of each patch in turn. */
    static List<Piece> of(Simplex simplex, List<Patch> patches, SpatialFunction function) {
        LoadPartition partition = new LoadPartition(simplex, patches, function);
        for (int patch = 0; patch < patches.size(); patch++) {
            partition.examine(patch, Subsimplex.whole(simplex), true);
        }
        int budget = HALVINGS + 2 * patches.size();
        partition.halve(budget / 4);
        partition.estimating = true;
        partition.redo(open -> Double.isInfinite(open.error()), open -> List.of(open.shape()), true);
        // The parts beside a strip may meet a second border, which the later round resolves.
        for (int share : new int[] {2, 4}) {
            partition.halve(budget / share);
            partition.redo(Open::strip, LoadPartition::cutStrip, false);
        }
        for (Open open : partition.queue) {
            partition.pieces.add(new Piece(
                    open.patch(),
                    open.shape(),
                    open.behaviour().border() == null ? LocalBehaviour.TAYLOR_DEGREE : 0,
                    open.error()));
        }
        partition.pieces.sort(Comparator.comparingInt(Piece::patch));
        return partition.pieces;
    }

    private void halve(int budget) {
        for (int left = budget;
                left > 0 && !queue.isEmpty() && queue.element().error() * queue.size() > TOLERANCE * mass;
                left--) {
            Open open = queue.remove();
            mass -= open.mass();
            Vector3[] corners = corners(open.patch(), open.shape());
            int longest = 0;
            for (int edge = 1; edge < simplex.edges(); edge++) {
                longest = length(corners, edge) > length(corners, longest) ? edge : longest;
            }
            if (length(corners, longest) < 1e-14 * corners[0].length()
                    || open.shape().share() < 1e-100) {
                pieces.add(new Piece(open.patch(), open.shape(), 0, Double.isFinite(open.error()) ? open.error() : 0));
                continue;
            }
            for (Subsimplex half :
                    open.shape().split(simplex.edgeVertex(longest, 0), simplex.edgeVertex(longest, 1), 0.5)) {
                examine(open.patch(), half, true);
            }
        }
    }

    private double length(Vector3[] corners, int edge) {
        return corners[simplex.edgeVertex(edge, 0)].distance(corners[simplex.edgeVertex(edge, 1)]);
    }

    private void redo(Predicate<Open> chosen, Function<Open, List<Subsimplex>> parts, boolean strips) {
        List<Open> taken = queue.stream().filter(chosen).toList();
        queue.removeIf(chosen);
        for (Open open : taken) {
            mass -= open.mass();
            parts.apply(open).forEach(part -> examine(open.patch(), part, strips));
        }
    }

    private static List<Subsimplex> cutStrip(Open open) {
        LocalBehaviour.Border border = Objects.requireNonNull(open.behaviour().border());
        return open.shape().cut(border.values(), -2 * border.error(), 2 * border.error());
    }

    private Vector3[] corners(int patch, Subsimplex shape) {
        return Arrays.stream(shape.vertices()).map(patches.get(patch)::position).toArray(Vector3[]::new);
    }

    private double bow(int patch, Subsimplex shape, Vector3[] corners) {
        double bow = 0;
        for (int edge = 0; patches.get(patch).isCurved() && edge < simplex.edges(); edge++) {
            Vector3 middle = patches.get(patch).position(shape.point(simplex.onEdge(edge, 0.5)));
            bow += 4
                    * middle.distance(
                            corners[simplex.edgeVertex(edge, 0)].towards(corners[simplex.edgeVertex(edge, 1)], 0.5));
        }
        return bow;
    }

    private void examine(int patch, Subsimplex shape, boolean strips) {
        Vector3[] corners = corners(patch, shape);
        LocalBehaviour behaviour = function.on(corners, bow(patch, shape, corners));
        LocalBehaviour.Border border = behaviour.border();
        List<Subsimplex> parts = border != null && border.error() == 0 ? shape.cut(border.values(), 0) : List.of(shape);
        if (parts.size() > 1 && cuts++ < MAX_CUTS + 10L * patches.size()) {
            parts.forEach(part -> examine(patch, part, strips));
            return;
        }
        double measure = shape.share() * patches.get(patch).measure();
        Interval range = behaviour.range();
        double least = range.contains(0) ? 0 : measure * Math.min(Math.abs(range.lower()), Math.abs(range.upper()));
        mass += least;
        if (behaviour.degree() <= EXACT_DEGREE) {
            pieces.add(new Piece(patch, shape, behaviour.degree(), 0));
            return;
        }
        double width = 2 * range.halfWidth();
        if (!Double.isFinite(width)) {
            width = estimating
                    ? 4 * Math.abs(function.at(patches.get(patch).position(shape.point(simplex.centroid()))))
                    : Double.POSITIVE_INFINITY;
        }
        double strip = border == null || !strips || border.error() == 0 ? 1 : stripShare(border);
        double error = 2 * behaviour.remainder() < width ? 2 * behaviour.remainder() : width * strip;
        queue.add(new Open(patch, shape, behaviour, error * measure, strip < 1, least));
    }

    /** The share of a simplex in which a linear function is within twice the border's error of 0, or 1 if that is much. */
    private double stripShare(LocalBehaviour.Border border) {
        var values = Arrays.stream(border.values()).summaryStatistics();
        double share = 4 * simplex.dimension() * border.error() / (values.getMax() - values.getMin());
        return share < 1 ? share : 1;
    }
}
