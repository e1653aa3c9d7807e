package dev.tailbound.driver.output.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.model.Drawable;
import dev.tailbound.common.model.MeshPicture;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.storage.format.DetailsFormat;
import dev.tailbound.worker.solve.Models;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The contents of {@code report.json}: what the report shows beyond the result. */
public final class ReportDetails {
    private static final int MOST_STEPS = 2000;
    private static final int USUAL_ELEMENTS = 6000;
    private static final int MOST_ELEMENTS = 60_000;

    private ReportDetails() {}

    public static ObjectNode of(
            String text,
            List<String> settings,
            Study study,
            Estimate estimate,
            Ledger ledger,
            Trace trace,
            boolean withPicture) {
        Finding.Sensitivity sensitivity = estimate.finding(Finding.Sensitivity.class)
                .orElse(new Finding.Sensitivity(
                        Map.of(), study.inputs().named(study.inputs().means())));
        double[] point = sensitivity.point();
        DetailsFormat details = new DetailsFormat(text, settings, study);
        trace.steps().stream()
                .limit(MOST_STEPS)
                .forEach(
                        step -> details.step(step.step(), step.pf(), step.interval(), step.population(), step.calls()));
        // A slice through one instant would say little of a lifetime.
        if (study.time() == null) {
            Slice slice = Slice.of(study, point, sensitivity.importance(), trace.lastSurfaces(), ledger);
            details.slice(
                    slice.axes(),
                    slice.projected(),
                    slice.curves(),
                    slice.solves().stream()
                            .map(solve ->
                                    DetailsFormat.solvedPoint(solve.x(), solve.y(), solve.fidelity(), solve.failed()))
                            .toList());
        }
        details.mesh(withPicture ? mesh(study, point, ledger) : null);
        return details.node();
    }

    /** One more solve, on the finest of the run's meshes that is small enough to see. */
    private static @Nullable MeshPicture mesh(Study study, double[] point, Ledger ledger) {
        ToIntFunction<Ledger.Row> elements = row -> row.evaluation().solution().elements();
        Ledger.Row like = ledger.rows().stream()
                .filter(row -> elements.applyAsInt(row) <= MOST_ELEMENTS)
                .min(Comparator.comparingInt(row -> elements.applyAsInt(row) > USUAL_ELEMENTS
                        ? elements.applyAsInt(row)
                        : -elements.applyAsInt(row)))
                .orElse(null);
        if (like == null || study.model() == null || !(Models.build(study.model()) instanceof Drawable model)) {
            return null;
        }
        try {
            MeshPicture picture = model.draw(point, like.request().fidelity());
            return picture.triangles().length / 3 > MOST_ELEMENTS ? null : picture;
        } catch (InvalidInputException | RunFailedException unsolvable) {
            // The design point need not be one that was solved, and a picture is not worth a finished run.
            return null;
        }
    }
}
