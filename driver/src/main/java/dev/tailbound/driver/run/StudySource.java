package dev.tailbound.driver.run;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.study.DesignSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.input.study.DesignReader;
import dev.tailbound.driver.input.study.Folder;
import dev.tailbound.driver.input.study.StudyReader;
import dev.tailbound.driver.input.text.Decoding;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.storage.format.Submission;
import dev.tailbound.driver.storage.store.Store;
import dev.tailbound.worker.solve.Models;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A study as the user gave it.
 *
 * @param file what messages call the text
 * @param settings changes of the form {@code key.path=value}
 */
public record StudySource(String file, String text, List<String> settings, Folder folder) {
    private static final int MAX_BYTES = 16 << 20;

    /** Reads the file at a path or a Hadoop URI. */
    public static StudySource at(String place, List<String> settings) {
        int slash = place.lastIndexOf('/');
        String parent = place.substring(0, slash + 1);
        Folder folder = path -> Store.isLocal(path) ? Store.openFile(parent, path) : Store.openFile(path, "");
        try {
            byte[] bytes = folder.read(place.substring(slash + 1), MAX_BYTES);
            return new StudySource(place, Decoding.text(bytes, place), settings, folder);
        } catch (IOException e) {
            throw new InvalidInputException(new Location(place, 0), "cannot read the study: " + e.getMessage());
        }
    }

    /** The study that a submission carries. */
    public static StudySource of(Submission order) {
        return new StudySource(
                order.file(),
                order.text(),
                order.settings(),
                path -> new ByteArrayInputStream(
                        Objects.requireNonNull(order.files().get(path), path)));
    }

    /** This study with every file that it names, and the options of its run. */
    public Submission submission(List<String> options) {
        Map<String, byte[]> files = new TreeMap<>();
        Folder recording = path -> {
            byte[] content = folder.read(path, Folder.MAX_BYTES);
            files.put(path, content);
            return new ByteArrayInputStream(content);
        };
        new StudySource(file, text, settings, recording).read();
        return new Submission(options, file, text, settings, files);
    }

    /** This study with one more change. */
    public StudySource with(String setting) {
        return new StudySource(
                file, text, Stream.concat(settings.stream(), Stream.of(setting)).toList(), folder);
    }

    /** The study, checked as far as is possible without a solve: against its method, and its model at the means. */
    public Study checked() {
        Study study = read();
        Methods.check(study);
        design().filter(design -> design.perMode() && study.modes().isEmpty()).ifPresent(design -> {
            throw new InvalidInputException(
                    design.where(), "'per_mode' needs a limit state whose outermost function is min or max");
        });
        if (study.model() != null) {
            Models.build(study.model()).validate(study.inputs().means());
        }
        return study;
    }

    public Optional<DesignSpec> design() {
        return DesignReader.read(StudyReader.parse(text, file, settings));
    }

    public List<String> constants() {
        return List.copyOf(
                StudyReader.parse(text, file, settings).entries("constants").keySet());
    }

    public Study read() {
        return StudyReader.read(text, file, settings, folder);
    }
}
