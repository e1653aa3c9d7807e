package dev.tailbound.driver.cli;

import dev.tailbound.driver.resource.Resources;
import picocli.CommandLine.Command;

/** {@code tailbound schema}. */
@Command(name = "schema", description = "Print the JSON Schema of the study file, for editors.")
final class SchemaCommand extends Action {
    SchemaCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        console.result(Resources.text("study.schema.json"));
        return Status.DONE;
    }
}
