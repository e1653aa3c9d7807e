package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.result.Finding;
import dev.tailbound.driver.output.json.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The fields that each {@link Finding} adds to {@code result.json}. */
final class FindingFormat {
    private static final Map<Class<?>, BiConsumer<Finding, Json.Fields>> WRITERS = new HashMap<>();

    static {
        on(
                Finding.Choice.class,
                (choice, json) -> json.add("method", choice.method()).add("why", choice.why()));
        on(Finding.Batch.class, (batch, json) -> json.add("batch", batch.size()));
        on(Finding.PartialFactors.class, (found, json) -> json.add("partial_factors", found.factors()));
        on(Finding.CredibleRange.class, (found, json) -> json.add("pf_range", found.range()));
        on(Finding.Lifetime.class, FindingFormat::lifetime);
        on(Finding.Sampling.class, (sampling, json) -> json.add("sampler", sampling.sampler()));
        on(
                Finding.Learnt.class,
                (learnt, json) -> json.add("learn", learnt.learn()).add("surrogates", learnt.surrogates()));
        on(Finding.Learning.class, (learning, json) -> json.add("steps", learning.steps()));
        on(
                Finding.Sensitivity.class,
                (found, json) -> json.add("importance", found.importance()).add("design_point", found.designPoint()));
        on(Finding.Convergence.class, FindingFormat::convergence);
        on(Finding.Monotone.class, (monotone, json) -> json.add("monotone_bounds", monotone.monotoneBounds()));
        on(Finding.Modes.class, (modes, json) -> json.list("modes", modes.modes(), FindingFormat::mode));
        on(
                Finding.Search.class,
                (search, json) -> json.object("search")
                        .add("probes", search.probes())
                        .add("reach", search.reach())
                        .add("needed", search.needed()));
        on(Finding.Certificate.class, FindingFormat::certificate);
        on(Finding.Reduction.class, FindingFormat::reduction);
        on(Finding.DesignPoints.class, FindingFormat::designPoints);
        on(
                Finding.SecondOrder.class,
                (pf, json) -> json.object("sorm")
                        .add("breitung", pf.breitung())
                        .add("hohenbichler", pf.hohenbichler())
                        .add("tvedt", pf.tvedt()));
        on(Finding.CrossValidation.class, FindingFormat::crossValidation);
    }

    private FindingFormat() {}

    static ObjectNode write(Finding finding) {
        BiConsumer<Finding, Json.Fields> writer = WRITERS.get(finding.getClass());
        if (writer == null) {
            throw ModelDescription.unknown(finding);
        }
        Json.Fields json = Json.fields();
        writer.accept(finding, json);
        return json.node();
    }

    static Set<Class<?>> known() {
        return Set.copyOf(WRITERS.keySet());
    }

    private static <F extends Finding> void on(Class<F> type, BiConsumer<F, Json.Fields> writer) {
        WRITERS.put(type, (finding, json) -> writer.accept(type.cast(finding), json));
    }

    private static void convergence(Finding.Convergence found, Json.Fields json) {
        json.list(
                        "convergence",
                        found.convergence(),
                        (mesh, item) -> item.add("mesh_size", mesh.meshSize()).add("pf", mesh.pf()))
                .add("rate", found.rate())
                .add("gci", found.gci());
    }

    private static void lifetime(Finding.Lifetime found, Json.Fields json) {
        json.list(
                        "lifetime",
                        found.curve(),
                        (point, item) -> item.add("t", point.time())
                                .add("pf", point.pf())
                                .add("interval", point.interval())
                                .add("rate", point.rate()))
                .add("time_step", found.timeStep());
    }

    private static void mode(Finding.ModeEstimate mode, Json.Fields json) {
        json.add("name", mode.name())
                .add("pf", mode.pf())
                .optional("interval", mode.interval())
                .optional("beta", mode.beta())
                .optional("design_point", mode.designPoint())
                .optional("alpha", mode.alpha());
    }

    private static void reduction(Finding.Reduction found, Json.Fields json) {
        Finding.Basis basis = found.reducedBasis();
        json.object("reduced_basis")
                .add("size", basis.size())
                .add("limit_state_error", basis.limitStateError())
                .add("cokriging_pf", basis.cokrigingPf());
    }

    private static void designPoints(Finding.DesignPoints found, Json.Fields json) {
        json.add("alpha", found.alpha())
                .list(
                        "design_points",
                        found.points(),
                        (point, item) -> item.add("beta", point.beta()).add("point", point.point()));
    }

    private static void crossValidation(Finding.CrossValidation found, Json.Fields json) {
        Json.Fields quality = json.object("multifidelity");
        Json.Fields outputs = quality.object("outputs");
        found.outputs()
                .forEach((name, scores) -> outputs.object(name)
                        .add("r2", scores.r2())
                        .add("mape", scores.mape())
                        .add("rmse", scores.rmse()));
        quality.add("limit_state_rmse", found.limitStateRmse());
    }

    private static void certificate(Finding.Certificate found, Json.Fields json) {
        json.add("certified", found.certified())
                .object("cascade")
                .list(
                        "stages",
                        found.stages(),
                        (stage, item) -> item.add("vectors", stage.vectors()).add("settled", stage.settled()))
                .add("full_solves", found.bySolves())
                .add("both_ways", found.bothWays())
                .add("snapshots", found.snapshots())
                .add("elements", found.elements());
    }
}
