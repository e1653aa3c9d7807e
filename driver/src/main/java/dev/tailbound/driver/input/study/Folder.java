package dev.tailbound.driver.input.study;

import dev.tailbound.driver.input.yaml.Node;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Where the relative paths of a study start. */
public interface Folder {
    /** Of each file that a study names. */
    int MAX_BYTES = 256 << 20;

    InputStream open(String path) throws IOException;

    static Folder local(Path directory) {
        return path -> Files.newInputStream(directory.resolve(path));
    }

    /** The contents of the file that {@code name} names. */
    default byte[] read(Node name) {
        try {
            return read(name.text(), MAX_BYTES);
        } catch (IOException e) {
            throw name.error("cannot read '" + name.text() + "': " + e.getMessage());
        }
    }

    /** The contents of a file. The exception's message is the cause alone, in plain words. */
    default byte[] read(String path, int limit) throws IOException {
        try (InputStream in = open(path)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new IOException("it is larger than the limit of " + (limit >> 20) + " MB");
            }
            return bytes;
        } catch (NoSuchFileException | FileNotFoundException | InvalidPathException e) {
            throw new IOException("there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new IOException("permission is denied", e);
        }
    }
}
