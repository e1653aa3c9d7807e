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
    private static final int TRIANGLE = 5;
    private static final int QUADRATIC_TRIANGLE = 22;

    private Vtu() {}

    /** The components ux, uy and uz become one vector, {@code displacement}. */
    public static void write(FieldMesh mesh, Writer out) throws IOException {
        int nodes = mesh.xy().length / 2;
        int cells = mesh.cells().length / mesh.nodesPerCell();
        out.write(
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">\n");
        out.write("<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + nodes + "\" NumberOfCells=\"" + cells
                + "\">\n<Points>\n");
        reals(
                out,
                "position",
                3,
                IntStream.range(0, 3 * nodes)
                        .mapToDouble(k -> k % 3 == 2 ? 0 : mesh.xy()[k / 3 * 2 + k % 3])
                        .toArray());
        out.write("</Points>\n<Cells>\n");
        wholes(out, "connectivity", mesh.cells());
        wholes(
                out,
                "offsets",
                IntStream.rangeClosed(1, cells)
                        .map(cell -> cell * mesh.nodesPerCell())
                        .toArray());
        byte[] types = new byte[cells];
        Arrays.fill(types, (byte) (mesh.nodesPerCell() == 3 ? TRIANGLE : QUADRATIC_TRIANGLE));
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
