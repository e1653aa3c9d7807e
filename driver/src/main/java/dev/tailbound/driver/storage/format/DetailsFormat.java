package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.model.MeshPicture;
import dev.tailbound.common.probability.RandomField;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.VariableFacts;
import dev.tailbound.driver.output.json.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code report.json}: what the report shows beyond the result. */
public final class DetailsFormat {
    public static final String FILE = "report.json";
    private static final int FORMAT = 1;

    private final Json.Fields details = Json.fields();
    private final ArrayNode steps;

    /** Starts the document with the study's text, the {@code --set} options, and its variables as understood. */
    public DetailsFormat(String text, List<String> settings, Study study) {
        details.add("format", FORMAT)
                .add("text", text)
                .add("settings", settings)
                .add("variables", variables(study))
                .add("slice", null);
        steps = details.node().putArray("steps");
    }

    /** Each variable's {@link VariableFacts} by name, and the grid of each random field. */
    public static ObjectNode variables(Study study) {
        Json.Fields variables = Json.fields();
        VariableFacts.of(study).forEach((name, facts) -> {
            Json.Fields variable = variables
                    .object(name)
                    .add("distribution", facts.distribution())
                    .add("mean", facts.mean())
                    .add("std", facts.std())
                    .add("quantiles", facts.quantiles())
                    .add("fit", null);
            VariableFacts.Goodness fit = facts.fit();
            if (fit != null) {
                variable.object("fit")
                        .add("size", fit.size())
                        .add("kolmogorov_smirnov", fit.kolmogorovSmirnov())
                        .add("poor", fit.poor());
            }
        });
        for (RandomField field : study.inputs().fields()) {
            variables
                    .node()
                    .withObjectProperty(field.grid().name())
                    .set(
                            "field",
                            Json.fields()
                                    .add("cells", field.grid().cells())
                                    .add("low", field.low())
                                    .add("cell_size", field.steps())
                                    .add(
                                            "correlation",
                                            Keyword.of(field.correlation().type()))
                                    .add(
                                            "length",
                                            IntStream.range(0, field.steps().size())
                                                    .mapToObj(field.correlation()::length)
                                                    .toList())
                                    .node());
        }
        return variables.node();
    }

    /** Adds the estimate after one more step. */
    public void step(int step, double pf, Interval interval, long population, long calls) {
        steps.add(Json.fields()
                .add("step", step)
                .add("pf", pf)
                .add("interval", interval)
                .add("population", population)
                .add("calls", calls)
                .node());
    }

    /** A solved point as the slice draws it. */
    public static ObjectNode solvedPoint(double x, double y, String fidelity, boolean failed) {
        return Json.fields()
                .add("x", x)
                .add("y", y)
                .add("fidelity", fidelity)
                .add("failed", failed)
                .node();
    }

    /** Sets the slice of the limit state, whose solves are each a {@link #solvedPoint}. */
    public void slice(
            List<String> axes, boolean projected, Map<String, List<double[]>> curves, List<ObjectNode> solves) {
        details.object("slice")
                .add("axes", axes)
                .add("projected", projected)
                .add("curves", curves)
                .add("solves", solves);
    }

    public void mesh(@Nullable MeshPicture picture) {
        if (picture == null) {
            details.add("mesh", null);
        } else {
            details.object("mesh")
                    .add("xy", picture.xy())
                    .add("triangles", picture.triangles())
                    .add("fields", picture.fields())
                    .add("shades", picture.shades())
                    .add("cells", picture.cells())
                    .add(
                            "spots",
                            picture.spots().stream()
                                    .map(spot -> Json.fields()
                                            .add("name", spot.name())
                                            .add("x", spot.x())
                                            .add("y", spot.y())
                                            .add("radius", spot.radius())
                                            .node())
                                    .toList());
        }
    }

    public ObjectNode node() {
        return details.node();
    }

    /** The document, once its fields are known to be there. */
    public static JsonNode read(byte[] file) {
        Stored details = Stored.parse(file).upToFormat(FORMAT);
        details.field("text").text();
        details.field("settings").list(Stored::text);
        details.field("variables")
                .map(variable -> variable.field("distribution").text());
        details.field("steps").list(step -> step.field("calls").number());
        details.field("slice").orNull(slice -> slice.field("axes").list(Stored::text));
        details.field("mesh").orNull(mesh -> mesh.field("triangles").numbers());
        return details.node();
    }
}
