package dev.tailbound.driver.cli;

import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.storage.format.Submission;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What the driver runs in cluster mode. */
@Command(name = "submitted", hidden = true)
final class SubmittedCommand extends Action {
    @Parameters(index = "0")
    private String place = "";

    SubmittedCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        try (Store folder = Store.open(place)) {
            Submission order = Submission.read(
                    folder.read(Submission.FILE).orElseThrow(() -> new IOException("the submission is not there")));
            ByteArrayOutputStream result = new ByteArrayOutputStream();
            Console kept = new Console(new PrintStream(result, true, StandardCharsets.UTF_8), console.err(), false);
            Action run = new Action(kept) {
                @Override
                int perform() {
                    RunCommand command = new RunCommand(kept);
                    new CommandLine(command)
                            .setExpandAtFiles(false)
                            .parseArgs(Stream.concat(order.options().stream(), Stream.of("--", order.file()))
                                    .toArray(String[]::new));
                    return command.perform(StudySource.of(order));
                }
            };
            int status = run.call();
            String text = result.toString(StandardCharsets.UTF_8);
            console.result(text);
            folder.write(Submission.Reply.FILE, new Submission.Reply(status, text, run.error()).write());
            // A cluster manager runs a failed application again. The reply has the status.
            return run.isCurable() ? status : Status.DONE;
        } catch (IOException e) {
            throw StorageFault.of(place, e);
        }
    }
}
