package dev.tailbound.driver.cli;

import dev.tailbound.common.sparse.SolverThreads;
import dev.tailbound.driver.execution.spark.SparkLog;
import dev.tailbound.driver.resource.Version;
import dev.tailbound.driver.storage.format.Holder;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the launcher and of {@code spark-submit}. */
@Command(
        name = "tailbound",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Release.class,
        sortOptions = false,
        description = "Finds a structure's probability of failure, with an interval for the mesh, the surrogate and the"
                + " sampling.",
        subcommands = {
            RunCommand.class,
            EvalCommand.class,
            CheckCommand.class,
            ReportCommand.class,
            StatusCommand.class,
            SubmitCommand.class,
            SchemaCommand.class,
            SubmittedCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  tailbound check examples/cracked-plate.yaml",
            "  tailbound eval examples/cracked-plate.yaml --at a=4,theta=0",
            "  tailbound run examples/cracked-plate.yaml --set seed=2 --out runs/second",
            "",
            "Exit status: 0 converged, 1 the run failed, 2 invalid input, 3 not converged."
        })
public final class Main {
    private static boolean ownJvm;

    private Main() {}

    /** When the command began: with the JVM, unless it was called from within another program. */
    static Instant commandStart() {
        return ownJvm
                ? Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime())
                : Instant.now();
    }

    public static void main(String[] args) {
        SparkLog.quieten(Stream.of(args).anyMatch(List.of("-v", "--verbose")::contains));
        ownJvm = true;
        // This process solves only when there is no cluster, and then the machine is its own.
        SolverThreads.allow(Runtime.getRuntime().availableProcessors());
        int status = execute(Console.system(), args);
        // YARN takes an exit from within the driver for a failure, even with status 0.
        // It would also run an unconverged study again, to the same end.
        boolean succeeds =
                status == Status.DONE || (status == Status.NOT_CONVERGED && Holder.yarnApplication() != null);
        if (!succeeds || System.getProperty("spark.submit.deployMode") == null) {
            System.exit(status);
        }
    }

    /** Carries out one command line, and returns its exit status. */
    static int execute(Console console, String... args) {
        CommandLine line = new CommandLine(new Main(), new CommandLine.IFactory() {
                    @Override
                    public <K> K create(Class<K> type) throws Exception {
                        return Action.class.isAssignableFrom(type)
                                ? type.getDeclaredConstructor(Console.class).newInstance(console)
                                : CommandLine.defaultFactory().create(type);
                    }
                })
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((problem, given) -> {
                    console.note("error: " + problem.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(
                            problem, problem.getCommandLine().getErr());
                    console.note(
                            "See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return Status.INVALID;
                });
        if (args.length == 0) {
            line.usage(line.getErr());
            return Status.INVALID;
        }
        return line.execute(args);
    }

    /** What {@code --version} prints. */
    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tailbound " + Version.NUMBER};
        }
    }
}
