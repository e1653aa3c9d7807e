package dev.tailbound.worker.mesh;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Gridlines;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a user's mesh along the borders of a grid's cells. For each border, every edge that crosses it is split there, with all
 * the cells and facets that share the edge, so the mesh stays conforming. A vertex close to the border is moved onto it first,
 * where that changes no boundary, since the cut would leave a sliver beside it.
 */
public final class GridCut {
    /** A vertex moves if an edge from it crosses the border within this share of its length. */
    private static final double NEAR = 0.3;

    private static final int MAX_CELLS = 1_000_000;

    /** A cell or a named facet, with the position of the one that it came from. */
    private record Piece(int[] corners, int origin) {}

    private final int dimension;
    private final Location where;
    private final double tolerance;
    private final List<double[]> nodes = new ArrayList<>();

    /** The cells, and then the facets of each named group. */
    private final List<List<Piece>> layers = new ArrayList<>();

    /** For each curved edge, the offset of its true middle from its straight one. */
    private final Map<List<Integer>, double[]> bulges = new HashMap<>();

    /** The facets of the boundary, of the regions' borders and of the named groups, whose shape must be kept. */
    private final List<Piece> skin = new ArrayList<>();

    private final List<Geometry.Group> facetGroups;
    private final List<Geometry.Group> regions;

    private GridCut(
            Simplex simplex,
            double[] coordinates,
            int[] cells,
            List<Geometry.Group> facetGroups,
            List<Geometry.Group> regions,
            Gridlines grid,
            Location where) {
        this.facetGroups = facetGroups;
        this.regions = regions;
        this.where = where;
        dimension = simplex.dimension();
        tolerance = 1e-9 * grid.box().diagonal();
        for (int first = 0; first < coordinates.length; first += dimension) {
            nodes.add(Arrays.copyOfRange(coordinates, first, first + dimension));
        }
        int width = simplex.vertices() + simplex.edges();
        layers.add(pieces(cells, width, simplex.vertices()));
        for (int first = 0; first < cells.length; first += width) {
            for (int k = 0; k < simplex.edges() && cells[first + simplex.vertices() + k] != Mesh.NONE; k++) {
                int a = cells[first + simplex.edgeVertex(k, 0)];
                int b = cells[first + simplex.edgeVertex(k, 1)];
                double[] bulge =
                        nodes.get(cells[first + simplex.vertices() + k]).clone();
                Vectors.addTo(bulge, -1, between(a, b, 0.5));
                if (Vectors.norm(bulge) > 1e-7 * Vectors.distance(nodes.get(a), nodes.get(b))) {
                    bulges.put(edge(a, b), bulge);
                }
            }
        }
        facetGroups.forEach(group -> layers.add(pieces(group.members(), dimension, dimension)));
        findSkin();
        for (int axis = 0; axis < dimension; axis++) {
            for (double level : grid.across(axis)) {
                snap(axis, level, grid);
                cut(axis, level);
            }
        }
        // Straightening one cell can invert its neighbour.
        for (boolean changed = dimension == 3; changed; ) {
            changed = straightenInverted();
        }
    }

    public static Geometry.Imported of(Geometry.Imported given, Gridlines grid) {
        GridCut cut = new GridCut(
                Simplex.TRIANGLE, given.xy(), given.triangles(), given.edges(), given.regions(), grid, given.where());
        int[] cells = cut.cells(Simplex.TRIANGLE);
        return new Geometry.Imported(cut.coordinates(), cells, cut.facetGroups(), cut.regions(), given.where());
    }

    public static Geometry.ImportedSolid of(Geometry.ImportedSolid given, Gridlines grid) {
        GridCut cut = new GridCut(
                Simplex.TETRAHEDRON,
                given.xyz(),
                given.tetrahedra(),
                given.faces(),
                given.regions(),
                grid,
                given.where());
        int[] cells = cut.cells(Simplex.TETRAHEDRON);
        return new Geometry.ImportedSolid(cut.coordinates(), cells, cut.facetGroups(), cut.regions(), given.where());
    }

