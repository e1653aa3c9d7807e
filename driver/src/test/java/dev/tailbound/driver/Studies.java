package dev.tailbound.driver;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.input.study.Folder;
import dev.tailbound.driver.input.study.StudyReader;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.solve.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Studies for tests, read from text or from the examples, and solved without Spark. */
public final class Studies {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private Studies() {}

    /** Each setting is of the form {@code key.path=value}. */
    public static Study read(String yaml, String... settings) {
        return StudyReader.read(yaml, "study.yaml", List.of(settings), Folder.local(ROOT.resolve("examples")));
    }

    /** The study in {@code examples/NAME.yaml}. */
    public static Study example(String name, String... settings) {
        Path file = ROOT.resolve("examples/" + name + ".yaml");
        try {
            return StudyReader.read(
                    Files.readString(file), file.toString(), List.of(settings), Folder.local(file.getParent()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The names of all the examples. */
    public static List<String> examples() throws IOException {
        Path folder = ROOT.resolve("examples");
        try (Stream<Path> files = Files.walk(folder)) {
            return files.map(file -> folder.relativize(file).toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .map(name -> name.replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    public static Services services(Study study) {
        Model model = study.model() == null ? (x, f, b) -> LimitState.NO_MODEL : Models.build(study.model());
        LimitState limitState = new LimitState(study);
        Solver solver = batch -> batch.stream()
                .<Evaluation>map(r -> limitState.evaluate(r, model.solve(r.variables(), r.fidelity(), r.bounded())))
                .toList();
        return new Services(solver, PassRunner.SERIAL, (pf, interval, population) -> {});
    }
}
