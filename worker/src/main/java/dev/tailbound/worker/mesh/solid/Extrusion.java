package dev.tailbound.worker.mesh.solid;

import dev.tailbound.common.structure.Geometry;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Gridlines;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A drawing swept along z. Its mesh is a stack of prisms on the drawing's triangles, each cut into three tetrahedra by
 * the numbers of its vertices, so that neighbours agree.
 */
public record Extrusion(Figure figure, double back, double front, List<Slab> slabs) {
    /** A region, and the named edges of its shape, that exist between two heights alone. */
    public record Slab(String region, Set<String> edges, double from, double to) {}

    /** This solid, whose meshes follow the borders of a grid's cells. */
    public Extrusion with(Gridlines grid) {
        // A slab of no region limits nothing, but its ends are levels of every mesh.
        Stream<Slab> layers = Arrays.stream(grid.across(2)).mapToObj(z -> new Slab("", Set.of(), z, z));
        return new Extrusion(
                figure.with(grid),
                back,
                front,
                Stream.concat(slabs.stream(), layers).toList());
    }

    /** The mesh on the drawing's triangles, in layers that are about {@code size} thick. */
    public TetrahedronMesh mesh(TriangleMesh plane, double size) {
        return new Stack(this, plane, levels(size)).mesh();
    }

    /** The number of tetrahedra of that mesh. */
    public double cells(TriangleMesh plane, double size) {
        return 3.0 * plane.cells() * (Math.ceil((front - back) / size) + 2 * slabs.size());
    }

    private double[] levels(double size) {
        double tolerance = 1e-7 * (front - back);
        double[] breaks = DoubleStream.concat(
                        slabs.stream()
                                .flatMapToDouble(slab -> DoubleStream.of(slab.from(), slab.to()))
                                .filter(z -> z < front - tolerance),
                        DoubleStream.of(front))
                .sorted()
                .toArray();
        DoubleStream.Builder levels = DoubleStream.builder().add(back);
        double last = back;
        for (double next : breaks) {
            if (next > last + tolerance) {
                int count = (int) Math.ceil((next - last) / size * (1 - 1e-9));
                for (int k = 1; k <= count; k++) {
                    levels.add(k == count ? next : last + (next - last) * k / count);
                }
                last = next;
            }
        }
        return levels.build().toArray();
    }

    /** Builds one mesh. Vertex v of the plane is {@code v + level × count} on a level. */
    private static final class Stack {
        private final Extrusion solid;
        private final TriangleMesh plane;
        private final double[] levels;
        private final int count;
        private final Map<List<String>, Integer> zones = new LinkedHashMap<>();
        private final Map<BoundaryMark, Integer> marks = new LinkedHashMap<>();
        private final IntStream.Builder corners = IntStream.builder();
        private final IntStream.Builder markOfSide = IntStream.builder();
        private final IntStream.Builder zoneOfCell = IntStream.builder();

        Stack(Extrusion solid, TriangleMesh plane, double[] levels) {
            this.solid = solid;
            this.plane = plane;
            this.levels = levels;
            count = plane.vertices();
        }

        TetrahedronMesh mesh() {
            double[] xyz = new double[3 * count * levels.length];
            Arrays.setAll(xyz, k -> k % 3 == 2 ? levels[k / 3 / count] : plane.coordinate(k / 3 % count, k % 3));
            for (int layer = 0; layer + 1 < levels.length; layer++) {
                for (int triangle = 0; triangle < plane.cells(); triangle++) {
                    addPrism(triangle, layer);
                }
            }
            Mesh.Labels labels = new Mesh.Labels(
                    zoneOfCell.build().toArray(),
                    markOfSide.build().toArray(),
                    List.copyOf(marks.keySet()),
                    List.copyOf(zones.keySet()));
            return TetrahedronMesh.of(xyz, corners.build().toArray(), labels, bulges());
        }

