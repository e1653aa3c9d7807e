package dev.tailbound.driver.cli;

import dev.tailbound.driver.input.study.Folder;
import dev.tailbound.driver.run.StudySource;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A run for a driver on another machine: the study with every file that it names. It travels through the run folder,
 * which both sides can reach, and so does the reply, since {@code spark-submit} does not pass the driver's status on.
 *
 * @param files by the paths that the study gives
 */
record Submission(int format, Run run, String file, String text, List<String> settings, Map<String, byte[]> files) {
    /** How the driver ended, and what it printed last. */
    record Reply(int format, int status, String result, String error) {}

    static final int FORMAT = 1;
    static final String ORDER = "submission.json";
    static final String REPLY = "reply.json";

    static Submission of(StudySource source, Run run) {
        Map<String, byte[]> files = new TreeMap<>();
        Folder recording = path -> {
            byte[] content = source.folder().read(path, Folder.MAX_BYTES);
            files.put(path, content);
            return new ByteArrayInputStream(content);
        };
        new StudySource(source.file(), source.text(), source.settings(), recording).read();
        return new Submission(FORMAT, run, source.file(), source.text(), source.settings(), files);
    }

    StudySource source() {
        return new StudySource(
                file, text, settings, path -> new ByteArrayInputStream(Objects.requireNonNull(files.get(path), path)));
    }
}
