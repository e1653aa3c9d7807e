package dev.tailbound.driver.output.vtu;

import dev.tailbound.common.model.FieldMesh;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** VTK's XML format for unstructured grids, with binary arrays. */
public final class Vtu {
    /** VTK's numbers for the triangles and tetrahedra, by their nodes. */
    private static final Map<Integer, Integer> TYPES = Map.of(3, 5, 6, 22, 4, 10, 10, 24);

    private Vtu() {}

    /** The components ux, uy and uz become one vector, {@code displacement}. */
    public static void write(FieldMesh mesh, Writer out) throws IOException {
        int nodes = mesh.coordinates().length / mesh.dimension();
        int cells = mesh.cells().length / mesh.nodesPerCell();
        out.write("<?xml version=\"1.0\"?>\n"
                + "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\""
                + " header_type=\"UInt32\">\n");
        out.write("<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + nodes + "\" NumberOfCells=\"" + cells
                + "\">\n<Points>\n");
        reals(
                out,
                "position",
                3,
                IntStream.range(0, 3 * nodes)
                        .mapToDouble(k ->
                                k % 3 == mesh.dimension() ? 0 : mesh.coordinates()[k / 3 * mesh.dimension() + k % 3])
                        .toArray());
        out.write("</Points>\n<Cells>\n");
        wholes(out, "connectivity", oriented(mesh));
        wholes(
                out,
                "offsets",
                IntStream.rangeClosed(1, cells)
                        .map(cell -> cell * mesh.nodesPerCell())
                        .toArray());
        byte[] types = new byte[cells];
        Arrays.fill(
                types, Objects.requireNonNull(TYPES.get(mesh.nodesPerCell())).byteValue());
        array(out, "UInt8", "types", 1, buffer(cells).put(types));
        out.write("</Cells>\n<PointData>\n");
        Map<String, double[]> scalars = new LinkedHashMap<>(mesh.nodeFields());
        if (scalars.containsKey("ux")) {
            List<double[]> parts = Stream.of("ux", "uy", "uz")
                    .map(name -> Objects.requireNonNullElse(scalars.remove(name), new double[nodes]))
                    .toList();
            reals(
                    out,
                    "displacement",
                    3,
                    IntStream.range(0, 3 * nodes)
                            .mapToDouble(k -> parts.get(k % 3)[k / 3])
                            .toArray());
        }
        scalars(out, scalars);
        out.write("</PointData>\n<CellData>\n");
        scalars(out, mesh.cellFields());
        out.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /** The cells' nodes, with each tetrahedron's first three corners anticlockwise as seen from its fourth. */
    private static int[] oriented(FieldMesh mesh) {
        int[] mirror = {0, 2, 1, 3, 6, 5, 4, 7, 9, 8};
        int[] nodes = mesh.cells().clone();
        for (int first = 0; mesh.dimension() == 3 && first < nodes.length; first += mesh.nodesPerCell()) {
            if (mesh.orientation(nodes[first], nodes[first + 1], nodes[first + 2], nodes[first + 3]) < 0) {
                for (int k = 0; k < mesh.nodesPerCell(); k++) {
                    nodes[first + k] = mesh.cells()[first + mirror[k]];
                }
            }
        }
        return nodes;
    }

    private static void scalars(Writer out, Map<String, double[]> fields) throws IOException {
        for (Map.Entry<String, double[]> field : fields.entrySet()) {
            reals(out, field.getKey(), 1, field.getValue());
        }
    }

    private static void reals(Writer out, String name, int components, double[] values) throws IOException {
        ByteBuffer bytes = buffer(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        array(out, "Float64", name, components, bytes);
    }

    private static void wholes(Writer out, String name, int[] values) throws IOException {
        ByteBuffer bytes = buffer(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        array(out, "Int32", name, 1, bytes);
    }

    /** An array starts with its length. */
    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(Integer.BYTES + length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(length);
    }

    private static void array(Writer out, String type, String name, int components, ByteBuffer bytes)
            throws IOException {
        out.write("<DataArray type=\"" + type + "\" Name=\"" + name
                + (components > 1 ? "\" NumberOfComponents=\"" + components : "") + "\" format=\"binary\">\n");
        out.append(StandardCharsets.US_ASCII.decode(Base64.getEncoder().encode(bytes.clear())));
        out.write("\n</DataArray>\n");
    }
}