        private void addPrism(int triangle, int layer) {
            int[] v = IntStream.range(0, 3)
                    .map(k -> plane.vertex(triangle, k) + layer * count)
                    .sorted()
                    .toArray();
            int[] six = {v[0], v[1], v[2], v[0] + count, v[1] + count, v[2] + count};
            int zone = zone(triangle, layer);
            for (int first = 0; first < 3; first++) {
                zoneOfCell.add(zone);
                for (int k = first; k < first + 4; k++) {
                    corners.add(six[k]);
                }
                // The faces opposite the two middle corners stand on sides of the triangle. The others lie across the
                // prism.
                markOfSide.add(first == 2 ? cap(triangle, layer, layer + 1) : Mesh.NONE);
                markOfSide.add(wall(triangle, v[(first + 1) % 3] % count, layer));
                markOfSide.add(wall(triangle, v[(first + 2) % 3] % count, layer));
                markOfSide.add(first == 0 ? cap(triangle, layer, layer - 1) : Mesh.NONE);
            }
        }

        private int cap(int triangle, int layer, int beyond) {
            if (beyond < 0 || beyond + 1 == levels.length) {
                return mark(
                        BoundaryMark.Role.OUTLINE,
                        List.of(beyond < 0 ? Geometry.Extruded.BACK : Geometry.Extruded.FRONT));
            }
            return zone(triangle, layer) == zone(triangle, beyond)
                    ? Mesh.NONE
                    : mark(BoundaryMark.Role.INNER, List.of());
        }

        /** The mark of the face that the side opposite a vertex sweeps. */
        private int wall(int triangle, int vertex, int layer) {
            int k = 0;
            while (plane.vertex(triangle, k) != vertex) {
                k++;
            }
            int edge = plane.facet(triangle, (k + 1) % 3);
            BoundaryMark mark = plane.mark(edge);
            if (mark == null) {
                return Mesh.NONE;
            }
            List<String> names = mark.names().stream()
                    .filter(name -> exists(layer, slab -> slab.edges().contains(name)))
                    .toList();
            boolean idle = names.isEmpty()
                    && !plane.isBoundary(edge)
                    && zone(plane.firstCell(edge), layer) == zone(plane.secondCell(edge), layer);
            return idle
                    ? Mesh.NONE
                    : mark(mark.role() == BoundaryMark.Role.HOLE ? BoundaryMark.Role.OUTLINE : mark.role(), names);
        }

        private int zone(int triangle, int layer) {
            List<String> regions = plane.zones().get(plane.zone(triangle)).stream()
                    .filter(name -> exists(layer, slab -> slab.region().equals(name)))
                    .toList();
            return zones.computeIfAbsent(regions, unused -> zones.size());
        }

        /** Whether a name that the given slabs limit, if any do, holds in a layer. */
        private boolean exists(int layer, Predicate<Slab> limits) {
            double z = 0.5 * (levels[layer] + levels[layer + 1]);
            return solid.slabs().stream().noneMatch(limits)
                    || solid.slabs().stream().anyMatch(limits.and(slab -> slab.from() < z && z < slab.to()));
        }

        private int mark(BoundaryMark.Role role, List<String> names) {
            return marks.computeIfAbsent(new BoundaryMark(role, names, null), unused -> marks.size());
        }

        /** An arc's bulge is that of every edge above it, level or slanting. */
        private Map<Long, Vector3> bulges() {
            Map<Long, Vector3> bulges = new HashMap<>();
            Mapping curved = plane.curvedMapping();
            for (int edge : plane.facetsWhere(mark -> mark.circle() != null)) {
                Vector3 bulge = curved.edgeMiddle(edge).minus(Vector3.of(plane.along(edge, 0.5)));
                int low = Math.min(plane.start(edge), plane.end(edge));
                int high = Math.max(plane.start(edge), plane.end(edge));
                for (int first = 0; first < count * levels.length; first += count) {
                    bulges.put(TetrahedronMesh.key(first + low, first + high), bulge);
                    bulges.put(TetrahedronMesh.key(first + high, first + count + low), bulge);
                }
            }
            return bulges;
        }
    }
}
