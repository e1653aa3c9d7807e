package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.driver.output.json.Json;
import java.util.Arrays;
import java.util.List;

/** A finished solve in the journal, with every bit of every number. */
final class SolutionFormat {
    private SolutionFormat() {}

    static ObjectNode write(Solution solution) {
        ObjectNode json = Json.object();
        ArrayNode outputs = json.putArray("outputs");
        solution.outputs().forEach(output -> outputs.add(quantity(output)));
        json.put("elements", solution.elements()).put("dofs", solution.dofs());
        Solution.Seconds seconds = solution.seconds();
        json.putObject("seconds")
                .put("mesh", seconds.mesh())
                .put("solve", seconds.solve())
                .put("bounds", seconds.bounds());
        json.set("caveats", Json.of(solution.caveats()));
        if (solution.projection() != null) {
            json.set("projection", ProjectionFormat.write(solution.projection()));
        }
        Solution.Reduction reduction = solution.reduction();
        if (reduction == null) {
            return json.putNull("reduction");
        }
        ArrayNode reduced = json.putObject("reduction")
                .put("accepted", reduction.accepted())
                .put("residual", reduction.residual())
                .putArray("outputs");
        reduction.outputs().forEach(reduced::add);
        return json;
    }

    static Solution read(Stored json) {
        Stored seconds = json.field("seconds");
        return new Solution(
                json.field("outputs").list(SolutionFormat::quantity),
                json.field("elements").integer(),
                json.field("dofs").integer(),
                new Solution.Seconds(
                        seconds.field("mesh").number(),
                        seconds.field("solve").number(),
                        seconds.field("bounds").number()),
                json.field("caveats").list(Stored::text),
                json.field("reduction").orNull(SolutionFormat::reduction),
                json.has("projection") ? ProjectionFormat.read(json.field("projection")) : null);
    }

    private static ObjectNode quantity(Quantity quantity) {
        ObjectNode json =
                Json.object().put("raw", quantity.raw()).putNull("bounds").putNull("jet");
        if (quantity.bounds() != null) {
            json.putObject("bounds")
                    .put("lower", quantity.bounds().lower())
                    .put("upper", quantity.bounds().upper());
        }
        if (!quantity.caveats().isEmpty()) {
            json.set("caveats", Json.of(quantity.caveats()));
        }
        if (quantity.jet() != null) {
            ObjectNode jet = json.putObject("jet").put("value", quantity.jet().value());
            Arrays.stream(quantity.jet().gradient()).forEach(jet.putArray("gradient")::add);
            Arrays.stream(quantity.jet().hessian()).forEach(jet.putArray("hessian")::add);
        }
        return json;
    }

    private static Quantity quantity(Stored json) {
        return new Quantity(
                json.field("raw").number(),
                json.field("bounds").orNull(SolutionFormat::interval),
                json.field("jet").orNull(SolutionFormat::jet),
                json.has("caveats") ? json.field("caveats").list(Stored::text) : List.of());
    }

    private static Interval interval(Stored json) {
        double lower = json.field("lower").number();
        double upper = json.field("upper").number();
        if (lower > upper) {
            throw json.wrong("an interval");
        }
        return new Interval(lower, upper);
    }

    private static Jet jet(Stored json) {
        return new Jet(
                json.field("value").number(),
                json.field("gradient").numbers(),
                json.field("hessian").numbers());
    }

    private static Solution.Reduction reduction(Stored json) {
        return new Solution.Reduction(
                json.field("accepted").truth(),
                json.field("residual").number(),
                json.field("outputs").list(Stored::number));
    }
}
