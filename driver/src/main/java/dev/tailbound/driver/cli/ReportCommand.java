package dev.tailbound.driver.cli;

import dev.tailbound.driver.output.report.Report;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tailbound report}. */
@Command(name = "report", description = "Write a run's report.html again from what is stored.")
final class ReportCommand extends Action {
    @Parameters(index = "0", paramLabel = "DIR", description = "The run folder: a path or a Hadoop URI.")
    private String place = "";

    ReportCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        try (Store folder = Store.open(place)) {
            Report.write(folder, "");
            console.result(folder.locate(Report.PAGE) + "\n");
            return Status.DONE;
        } catch (IOException e) {
            throw StorageFault.of(place, e);
        }
    }
}
