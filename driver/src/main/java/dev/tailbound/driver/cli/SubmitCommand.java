package dev.tailbound.driver.cli;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.spark.SparkCluster;
import dev.tailbound.driver.execution.spark.SparkProperties;
import dev.tailbound.driver.execution.spark.SparkSubmit;
import dev.tailbound.driver.run.RunFolder;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.storage.format.Submission;
import dev.tailbound.driver.storage.store.StorageFault;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tailbound submit}, which {@code scripts/submit} calls. */
@Command(name = "submit", description = "Run a study through spark-submit, and end with the study's exit status.")
final class SubmitCommand extends Action {
    private static final String DEPLOY_MODE = "spark.submit.deployMode";

    @Mixin
    private StudyOptions study = new StudyOptions();

    @Mixin
    private RunOptions run = new RunOptions();

    @Option(
            names = "--deploy-mode",
            paramLabel = "client|cluster",
            description = "Where the driver runs. Default: client, here.")
    private @Nullable String deployMode;

    @Option(names = "--conf", paramLabel = "key=value", description = "A Spark property. Repeatable.")
    private Map<String, String> conf = new LinkedHashMap<>();

    @Option(
            names = "--properties-file",
            paramLabel = "FILE",
            description = "Spark properties, such as one of cluster-configs/.")
    private @Nullable Path propertiesFile;

    SubmitCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        Map<String, String> properties = properties();
        properties.forEach((key, value) -> {
            if (key.startsWith("spark.hadoop.")) {
                System.setProperty(key, value);
            }
        });
        StudySource source = study.source();
        Study checked = source.checked();
        if (run.sweep != null) {
            SweepOption.read(run.sweep, source);
        }
        run.timeLimit();
        String place = run.out == null ? RunFolder.defaultPlace(checked) : run.out;
        SparkSubmit spark = new SparkSubmit(properties);
        return "cluster".equals(properties.get(DEPLOY_MODE)) ? remotely(spark, source, place) : here(spark, place);
    }

    private Map<String, String> properties() {
        Map<String, String> properties = new LinkedHashMap<>(Map.of(DEPLOY_MODE, "client"));
        properties.putAll(SparkProperties.defaults(System.getenv()));
        if (propertiesFile != null) {
            properties.putAll(SparkProperties.read(propertiesFile));
        }
        properties.putAll(conf);
        if (run.master != null) {
            SparkCluster.checkMaster(run.master);
            properties.put("spark.master", run.master);
        }
        if (deployMode != null) {
            properties.put(DEPLOY_MODE, deployMode);
        }
        if (!List.of("client", "cluster").contains(properties.get(DEPLOY_MODE))) {
            throw new InvalidInputException(
                    new Location("--deploy-mode", 0),
                    "the mode is client or cluster, not " + properties.get(DEPLOY_MODE));
        }
        return properties;
    }

    private int here(SparkSubmit spark, String place) {
        List<String> arguments = new ArrayList<>(List.of("run"));
        arguments.addAll(run.forDriver(place, study.json));
        study.settings.forEach(setting -> arguments.add("--set=" + setting));
        arguments.addAll(List.of("--", study.place));
        return spark.client(Main.class, arguments);
    }

    private int remotely(SparkSubmit spark, StudySource source, String place) {
        String shared =
                Store.isLocal(place) ? Store.localPath(place).toAbsolutePath().toString() : place;
        String name = "submissions/" + UUID.randomUUID();
        try (Store folder = Store.open(shared)) {
            folder.write(
                    name + "/" + Submission.FILE,
                    source.submission(run.forDriver(shared, study.json)).write());
            folder.write(name + "/job.jar", Files.readAllBytes(SparkSubmit.jobJar()));
            console.note("Submitting " + source.file() + "; the driver's progress is in its log on the cluster");
            int submitted = spark.cluster(
                    Main.class, folder.locate(name + "/job.jar"), List.of("submitted", folder.locate(name)));
            byte[] stored = folder.read(name + "/" + Submission.Reply.FILE).orElse(null);
            folder.delete(name);

            if (stored == null) {
                throw new RunFailedException("spark-submit ended with status " + submitted
                        + ", and the driver left no reply. It may have been killed, or be unable to reach "
                        + shared + ". See its log; the same command resumes");
            }
            Submission.Reply reply = Submission.Reply.read(stored);
            if (!reply.error().isEmpty()) {
                console.note(reply.error());
            }
            console.result(reply.result());
            return reply.status();
        } catch (IOException e) {
            throw StorageFault.of(place, e);
        }
    }
}
