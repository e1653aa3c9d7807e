package dev.tailbound.driver.storage.store;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Files by their path relative to one folder. Nothing is ever appended, since object stores cannot do it. */
public interface Store extends AutoCloseable {
    /** The end of the name of a file that is still being written. Its name starts with a dot. */
    String DRAFT = ".tmp";

    /** A path is on the local disk; a URI other than {@code file:} goes to Hadoop. */
    static Store open(String place, Supplier<Configuration> hadoop) throws IOException {
        try {
            if (isLocal(place)) {
                return new LocalStore(localPath(place));
            }
            return new HadoopStore(place, hadoop.get());
        } catch (IllegalArgumentException malformed) {
            throw new IOException(malformed.getMessage(), malformed);
        }
    }

    /** With the Hadoop configuration of the class path and of {@code spark.hadoop.*} properties. */
    static Store open(String place) throws IOException {
        return open(place, () -> HadoopStore.ambientConfiguration());
    }

    /** One file of a folder that is not needed afterwards. */
    static InputStream openFile(String place, String name) throws IOException {
        try (Store store = open(place)) {
            return store.stream(name);
        }
    }

    static boolean isLocal(String place) {
        return place.startsWith("file:") || !place.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:/.*");
    }

    /** The path of a place that {@link #isLocal}. */
    static Path localPath(String place) {
        return place.startsWith("file:") ? Path.of(URI.create(place.replace(" ", "%20"))) : Path.of(place);
    }

    /** A file's place, in a form that a user can paste and {@link #open} accepts. */
    String locate(String name);

    InputStream stream(String name) throws IOException;

    /** The contents of a file, if it exists. */
    Optional<byte[]> read(String name) throws IOException;

    /** Creates or replaces a file, and its folders. A reader sees all of the new file or none of it. */
    void write(String name, byte[] content) throws IOException;

    /** The sorted names in a folder, without the folder's own; none if it does not exist. */
    List<String> list(String folder) throws IOException;

    /** Removes a file, or a folder with all that it holds, if it exists. */
    void delete(String name) throws IOException;

    /** Removes the unfinished files that a killed run left in a folder. Only the folder's holder may do so. */
    default void removeDrafts(String folder) throws IOException {
        for (String name : list(folder)) {
            if (name.matches("\\.[-0-9a-f]{36}" + Pattern.quote(DRAFT))) {
                delete(folder.isEmpty() ? name : folder + "/" + name);
            }
        }
    }

    /** What came of claiming a folder. */
    enum Claim {
        HELD,
        /** A live run holds it. */
        REFUSED,
        /** The file system cannot tell whether another run holds it. */
        UNGUARDED
    }

    /** Claims the folder until {@link #close}, or until this process dies. */
    Claim claim() throws IOException;

    @Override
    void close() throws IOException;
}
