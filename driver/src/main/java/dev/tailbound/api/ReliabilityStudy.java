package dev.tailbound.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.Components;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.spark.SparkCluster;
import dev.tailbound.driver.input.study.Folder;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.run.RunFolder;
import dev.tailbound.driver.run.RunListener;
import dev.tailbound.driver.run.RunSettings;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.run.TimeLimit;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A study, loaded from a file or built in code. It is immutable: each change gives a new one. Whatever is wrong with it
 * is thrown as a {@link TailboundException}, at the latest by {@link #check} or {@link #run}.
 */
public final class ReliabilityStudy {
    private final StudySource source;
    private final boolean warm;

    private ReliabilityStudy(StudySource source, boolean warm) {
        this.source = source;
        this.warm = warm;
    }

    /** The study file at a path or a Hadoop URI. */
    public static ReliabilityStudy load(String place) {
        return new ReliabilityStudy(guarded(() -> StudySource.at(place, List.of())), false);
    }

    /** The text of a study file. Its relative paths start at the working directory. */
    public static ReliabilityStudy parse(String yaml) {
        return new ReliabilityStudy(new StudySource("study", yaml, List.of(), Folder.local(Path.of(""))), false);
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
        return new ReliabilityStudy(source.with(path + "=" + Json.of(plain(value))), warm);
    }

    /** Lets a surrogate begin with the folder's stored solves, as {@code --warm-start} does. */
    public ReliabilityStudy warmStart() {
        return new ReliabilityStudy(source, true);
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
            try (RunFolder opened = RunFolder.open(folder, study, SparkCluster.of(spark), RunListener.SILENT)) {
                ObjectNode result =
                        opened.run(source, study, null, new RunSettings(warm, TimeLimit.NONE, RunListener.SILENT));
                opened.notices(study).forEach(result.withArrayProperty("warnings")::add);
                return new Result(result);
            }
        });
    }

    /** A caller's record is a map with its components' names in snake case, and an enum is its keyword. */
    private static @Nullable Object plain(@Nullable Object value) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        if (value instanceof Record record) {
            Components.of(record.getClass())
                    .forEach(part -> fields.put(
                            part.name().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT), plain(part.in(record))));
            return fields;
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> fields.put(key.toString(), plain(item)));
            return fields;
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(item -> Json.of(plain(item))).toList();
        }
        return value instanceof Enum<?> constant ? Keyword.of(constant) : value;
    }

    private static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException | RunFailedException e) {
            throw new TailboundException(e);
        }
    }
}
