package dev.tailbound.driver.storage.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A folder that lasts only as long as this object. */
public final class MemoryStore implements Store {
    private final Map<String, byte[]> files = new ConcurrentHashMap<>();

    @Override
    public String locate(String name) {
        return "memory:/" + name;
    }

    @Override
    public InputStream stream(String name) throws IOException {
        return new ByteArrayInputStream(read(name).orElseThrow(() -> new NoSuchFileException(locate(name))));
    }

    @Override
    public Optional<byte[]> read(String name) {
        return Optional.ofNullable(files.get(name));
    }

    @Override
    public void write(String name, byte[] content) {
        files.put(name, content.clone());
    }

    @Override
    public List<String> list(String folder) {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        return files.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()).replaceFirst("/.*", ""))
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public void delete(String name) {
        files.keySet().removeIf(file -> file.equals(name) || file.startsWith(name + "/"));
    }

    @Override
    public Claim claim() {
        return Claim.HELD;
    }

    @Override
    public void close() {
        files.clear();
    }
}
