package dev.tailbound.driver.storage.store;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A local folder. Hadoop's own local file system has no locks, leaves checksum files, and is slow to start. */
final class LocalStore implements Store {
    /** Closing a second channel on a lock file would release this process's lock, so none is opened. */
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path root;
    private @Nullable FileChannel lock;

    LocalStore(Path root) {
        this.root = root;
    }

    @Override
    public String locate(String name) {
        return root.resolve(name).toString();
    }

    @Override
    public InputStream stream(String name) throws IOException {
        return Files.newInputStream(root.resolve(name));
    }

    @Override
    public Optional<byte[]> read(String name) throws IOException {
        try {
            return Optional.of(Files.readAllBytes(root.resolve(name)));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
        Path target = root.resolve(name);
        Path draft = target.resolveSibling("." + UUID.randomUUID() + DRAFT);
        makeFolder(draft.toAbsolutePath().resolveSibling(""));
        try {
            // A channel would be closed by the interrupt that stops a run, and lose a finished solve.
            try (FileOutputStream out =
                    new FileOutputStream(Files.createFile(draft).toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try (Stream<Path> files = Files.list(root.resolve(folder))) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException absent) {
            return List.of();
        }
    }

    @Override
    public void delete(String name) throws IOException {
        if (Files.exists(root.resolve(name))) {
            try (Stream<Path> files = Files.walk(root.resolve(name))) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    @Override
    public Claim claim() throws IOException {
        makeFolder(root);
        if (!CLAIMED.add(identity())) {
            return Claim.REFUSED;
        }
        try {
            lock = FileChannel.open(root.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException unwritable) {
            CLAIMED.remove(identity());
            throw unwritable;
        }
        try {
            return lock.tryLock() != null ? Claim.HELD : Claim.REFUSED;
        } catch (IOException unsupported) {
            // Some cluster file systems have no locks.
            return Claim.UNGUARDED;
        }
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
            lock = null;
            CLAIMED.remove(identity());
        }
    }

    private Path identity() {
        return root.toAbsolutePath().normalize();
    }

    private static void makeFolder(Path folder) throws IOException {
        // On Java 17 createDirectories refuses a link to a folder.
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }
}
