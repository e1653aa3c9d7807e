package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.FailedSolveFiles;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.execution.solve.WarmStart;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.execution.spark.Cluster;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.output.report.Report;
import dev.tailbound.driver.output.report.ReportDetails;
import dev.tailbound.driver.output.result.EvaluationsCsv;
import dev.tailbound.driver.output.result.ResultJson;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.storage.format.DetailsFormat;
import dev.tailbound.driver.storage.format.ResultFormat;
import dev.tailbound.driver.storage.format.SolverRevisions;
import dev.tailbound.driver.storage.format.WarmStartFormat;
import dev.tailbound.driver.storage.journal.FirstFormatUpgrade;
import dev.tailbound.driver.storage.journal.Identity;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A folder that belongs to one study, claimed by this process, with its journal. */
public final class RunFolder implements AutoCloseable {
    private final Store store;
    private final Journal journal;
    private final Cluster cluster;

    private final List<String> warnings;

    private RunFolder(Store store, Journal journal, Cluster cluster, Store.Claim claim) {
        warnings = claim == Store.Claim.HELD
                ? List.of()
                : List.of("The folder could not be locked, so a second run in it would not be refused, and could"
                        + " overwrite this result.");
        this.store = store;
        this.journal = journal;
        this.cluster = cluster;
    }

    /** The folder of a study that names none: {@code runs/<name>}, with the name made safe for any file system. */
    public static String defaultPlace(Study study) {
        return "runs/" + study.name().replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_");
    }

    /**
     * Opens or makes the folder.
     *
     * @throws InvalidInputException if it belongs to another study
     * @throws RunFailedException if it cannot be written, or another run holds it
     */
    public static RunFolder open(String place, Study study, Cluster cluster) {
        try {
            Store store = Store.open(place, cluster::hadoopConfiguration);
            try {
                Store.Claim claim = store.claim();
                if (claim == Store.Claim.REFUSED) {
                    throw new RunFailedException("another run is using the folder " + place
                            + ". Wait until it ends, or choose another folder with --out");
                }
                boolean owned = Identity.bind(store, study);
                Journal journal = Journal.open(store);
                FirstFormatUpgrade.apply(store, journal, study, owned);
                return new RunFolder(store, journal, cluster, claim);
            } catch (IOException | RuntimeException e) {
                store.close();
                throw e;
            }
        } catch (IOException e) {
            throw StorageFault.of(place, e);
        }
    }

    public Journal journal() {
        return journal;
    }

    /** What the user should know of the stored solves before a study runs on them. */
    public List<String> notices(Study study) {
        List<String> notices = new ArrayList<>();
        if (journal.damagedLines() > 0) {
            notices.add(journal.damagedLines() + " lines of the journal are damaged; their solves are repeated");
        }
        if (journal.hasFirstFormat()) {
            SolverRevisions.touching(study.model(), study.inputs().names().size(), SolverRevisions.ALL)
                    .forEach(correction -> notices.add(
                            "Solves stored by an earlier version are repeated, because " + correction.reason()));
        }
        return notices;
    }

    /**
     * Runs a study against the journal, and stores its result.
     *
     * @param prefix put before the names of the files written: empty, or a subfolder and a slash
     * @param warm whether a surrogate begins with the stored solves that still apply
     */
    public ObjectNode run(StudySource source, Study study, String prefix, boolean warm, Consumer<Trace.Step> listener) {
        WarmStart warmStart =
                new WarmStart(store, journal, study, WarmStartFormat.file(source.text(), source.settings()), warm);
        try {
            return run(source, study, prefix, warmStart, listener);
        } catch (WarmStart.ReplayFailed e) {
            return run(source, study, prefix, warmStart, listener);
        }
    }

    private ObjectNode run(
            StudySource source, Study study, String prefix, WarmStart warmStart, Consumer<Trace.Step> listener) {
        long start = System.nanoTime();
        Workers workers = study.model() == null ? null : cluster.workers(study.model());
        StudySolver solver = new StudySolver(study, workers, journal, FailedSolveFiles.in(store), warmStart);
        Trace trace = new Trace(solver.ledger(), listener);
        Services services = new Services(solver, trace.timing(cluster.passes()), trace);
        Estimate estimate = estimate(study, solver, services)
                .with(warmStart.warnings(), List.of())
                .with(warnings, List.of());
        cluster.confirm();
        ObjectNode result = ResultJson.of(study, estimate, solver.ledger(), trace, (System.nanoTime() - start) / 1e9);
        write(prefix + "evaluations.csv", EvaluationsCsv.of(study, solver.ledger()));
        write(prefix + ResultFormat.FILE, Json.bytes(result));
        write(
                prefix + DetailsFormat.FILE,
                ReportDetails.of(source.text(), source.settings(), study, estimate, solver.ledger(), trace)
                        .toString()
                        .getBytes(StandardCharsets.UTF_8));
        report(prefix);
        return result;
    }

    static Estimate estimate(Study study, StudySolver solver, Services services) {
        return solver.crashes().counting(() -> Methods.run(study, services));
    }

    void report(String prefix) {
        try {
            Report.write(store, prefix);
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    void write(String name, byte[] content) {
        try {
            store.write(name, content);
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }

    @Override
    public void close() {
        try {
            store.close();
        } catch (IOException e) {
            throw StorageFault.of(store.locate(""), e);
        }
    }
}
