package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.model.Projection;
import dev.tailbound.driver.output.json.Json;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;

/** A {@link Projection} in the journal. Its arrays are long, so each is its numbers' big-endian bytes in Base64. */
final class ProjectionFormat {
    private static final int PIECE = 1 << 16;

    private ProjectionFormat() {}

    static ObjectNode write(Projection projection) {
        ObjectNode json = Json.object();
        put(json, "kinematic", projection.kinematic());
        put(json, "static", projection.statical());
        put(json, "kinematic_errors", projection.kinematicErrors());
        put(json, "static_errors", projection.staticalErrors());
        put(json, "loads", projection.loads());
        return json.put("strict", projection.strict());
    }

    static Projection read(Stored json) {
        return new Projection(
                numbers(json.field("kinematic")),
                numbers(json.field("static")),
                numbers(json.field("kinematic_errors")),
                numbers(json.field("static_errors")),
                numbers(json.field("loads")),
                json.field("strict").truth());
    }

    static byte[] bytes(double[] numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * numbers.length);
        buffer.asDoubleBuffer().put(numbers);
        return buffer.array();
    }

    /** The text is cut into pieces, since the parser limits the length of a string. */
    private static void put(ObjectNode json, String name, double[] numbers) {
        ArrayNode pieces = json.putArray(name);
        for (int from = 0; from < numbers.length; from += PIECE) {
            pieces.add(Base64.getEncoder()
                    .encodeToString(bytes(Arrays.copyOfRange(numbers, from, Math.min(numbers.length, from + PIECE)))));
        }
    }

    private static double[] numbers(Stored json) {
        return json.list(ProjectionFormat::piece).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] piece(Stored json) {
        try {
            byte[] bytes = Base64.getDecoder().decode(json.text());
            double[] numbers = new double[bytes.length / Double.BYTES];
            ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
            return numbers;
        } catch (IllegalArgumentException e) {
            throw json.wrong("numbers in Base64");
        }
    }
}