    private static List<Piece> pieces(int[] members, int width, int corners) {
        return IntStream.range(0, members.length / width)
                .mapToObj(k -> new Piece(Arrays.copyOfRange(members, k * width, k * width + corners), k))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static List<Integer> edge(int a, int b) {
        return List.of(Math.min(a, b), Math.max(a, b));
    }

    private void findSkin() {
        int[] zones = Zones.of(regions, layers.get(0).size(), new ArrayList<>());
        // The two sides of a facet inside a zone cancel.
        Set<List<Integer>> sides = new LinkedHashSet<>();
        for (Piece cell : layers.get(0)) {
            for (int left : cell.corners) {
                List<Integer> side = IntStream.concat(
                                Arrays.stream(cell.corners)
                                        .filter(node -> node != left)
                                        .sorted(),
                                IntStream.of(zones[cell.origin]))
                        .boxed()
                        .toList();
                if (!sides.remove(side)) {
                    sides.add(side);
                }
            }
        }
        sides.forEach(side -> skin.add(
                new Piece(side.stream().limit(dimension).mapToInt(node -> node).toArray(), 0)));
        layers.stream().skip(1).forEach(skin::addAll);
        layers.add(skin);
    }

    private int side(int node, int axis, double level) {
        double offset = nodes.get(node)[axis] - level;
        return Math.abs(offset) <= tolerance ? 0 : offset < 0 ? -1 : 1;
    }

    /** The edges that cross a border, the longest first, which gives the better shapes. */
    private List<List<Integer>> crossing(int axis, double level) {
        Set<List<Integer>> edges = new LinkedHashSet<>();
        for (Piece cell : layers.get(0)) {
            for (int a : cell.corners) {
                for (int b : side(a, axis, level) < 0 ? cell.corners : new int[0]) {
                    if (side(b, axis, level) > 0) {
                        edges.add(edge(a, b));
                    }
                }
            }
        }
        return edges.stream()
                .sorted(Comparator.comparingDouble(
                        edge -> -Vectors.distance(nodes.get(edge.get(0)), nodes.get(edge.get(1)))))
                .toList();
    }

    private static Map<Integer, List<Piece>> around(List<Piece> pieces, Set<Integer> chosen) {
        Map<Integer, List<Piece>> around = new HashMap<>();
        for (Piece piece : pieces) {
            for (int node : piece.corners) {
                if (chosen.contains(node)) {
                    around.computeIfAbsent(node, unused -> new ArrayList<>()).add(piece);
                }
            }
        }
        return around;
    }

    /** Slides vertices along a crossing edge, unless they are on the skin or a cell would be flattened. */
    private void snap(int axis, double level, Gridlines grid) {
        List<List<Integer>> edges = crossing(axis, level);
        Set<Integer> ends = edges.stream().flatMap(List::stream).collect(Collectors.toSet());
        Map<Integer, List<Piece>> cells = around(layers.get(0), ends);
        Set<Integer> fixed = new HashSet<>(around(skin, ends).keySet());
        bulges.keySet().forEach(fixed::addAll);
        double[][] levels = IntStream.range(0, axis + 1).mapToObj(grid::across).toArray(double[][]::new);
        for (List<Integer> edge : edges) {
            for (int end = 0; end < 2; end++) {
                int node = edge.get(end);
                int other = edge.get(1 - end);
                double[] old = nodes.get(node);
                double share = (level - old[axis]) / (nodes.get(other)[axis] - old[axis]);
                if (side(node, axis, level) * side(other, axis, level) >= 0 || share > NEAR || fixed.contains(node)) {
                    continue;
                }
                double[] moved = between(node, other, share);
                // It must stay on the borders that were cut before.
                boolean leaves = IntStream.rangeClosed(0, axis)
                        .anyMatch(k -> Math.abs(moved[k] - old[k]) > tolerance
                                && Arrays.stream(levels[k])
                                        .anyMatch(earlier -> Math.abs(old[k] - earlier) <= tolerance));
                if (!leaves) {
                    move(node, moved, cells.getOrDefault(node, List.of()));
                }
            }
        }
    }

    private void move(int node, double[] to, List<Piece> cells) {
        double[] before = cells.stream().mapToDouble(this::volume).toArray();
        double[] old = nodes.set(node, to);
        if (IntStream.range(0, before.length).anyMatch(k -> !(volume(cells.get(k)) / before[k] > NEAR))) {
            nodes.set(node, old);
        }
    }

    /** The signed measure of a cell, times a constant. */
    private double volume(Piece cell) {
        Vector3 origin = vector(cell.corners[0]);
        Vector3 third =
                dimension == 2 ? new Vector3(0, 0, 1) : vector(cell.corners[3]).minus(origin);
        return vector(cell.corners[1])
                .minus(origin)
                .cross(vector(cell.corners[2]).minus(origin))
                .dot(third);
    }

    private Vector3 vector(int node) {
        double[] point = nodes.get(node);
        return new Vector3(point[0], point[1], dimension == 2 ? 0 : point[2]);
    }

    private void cut(int axis, double level) {
        Map<List<Integer>, Integer> middles = new HashMap<>();
        for (List<Integer> edge : crossing(axis, level)) {
            middles.put(edge, nodes.size());
            nodes.add(onCurve(edge, parameter(edge, axis, level)));
        }
        for (List<Piece> layer : layers) {
            List<Piece> whole = List.copyOf(layer);
            layer.clear();
            whole.forEach(piece -> split(piece, middles, axis, level, layer));
        }
        if (layers.get(0).size() > MAX_CELLS) {
            throw new InvalidInputException(
                    where,
                    "cutting this mesh along the cells of the random fields gives more elements than the limit of "
                            + MAX_CELLS + "; use fewer cells");
        }
    }

    /** Splits a piece at its crossing edges, in the order of their new vertices, on which its neighbours agree. */
    private void split(Piece piece, Map<List<Integer>, Integer> middles, int axis, double level, List<Piece> out) {
        int middle = Integer.MAX_VALUE;
        int[] ends = {};
        for (int i = 0; i < piece.corners.length; i++) {
            for (int j = 0; j < piece.corners.length; j++) {
                boolean crosses = side(piece.corners[i], axis, level) < 0 && side(piece.corners[j], axis, level) > 0;
                int found = crosses ? middles.getOrDefault(edge(piece.corners[i], piece.corners[j]), middle) : middle;
                ends = found < middle ? new int[] {i, j} : ends;
                middle = Math.min(middle, found);
            }
        }
        if (ends.length == 0) {
            out.add(piece);
            return;
        }
        if (piece.corners.length == dimension) {
            bend(piece, edge(piece.corners[ends[0]], piece.corners[ends[1]]), middle, axis, level);
        }
        for (int end : ends) {
            int[] corners = piece.corners.clone();
            corners[end] = middle;
            split(new Piece(corners, piece.origin), middles, axis, level, out);
        }
    }

    /** Gives the new edges of a facet the bulges that its quadratic map has along them. */
    private void bend(Piece facet, List<Integer> edge, int middle, int axis, double level) {
        double t = parameter(edge, axis, level);
        for (int corner : facet.corners) {
            double[] bulge = new double[dimension];
            if (edge.contains(corner)) {
                Vectors.addTo(bulge, corner == edge.get(0) ? t * t : (1 - t) * (1 - t), bulge(edge));
            } else {
                Vectors.addTo(bulge, 1 - t, bulge(edge(edge.get(0), corner)));
                Vectors.addTo(bulge, t, bulge(edge(edge.get(1), corner)));
                Vectors.addTo(bulge, -t * (1 - t), bulge(edge));
            }
            if (Vectors.norm(bulge) > 0) {
                bulges.put(edge(corner, middle), bulge);
            }
        }
    }

    /** Straightens the edges of each sliver that their bulges would turn inside out, and says whether there was any. */
    private boolean straightenInverted() {
        int curved = bulges.size();
        for (Piece cell : layers.get(0)) {
            for (int a = 0; a < 4; a++) {
                Vector3[] chords = new Vector3[3];
                Vector3[] tangents = new Vector3[3];
                for (int k = 0; k < 3; k++) {
                    int to = cell.corners[(a + k + 1) % 4];
                    double[] bulge = bulge(edge(cell.corners[a], to));
                    chords[k] = vector(to).minus(vector(cell.corners[a]));
                    tangents[k] = chords[k].plus(new Vector3(bulge[0], bulge[1], bulge[2]).times(4));
                }
                if (tangents[0].cross(tangents[1]).dot(tangents[2])
                                / chords[0].cross(chords[1]).dot(chords[2])
                        < 0.1) {
                    int from = cell.corners[a];
                    Arrays.stream(cell.corners).forEach(to -> bulges.remove(edge(from, to)));
                }
            }
        }
        return bulges.size() < curved;
    }

    private double[] bulge(List<Integer> edge) {
        return bulges.getOrDefault(edge, new double[dimension]);
    }

    /** Where an edge, which may be curved, meets a border, by bisection. */
    private double parameter(List<Integer> edge, int axis, double level) {
        double t = 0;
        for (double step = 0.5; step > 1e-16; step /= 2) {
            t += (onCurve(edge, t + step)[axis] - level) * side(edge.get(0), axis, level) >= 0 ? step : 0;
        }
        return t;
    }

    private double[] onCurve(List<Integer> edge, double t) {
        double[] point = between(edge.get(0), edge.get(1), t);
        Vectors.addTo(point, 4 * t * (1 - t), bulge(edge));
        return point;
    }

    private double[] between(int a, int b, double t) {
        double[] point = new double[dimension];
        Arrays.setAll(point, k -> nodes.get(a)[k] + t * (nodes.get(b)[k] - nodes.get(a)[k]));
        return point;
    }

    /** The nodes of each cell. Adds a node in the middle of each edge. */
    private int[] cells(Simplex simplex) {
        IntStream.Builder all = IntStream.builder();
        Map<List<Integer>, Integer> middles = new HashMap<>();
        for (Piece cell : layers.get(0)) {
            Arrays.stream(cell.corners).forEach(all);
            for (int k = 0; k < simplex.edges(); k++) {
                all.add(middles.computeIfAbsent(
                        edge(cell.corners[simplex.edgeVertex(k, 0)], cell.corners[simplex.edgeVertex(k, 1)]), edge -> {
                            nodes.add(onCurve(edge, 0.5));
                            return nodes.size() - 1;
                        }));
            }
        }
        return all.build().toArray();
    }

    private double[] coordinates() {
        return nodes.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private List<Geometry.Group> facetGroups() {
        return IntStream.range(0, facetGroups.size())
                .mapToObj(k -> new Geometry.Group(
                        facetGroups.get(k).name(),
                        layers.get(k + 1).stream()
                                .flatMapToInt(facet -> Arrays.stream(facet.corners))
                                .toArray()))
                .toList();
    }

    private List<Geometry.Group> regions() {
        List<Piece> cells = layers.get(0);
        return regions.stream()
                .map(region -> {
                    BitSet members = new BitSet();
                    Arrays.stream(region.members()).forEach(members::set);
                    return new Geometry.Group(
                            region.name(),
                            IntStream.range(0, cells.size())
                                    .filter(k -> members.get(cells.get(k).origin))
                                    .toArray());
                })
                .toList();
    }
}
