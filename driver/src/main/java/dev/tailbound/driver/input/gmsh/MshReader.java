package dev.tailbound.driver.input.gmsh;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.structure.Geometry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads the sections of an MSH file. */
public final class MshReader {
    private static final int MAX_TAGS = 1000;

    private final MshInput in;
    private final MshContents contents;

    /** The physical groups of each entity, by its dimension and tag. */
    private final Map<List<Integer>, int[]> entities = new HashMap<>();

    private boolean legacy;
    private boolean binary;

    private MshReader(MshInput in) {
        this.in = in;
        contents = new MshContents(in);
    }

    /**
     * The cells and named groups of a file.
     *
     * @throws InvalidInputException if it is damaged, or holds neither a plane mesh nor one of tetrahedra
     */
    public static Geometry read(byte[] bytes, String file) {
        MshReader reader = new MshReader(new MshInput(bytes, file));
        reader.format();
        for (String word = reader.in.word(); !word.isEmpty(); word = reader.in.word()) {
            if (!word.matches("\\$\\w+")) {
                throw reader.in.unexpected(word, "a section such as $Nodes");
            }
            reader.section(word.substring(1));
        }
        return reader.contents.geometry(new Location(file, 0));
    }

    private void format() {
        String first = in.word();
        if (first.equals("$Comments")) {
            in.skip("Comments");
            first = in.word();
        }
        if (!first.equals("$MeshFormat")) {
            throw in.error("this is not a Gmsh mesh, which starts with $MeshFormat; make one with 'gmsh -2 part.geo'");
        }
        double version = in.real();
        legacy = version >= 2 && version <= 2.2;
        if (!legacy && version != 4.1) {
            throw in.error("version " + version
                    + " of the MSH format cannot be read; save it with '-format msh41' or '-format msh22'");
        }
        binary = in.whole() != 0;
        int width = in.whole();
        if (binary) {
            in.calibrate(legacy ? 4 : width);
        }
        in.end("MeshFormat");
    }

    private void section(String name) {
        switch (name) {
            case "PhysicalNames" -> {
                for (int left = in.count(); left > 0; left--) {
                    contents.name(in.whole(), in.whole(), in.restOfLine().replaceAll("^\"|\"$", ""));
                }
            }
            case "Entities", "PartitionedEntities" -> entities(name.startsWith("Partitioned"));
            case "Nodes", "ParametricNodes" -> nodes(name.startsWith("Parametric"));
            case "Elements" -> elements();
            default -> {
                in.skip(name);
                return;
            }
        }
        in.end(name);
    }

    /** The number of items, or in version 4.1 of blocks, in a section of nodes or elements. */
    private int header() {
        int count = legacy ? in.count() : 0;
        if (binary) {
            in.beginBinary();
        }
        if (!legacy) {
            count = in.count();
            in.size();
            in.size();
            in.size();
        }
        return count;
    }

    private int[] tags(int count) {
        if (count < 0 || count > MAX_TAGS) {
            throw in.error("a list of " + count + " tags is beyond the limit of " + MAX_TAGS);
        }
        return IntStream.range(0, count).map(k -> Math.abs(in.whole())).toArray();
    }

    private void entities(boolean partitioned) {
        if (binary) {
            in.beginBinary();
        }
        if (partitioned) {
            in.size();
            for (long ghosts = 2L * in.count(); ghosts > 0; ghosts--) {
                in.whole();
            }
        }
        int[] counts = {in.count(), in.count(), in.count(), in.count()};
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int left = counts[dimension]; left > 0; left--) {
                int tag = in.whole();
                // A border between two partitions lies within an entity of a higher dimension, and repeats its groups.
                boolean border = partitioned && in.whole() != dimension;
                if (partitioned) {
                    in.whole();
                    tags(in.count());
                }
                for (int k = 0; k < (dimension == 0 ? 3 : 6); k++) {
                    in.real();
                }
                int[] groups = tags(in.count());
                entities.put(List.of(dimension, tag), border ? new int[0] : groups);
                for (int bounding = dimension == 0 ? 0 : in.count(); bounding > 0; bounding--) {
                    in.whole();
                }
            }
        }
    }

    private void nodes(boolean parametric) {
        for (int left = header(); left > 0; left--) {
            if (legacy) {
                contents.node(in.size(), in.real(), in.real(), in.real());
                if (parametric) {
                    int dimension = in.whole();
                    in.whole();
                    for (int k = 0; dimension < 3 && k < dimension; k++) {
                        in.real();
                    }
                }
                continue;
            }
            int dimension = in.whole();
            in.whole();
            int parameters = in.whole() == 0 ? 0 : Math.min(3, dimension);
            int count = in.count();
            contents.requireRoom(count);
            for (long tag : LongStream.range(0, count).map(k -> in.size()).toArray()) {
                contents.node(tag, in.real(), in.real(), in.real());
                for (int k = 0; k < parameters; k++) {
                    in.real();
                }
            }
        }
    }

    private void elements() {
        for (long left = header(); left > 0; left--) {
            if (!legacy) {
                int[] groups = entities.getOrDefault(List.of(in.whole(), in.whole()), new int[0]);
                int type = in.whole();
                for (int count = in.count(); count > 0; count--) {
                    in.size();
                    contents.element(type, groups);
                }
            } else if (binary) {
                int type = in.whole();
                int count = in.count();
                int tags = in.whole();
                for (int k = 0; k < count; k++) {
                    in.size();
                    contents.element(type, physical(tags(tags)));
                }
                left -= count - 1;
            } else {
                in.size();
                contents.element(in.whole(), physical(tags(in.whole())));
            }
        }
    }

    /** In version 2 the first tag is the physical group, and 0 is none. */
    private static int[] physical(int[] tags) {
        return Arrays.stream(tags).limit(1).filter(tag -> tag != 0).toArray();
    }
}
