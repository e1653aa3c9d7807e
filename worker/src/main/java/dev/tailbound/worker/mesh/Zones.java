package dev.tailbound.worker.mesh;

import dev.tailbound.common.structure.Geometry;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Gridlines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts the cells of a mesh into zones: sets of cells that lie in the same regions. */
public final class Zones {
    private Zones() {}

    /** The zone of each cell. Adds to {@code zones} the names of each zone's regions. */
    public static int[] of(List<Geometry.Group> groups, int cells, List<List<String>> zones) {
        List<List<String>> regions = new ArrayList<>(Collections.nCopies(cells, List.of()));
        for (Geometry.Group group : groups) {
            Map<List<String>, List<String>> extended = new HashMap<>();
            for (int cell : group.members()) {
                regions.set(cell, extended.computeIfAbsent(regions.get(cell), names -> with(names, group.name())));
            }
        }
        Map<List<String>, Integer> numbers = new LinkedHashMap<>();
        int[] zoneOfCell = regions.stream()
                .mapToInt(names -> numbers.computeIfAbsent(names, unused -> numbers.size()))
                .toArray();
        zones.addAll(numbers.keySet());
        return zoneOfCell;
    }

    /** The names and one more, unless it is among them. */
    public static List<String> with(List<String> names, String name) {
        return Stream.concat(names.stream(), Stream.of(name)).distinct().toList();
    }

    /** A mesh that follows the borders of a grid's cells, with those cells among its regions and the borders marked. */
    public static Mesh within(Gridlines grid, Mesh mesh) {
        Map<List<String>, Integer> numbers = new LinkedHashMap<>();
        int[] zoneOfCell = IntStream.range(0, mesh.cells())
                .mapToObj(cell -> Stream.concat(
                                mesh.zones().get(mesh.zone(cell)).stream(), grid.regions(mesh.centroid(cell)).stream())
                        .toList())
                .mapToInt(names -> numbers.computeIfAbsent(names, unused -> numbers.size()))
                .toArray();
        List<BoundaryMark> marks = new ArrayList<>(mesh.labels().marks());
        int[] markOfSide = mesh.labels().markOfSide().clone();
        for (int facet = 0; facet < mesh.facets(); facet++) {
            if (mesh.mark(facet) == null && zoneOfCell[mesh.firstCell(facet)] != zoneOfCell[mesh.secondCell(facet)]) {
                for (int cell : mesh.cellsOf(facet)) {
                    markOfSide[cell * (mesh.dimension() + 1) + mesh.localFacet(facet, cell)] = marks.size();
                }
            }
        }
        marks.add(new BoundaryMark(BoundaryMark.Role.INNER, List.of(), null));
        return mesh.relabelled(new Mesh.Labels(zoneOfCell, markOfSide, marks, List.copyOf(numbers.keySet())));
    }
}
