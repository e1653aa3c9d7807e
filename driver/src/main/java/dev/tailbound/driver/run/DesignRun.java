package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.study.DesignSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.reliability.design.DesignSearch;
import dev.tailbound.driver.storage.format.DesignFormat;
import dev.tailbound.driver.storage.format.DetailsFormat;
import dev.tailbound.driver.storage.format.ResultFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/**
 * A search for a design, in a folder. The {@link DesignSearch} only proposes. The study's own method then runs on the proposal,
 * in a subfolder and each time with a new seed, and the difference between the two corrects the next proposal. The result is
 * that of the cheapest design whose own run meets the target.
 */
final class DesignRun {
    /** In β: what the first proposal allows for a sampling method's interval, and what each adds against falling just short. */
    private static final double INTERVAL = 0.01;

    private static final double CAUTION = 0.004;

    private static final int MOST_CHECKS = 6;

    /** A verified design, by how much each of its indices exceeds the target, and whether it is within {@code subject_to}. */
    private record Check(double[] design, String label, ObjectNode result, double[] margins, boolean allowed) {
        double margin() {
            return Arrays.stream(margins).min().orElse(Double.NEGATIVE_INFINITY);
        }

        boolean meets() {
            return allowed && margin() >= 0 && !result.has("reason");
        }
    }

    private final RunFolder folder;
    private final DesignSpec spec;
    private final Study study;
    private final RunSettings settings;
    private final FolderCandidates candidates;
    private final DesignSearch search;
    private final boolean sampled;
    private final List<Check> checks = new ArrayList<>();

    DesignRun(RunFolder folder, StudySource source, Study study, DesignSpec spec, RunSettings settings) {
        this.folder = folder;
        this.spec = spec;
        this.study = study;
        this.settings = settings;
        candidates = new FolderCandidates(folder, source, spec, study);
        search = new DesignSearch(spec, candidates, study.seed());
        sampled = !EnumSet.of(MethodSpec.Type.FORM, MethodSpec.Type.SORM)
                .contains(study.method().type());
    }

    ObjectNode run() {
        long start = System.nanoTime();
        double caution = sampled ? CAUTION : study.model() == null ? 1e-4 : CAUTION / 2;
        double[] levels = new double[spec.perMode() ? study.modes().all().size() : 1];
        Arrays.fill(levels, spec.beta() + caution + (sampled ? INTERVAL : 0));
        folder.heartbeat()
                .follow(
                        "",
                        () -> new Heartbeat.Progress(
                                candidates.effort(0).calls().size(), null, null));
        settings.listener().note("Searching for the design");
        Optional<double[]> proposal = inTime(() -> search.cheapest(levels));
        check(proposal.orElse(spec.middle()));
        while (proposal.isPresent() && checks.size() < MOST_CHECKS && !isSettled(caution)) {
            Check last = checks.get(checks.size() - 1);
            double[] seen = search.betas(last.design());
            // An index that the run could only bound is far from its target, and keeps its level.
            Arrays.setAll(
                    levels,
                    k -> last.margins()[k] > 1
                            ? levels[k]
                            : seen[k] - slope(k, seen[k]) * Math.max(-2, last.margins()[k]) + caution * checks.size());
            proposal = inTime(() -> search.cheapest(levels));
            boolean hopeless = proposal.map(search::betas)
                    .map(betas -> IntStream.range(0, betas.length)
                            .anyMatch(k -> betas[k] < levels[k] - 0.05 && betas[k] < seen[k] + 0.01))
                    .orElse(true);
            if (hopeless || Arrays.equals(proposal.orElseThrow(), last.design())) {
                break;
            }
            check(proposal.orElseThrow());
        }
        Check chosen = checks.stream()
                .filter(Check::meets)
                .min(Comparator.comparingDouble(check -> cost(check.design())))
                .orElseGet(() -> Collections.max(checks, Comparator.comparingDouble(Check::margin)));
        List<DesignFormat.Tradeoff> curve = proposal.isEmpty()
                ? List.of()
                : inTime(() -> curve(chosen.design(), levels)).orElse(List.of());
        return store(chosen, curve, proposal.isEmpty(), (System.nanoTime() - start) / 1e9);
    }

    /**
     * How far the search's index moves for each unit of the verified one. The search sees only one instant of a lifetime, so there
     * it is the secant through the last two checks.
     */
    private double slope(int index, double seen) {
        if (study.time() == null || checks.size() < 2) {
            return 1;
        }
        Check before = checks.get(checks.size() - 2);
        double rise = checks.get(checks.size() - 1).margins()[index] - before.margins()[index];
        return Double.isFinite(rise) && Math.abs(rise) > 0.05
                ? Math.max(0.2, Math.min(5, (seen - search.betas(before.design())[index]) / rise))
                : 1;
    }

