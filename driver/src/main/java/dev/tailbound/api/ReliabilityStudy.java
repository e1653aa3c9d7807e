package dev.tailbound.api;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.spark.Cluster;
import dev.tailbound.driver.input.study.Folder;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.run.RunFolder;
import dev.tailbound.driver.run.StudySource;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;

/**
 * A study, loaded from a file or built in code. It is immutable: each change gives a new one. Whatever is wrong with it
 * is thrown as a {@link TailboundException}, at the latest by {@link #check} or {@link #run}.
 */
public final class ReliabilityStudy {
    private final StudySource source;

    private ReliabilityStudy(StudySource source) {
        this.source = source;
    }

    /** The study file at a path or a Hadoop URI. */
    public static ReliabilityStudy load(String place) {
        return new ReliabilityStudy(guarded(() -> StudySource.at(place, List.of())));
    }

    /** The text of a study file. Its relative paths start at the working directory. */
    public static ReliabilityStudy parse(String yaml) {
        return new ReliabilityStudy(new StudySource("study", yaml, List.of(), Folder.local(Path.of(""))));
    }

    /** An empty study, to build on. */
    public static ReliabilityStudy named(String name) {
        return parse("{}").with("name", name);
    }

    /** Adds a variable, as in {@code variable("R", "lognormal", Map.of("mean", 300, "cov", 0.1))}. */
    public ReliabilityStudy variable(String name, String distribution, Map<String, ?> parameters) {
        return with("variables." + name, parameters).with("variables." + name + ".distribution", distribution);
    }

    /** Makes a class the model. The executors need it on their class path, as they do any class of a Spark job. */
    public ReliabilityStudy model(Class<? extends UserModel> type, String... outputs) {
        return with("model", Map.of("type", "java", "class", type.getName(), "outputs", List.of(outputs)));
    }

    /** Failure is where this formula is at most zero. */
    public ReliabilityStudy limitState(String formula) {
        return with("limit_state", formula);
    }

    /**
     * Replaces or adds any node, as {@code --set} does.
     *
     * @param path such as {@code method.cov}
     * @param value a number, a string, or a list or a map of such values
     */
    public ReliabilityStudy with(String path, Object value) {
        return new ReliabilityStudy(source.with(path + "=" + Json.of(value)));
    }

    /** Validates without solving. */
    public void check() {
        guarded(source::checked);
    }

    /**
     * Runs on the caller's context, which stays open. The same call again resumes.
     *
     * @param folder a path or a Hadoop URI, which gets the journal, the result and the report
     */
    public Result run(SparkContext spark, String folder) {
        return guarded(() -> {
            Study study = source.checked();
            try (RunFolder opened = RunFolder.open(folder, study, Cluster.of(spark))) {
                return new Result(opened.run(source, study, "", step -> {}));
            }
        });
    }

    private static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException | RunFailedException e) {
            throw new TailboundException(e);
        }
    }
}
