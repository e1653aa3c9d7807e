package dev.tailbound.driver.execution.spark;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.driver.storage.store.Store;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Calls the {@code spark-submit} of {@code SPARK_HOME}, or its class if that home has only jars. */
public final class SparkSubmit {
    private final Map<String, String> properties;

    public SparkSubmit(Map<String, String> properties) {
        this.properties = new LinkedHashMap<>(properties);
    }

    public static Path jobJar() {
        // Spark's jarOfClass would leave a space in the path as %20.
        return Path.of(URI.create(SparkSubmit.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
    }

    /** Runs the driver as a child of this process, which shares its output and its fate. Returns its exit status. */
    public int client(Class<?> main, List<String> arguments) {
        addFlags("driver", JvmFlags.VECTORS);
        return call(main, jobJar().toUri().toString(), arguments, true);
    }

    /** Waits for a driver that runs on the cluster. The status is {@code spark-submit}'s own. */
    public int cluster(Class<?> main, String jar, List<String> arguments) {
        // A standalone master gives such a driver no JVM flags, and can be waited for only without its REST server.
        addFlags("driver", JvmFlags.all());
        properties.put("spark.master.rest.enabled", "false");
        Stream.of("spark.standalone.submit", "spark.yarn.submit", "spark.kubernetes.submission")
                .forEach(manager -> properties.put(manager + ".waitAppCompletion", "true"));
        return call(main, Store.isLocal(jar) ? Path.of(jar).toUri().toString() : jar, arguments, false);
    }

    /** The user's own flags come last, and so win. */
    private void addFlags(String role, String flags) {
        properties.merge("spark." + role + ".extraJavaOptions", flags, (theirs, ours) -> ours + " " + theirs);
    }

    private int call(Class<?> main, String jar, List<String> arguments, boolean client) {
        boolean loopback = SparkCluster.isLoopback(properties.getOrDefault("spark.master", ""));
        for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            // The launcher chose this width of vectors for this machine's processor only.
            if (loopback && flag.startsWith("-XX:UseAVX=")) {
                addFlags("driver", flag);
                addFlags("executor", flag);
            }
        }
        List<String> command = new ArrayList<>(program(client));
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        if (loopback) {
            builder.environment().putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
        }
        try {
            Path file = SparkProperties.write(properties);
            file.toFile().deleteOnExit();
            command.addAll(List.of("--properties-file", file.toString(), "--class", main.getName(), jar));
            command.addAll(arguments);
            // Standard output is for the result alone, which a remote driver does not print here.
            Process process = client
                    ? builder.start()
                    : builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                process.destroy();
                process.onExit().join();
            }));
            process.getInputStream().transferTo(System.err);
            int status = process.waitFor();
            Files.deleteIfExists(file);
            return status;
        } catch (IOException e) {
            throw new RunFailedException("cannot start spark-submit: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("the submission was interrupted", e);
        }
    }

    private List<String> program(boolean client) {
        Path home = Path.of(System.getenv().getOrDefault("SPARK_HOME", ""));
        Path script = home.resolve("bin/spark-submit");
        if (Files.isExecutable(script)) {
            return List.of(script.toString());
        }
        if (!Files.isDirectory(home.resolve("jars"))) {
            throw new RunFailedException("SPARK_HOME (" + home + ") has neither bin/spark-submit nor jars/");
        }
        // What the script would do: this JVM's flags, Spark's jars, and the rest of this JVM's class path.
        List<String> java = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        java.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        if (client && properties.containsKey("spark.driver.memory")) {
            java.add("-Xmx" + properties.get("spark.driver.memory"));
        }
        if (client) {
            // Words are split at spaces that stand outside quotes.
            Pattern.compile("(?:[^\\s\"']|\"[^\"]*\"|'[^']*')+")
                    .matcher(properties.getOrDefault("spark.driver.extraJavaOptions", ""))
                    .results()
                    .forEach(word -> java.add(word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2")));
        }
        String own = System.getProperty("java.class.path");
        boolean same = own.contains(home.resolve("jars") + File.separator);
        java.addAll(List.of(
                "-Dlog4j2.configurationFile=" + System.getProperty("log4j2.configurationFile"),
                "-cp",
                same ? own : home.resolve("jars/*") + File.pathSeparator + own,
                "org.apache.spark.deploy.SparkSubmit"));
        return java;
    }
}
