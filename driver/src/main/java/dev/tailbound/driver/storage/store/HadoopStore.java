package dev.tailbound.driver.storage.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** A folder on HDFS, an object store, or any other Hadoop file system. */
final class HadoopStore implements Store {
    private static final String SPARK_PREFIX = "spark.hadoop.";

    /** On these an object appears whole when it is closed, and a rename is a copy that may not replace one. */
    private static final Set<String> OBJECT_STORES = Set.of("s3a", "s3", "s3n", "gs", "oss", "cosn", "obs");

    private static final int READS = 4;

    private final Path root;
    private final FileSystem files;

    HadoopStore(String uri, Configuration given) throws IOException {
        HadoopLogin.require();
        Configuration configuration = new Configuration(given);
        // Hadoop's shutdown hook would close the file system under the last writes of an interrupted run.
        configuration.setBoolean("fs.automatic.close", false);
        root = new Path(uri);
        try {
            files = FileSystem.newInstance(root.toUri(), configuration);
        } catch (NoClassDefFoundError missing) {
            throw new IOException(
                    "its Hadoop connector needs a class that is not on the class path: " + missing.getMessage(),
                    missing);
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
        for (int tried = 1; ; tried++) {
            try (InputStream in = files.open(path(name))) {
                return Optional.of(in.readAllBytes());
            } catch (IOException e) {
                // A file that is replaced while it is read is not an error, nor absent.
                if (e instanceof FileNotFoundException && !files.exists(path(name))) {
                    return Optional.empty();
                }
                if (tried == READS) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
        Path target = path(name);
        if (OBJECT_STORES.contains(root.toUri().getScheme())) {
            create(target, content);
            return;
        }
        Path draft = new Path(target.getParent(), "." + UUID.randomUUID() + DRAFT);
        try {
            create(draft, content);
            replace(draft, target);
        } catch (IOException e) {
            files.delete(draft, false);
            throw e;
        }
    }

    private void create(Path file, byte[] content) throws IOException {
        try (FSDataOutputStream out = files.create(file, true)) {
            try {
                out.write(content);
            } catch (IOException e) {
                // Closing would publish the part that was written.
                if (out.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
                    out.abort();
                }
                throw e;
            }
        }
    }

    /** Only HDFS replaces a file in one step. Others refuse to, some by returning false and some by throwing. */
    private void replace(Path draft, Path target) throws IOException {
        if (files instanceof DistributedFileSystem hdfs) {
            hdfs.rename(draft, target, Options.Rename.OVERWRITE);
            return;
        }
        files.delete(target, false);
        if (!files.rename(draft, target)) {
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

    /** Hadoop has no lock that ends with its owner. */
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
