package dev.tailbound.worker.mesh;

import dev.tailbound.common.structure.Geometry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sorts the cells of an imported mesh into zones: sets of cells that lie in the same regions. */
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
}
