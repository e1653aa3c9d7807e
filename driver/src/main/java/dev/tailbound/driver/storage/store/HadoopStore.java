package dev.tailbound.driver.storage.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A folder on HDFS, an object store, or any other Hadoop file system. */
final class HadoopStore implements Store {
    private static final String SPARK_PREFIX = "spark.hadoop.";

    private final Path root;
    private final FileSystem files;

    HadoopStore(String uri, Configuration given) throws IOException {
        Configuration configuration = new Configuration(given);
        // Hadoop's shutdown hook would close the file system under the last writes of an interrupted run.
        configuration.setBoolean("fs.automatic.close", false);
        root = new Path(uri);
        try {
            files = FileSystem.newInstance(root.toUri(), configuration);
        } catch (RuntimeException e) {
            if (e.getCause() instanceof ClassNotFoundException missing) {
                throw new IOException("its Hadoop connector is not on the class path: " + missing.getMessage(), e);
            }
            throw e;
        }
    }

    static Configuration ambientConfiguration() {
        Configuration configuration = new Configuration();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith(SPARK_PREFIX))
                .forEach(key -> configuration.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key)));
        return configuration;
    }

    @Override
    public String locate(String name) {
        return path(name).toString();
    }

    @Override
    public InputStream stream(String name) throws IOException {
        Path path = path(name);
        return path.getFileSystem(files.getConf()).open(path);
    }

    @Override
    public Optional<byte[]> read(String name) throws IOException {
        try (InputStream in = files.open(path(name))) {
            return Optional.of(in.readAllBytes());
        } catch (FileNotFoundException absent) {
            return Optional.empty();
        }
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
        Path target = path(name);
        Path draft = new Path(target.getParent(), "." + UUID.randomUUID() + ".tmp");
        try (OutputStream out = files.create(draft, false)) {
            out.write(content);
        }
        // A rename does not replace a file. On an object store it is a copy, whose result also appears whole.
        if (!files.rename(draft, target) && !(files.delete(target, false) && files.rename(draft, target))) {
            files.delete(draft, false);
            throw new IOException("cannot rename a finished file to " + target);
        }
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try {
            return Arrays.stream(files.listStatus(path(folder)))
                    .map(status -> status.getPath().getName())
                    .sorted()
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    @Override
    public void delete(String name) throws IOException {
        files.delete(path(name), true);
    }

    /** Hadoop has no lock that ends with its owner. Runs that overlap here are safe, as no two write one journal file. */
    @Override
    public Claim claim() {
        return Claim.UNGUARDED;
    }

    @Override
    public void close() throws IOException {
        files.close();
    }

    private Path path(String name) {
        return name.isEmpty() ? root : new Path(root, name);
    }
}
