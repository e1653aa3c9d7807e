package dev.tailbound.common.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A model that can give its fields, for a file or a picture. */
public interface Exportable extends Drawable {
    FieldMesh export(double[] variables, Fidelity fidelity);

    /** The first cell field, which is the one that says most, and the error if there is one. */
    @Override
    default MeshPicture draw(double[] variables, Fidelity fidelity) {
        FieldMesh mesh = export(variables, fidelity);

        Map<String, double[]> fields = new LinkedHashMap<>();
        mesh.cellFields().forEach((name, values) -> {
            if (fields.isEmpty() || name.equals(FieldMesh.ERROR)) {
                fields.put(
                        switch (name) {
                            case FieldMesh.ERROR -> "Share of the mesh error";
                            case "von_mises" -> "Von Mises stress";
                            case "tsai_hill" -> "Tsai-Hill index";
                            default -> "Temperature";
                        },
                        values);
            }
        });
        if (mesh.dimension() == 3) {
            return SurfaceView.of(mesh, fields);
        }
        int[] corners = IntStream.range(0, mesh.cells().length)
                .filter(k -> k % mesh.nodesPerCell() < 3)
                .map(k -> mesh.cells()[k])
                .toArray();
        return new MeshPicture(
                Arrays.copyOf(
                        mesh.coordinates(),
                        2 * (1 + Arrays.stream(corners).max().orElseThrow())),
                corners,
                fields,
                new double[0],
                corners.length / 3,
                mesh.spots());
    }
}