    /** A run on a model is dear, so a design that meets its target with little to spare is taken. */
    private boolean isSettled(double caution) {
        Check last = checks.get(checks.size() - 1);
        boolean unsure = last.result().has("reason") && last.margin() < 0;
        return unsure
                || (last.meets()
                        && (last.margin() < (study.model() == null ? 2.5 : 5) * caution
                                || checks.size() > (study.time() == null ? 2 : 4)));
    }

    private void check(double[] design) {
        String label = "check-" + (checks.size() + 1);
        settings.listener().note(label + ": " + spec.named(design));
        StudySource source = candidates.source(design).with("seed=" + (study.seed() + checks.size()));
        Study plain = source.read();
        if (sampled
                && plain.method().cov() == null
                && plain.method().type() != MethodSpec.Type.ENCLOSE
                && Methods.classifiesCheaply(plain)) {
            // Every per cent of the interval is paid for in the design, and points cost next to nothing.
            source = source.with("method.cov=" + (plain.model() == null ? 0.005 : 0.01));
        }
        ObjectNode result = new StudyRun(folder, source, source.read(), label, settings).run(() -> {});
        double[] assured = DesignFormat.assuredBetas(result, spec.perMode());
        double[] margins = assured.length > 0
                ? Arrays.stream(assured).map(beta -> beta - spec.beta()).toArray()
                : study.modes().all().stream()
                        .mapToDouble(mode -> Double.NEGATIVE_INFINITY)
                        .toArray();
        checks.add(new Check(design, label, result, margins, search.isAllowed(design)));
    }

    private List<DesignFormat.Tradeoff> curve(double[] chosen, double[] levels) {
        List<DesignFormat.Tradeoff> curve = new ArrayList<>();
        for (double shift = -1; shift <= 1; shift += 0.5) {
            double by = shift;
            double[] moved = Arrays.stream(levels).map(level -> level + by).toArray();
            double[] design = search.cheapestNear(chosen, moved);
            double[] betas = search.betas(design);
            if (IntStream.range(0, betas.length).allMatch(k -> betas[k] > moved[k] - 0.01)) {
                curve.add(new DesignFormat.Tradeoff(spec.beta() + shift, cost(design)));
            }
        }
        return curve;
    }

    private ObjectNode store(Check chosen, List<DesignFormat.Tradeoff> curve, boolean outOfTime, double seconds) {
        String reason = chosen.result().path("reason").textValue();
        if (outOfTime) {
            folder.ranOutOfTime();
            reason = "the time limit of " + settings.timeLimit().text()
                    + " was reached in the search for a design; the same command resumes";
        } else if (!chosen.allowed()) {
            reason = "no design was found within 'subject_to'";
        } else if (chosen.margin() < 0) {
            reason = String.format(
                    Locale.ROOT,
                    "no design was found that meets the target of beta = %.4g. The best assures %.4g%s",
                    spec.beta(),
                    spec.beta() + chosen.margin(),
                    reason == null ? "" : ", and " + reason);
        }
        DesignFormat.Choice choice = new DesignFormat.Choice(
                spec.named(chosen.design()), cost(chosen.design()), spec.beta(), active(chosen), curve, chosen.label());
        ObjectNode result = DesignFormat.write(
                chosen.result(),
                choice,
                checks.stream().map(Check::result).toList(),
                candidates.effort(seconds),
                reason);
        for (String file : List.of("evaluations.csv", DetailsFormat.FILE)) {
            folder.copy(chosen.label() + "/" + file, file);
        }
        folder.write(ResultFormat.FILE, Json.bytes(result));
        folder.report("");
        return result;
    }

    /** Those within 0.1 of their own target, or else those with a twentieth of the system's Pf. */
    private List<String> active(Check chosen) {
        JsonNode modes = chosen.result().path("modes");
        return IntStream.range(0, modes.size())
                .filter(k -> spec.perMode()
                        ? chosen.margins()[k] < 0.1
                        : modes.path(k).path("pf").asDouble()
                                > chosen.result().path("pf").asDouble() / 20)
                .mapToObj(k -> modes.path(k).path("name").asText())
                .toList();
    }

    private double cost(double[] design) {
        return spec.cost().value(spec.values(design));
    }

    /** Empty if the time limit comes first. */
    private <T> Optional<T> inTime(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        try {
            Waiting.daemons("design").newThread(task).start();
            return Waiting.within(task, settings.timeLimit().left()).map(Waiting.Done::value);
        } finally {
            task.cancel(true);
        }
    }
}
