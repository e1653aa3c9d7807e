package dev.tailbound.driver.run;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.DesignSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.execution.solve.Dispatcher;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.execution.solve.WarmStart;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.reliability.design.Candidates;
import dev.tailbound.driver.storage.format.ResultFormat;
import dev.tailbound.driver.storage.format.SolveKeys;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The designs of one study, solved against its folder's journal. Each has a model of its own if its constants shape it. */
final class FolderCandidates implements Candidates {
    private final RunFolder folder;
    private final StudySource source;
    private final DesignSpec spec;
    private final String comparison;
    private final List<Ledger> ledgers = Collections.synchronizedList(new ArrayList<>());

    FolderCandidates(RunFolder folder, StudySource source, DesignSpec spec, Study study) {
        this.folder = folder;
        this.source = source;
        this.spec = spec;
        comparison = "method={type: " + (study.method().type() == MethodSpec.Type.FORM ? "form" : "sorm")
                + ", max_calls: 100000}";
    }

    /** The study at one design, with its own method. */
    StudySource source(double[] design) {
        StudySource changed = source;
        for (Map.Entry<String, Double> constant : spec.named(design).entrySet()) {
            changed = changed.with("constants." + constant.getKey() + "=" + constant.getValue());
        }
        return changed;
    }

    @Override
    public Study at(double[] design) {
        return source(design).with(comparison).read();
    }

    @Override
    public int[] shaping() {
        String middle = new SolveKeys(at(spec.middle())).fingerprint();
        return IntStream.range(0, spec.names().size())
                .filter(k -> DoubleStream.of(0.05, 0.95).anyMatch(share -> {
                    double[] moved = spec.middle();
                    moved[k] = share;
                    return !new SolveKeys(at(moved)).fingerprint().equals(middle);
                }))
                .toArray();
    }

    @Override
    public List<Optional<Solution>> solve(List<Site> sites) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            List<Supplier<List<Optional<Evaluation>>>> pending = new ArrayList<>();
            for (Site site : sites) {
                Study study = at(site.design());
                Workers workers = folder.cluster().workers(Objects.requireNonNull(study.model()));
                closers.push(workers::close);
                Dispatcher dispatcher = folder.dispatcher(study, workers);
                closers.push(dispatcher::close);
                StudySolver solver = new StudySolver(study, dispatcher, WarmStart.off(study));
                ledgers.add(solver.ledger());
                pending.add(solver.submitAttempt(List.of(new Request(site.variables(), study.finest(), false))));
            }
            return pending.stream()
                    .map(answer -> answer.get().get(0).map(Evaluation::solution))
                    .toList();
        } finally {
            closers.forEach(Runnable::run);
        }
    }

    /** What the search itself has cost. */
    ResultFormat.Effort effort(double seconds) {
        List<Ledger> all = List.copyOf(ledgers);
        return new ResultFormat.Effort(
                all.stream()
                        .flatMap(ledger -> ledger.counts().entrySet().stream())
                        .map(count -> new ResultFormat.Calls(
                                count.getKey().kind(),
                                count.getKey().resolution().meshSize(),
                                count.getKey().resolution().elements(),
                                count.getValue()))
                        .toList(),
                all.stream().mapToLong(Ledger::reusedCalls).sum(),
                new ResultFormat.Seconds(
                        seconds,
                        all.stream()
                                .mapToDouble(ledger -> ledger.modelSeconds() + ledger.boundsSeconds())
                                .sum(),
                        0,
                        0));
    }
}
