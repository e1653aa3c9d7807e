package dev.tailbound.driver.storage.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.external.JavaSpec;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.run.StudySource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The expected values in {@code keys-1.tsv} were computed by the code of version 0.1.0. They must never change. */
class PinnedKeysTest {
    private static final Path RELEASED = Studies.ROOT.resolve("driver/src/test/resources/released");

    @Test
    void fingerprintsAndKeysAreThoseOfFormatOne() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(RELEASED.resolve("studies"))) {
            for (Path file :
                    files.filter(f -> f.toString().endsWith(".yaml")).sorted().toList()) {
                Study study = StudySource.at(file.toString(), List.of()).read();
                lines.add(line(study.name(), study, study.model()));
            }
        }
        Study study = StudySource.at(
                        RELEASED.resolve("studies/every-operation.yaml").toString(), List.of())
                .read();
        Location where = new Location("study.yaml", 1);
        lines.add(line(
                "java",
                study,
                new JavaSpec(
                        "org.example.Beam",
                        List.of(new byte[] {1, 2}),
                        new byte[] {3},
                        Map.of("a", Formula.constant(2, where)),
                        List.of(new ModelSpec.Declared("y", true, where)),
                        List.of(new Fidelity.Exact()),
                        CrashPolicy.STRICT,
                        where)));

        assertThat(lines).containsExactlyElementsOf(Files.readAllLines(RELEASED.resolve("keys-1.tsv")));
    }

    @Test
    void aCorrectionChangesOnlyTheKeysOfTheSolvesThatItTouches() {
        Study plate = Studies.example("cracked-plate");
        List<String> names = plate.inputs().names();
        Request plain = new Request(plate.inputs().means(), new Fidelity.Uniform(1), false);
        Request bounded = new Request(plate.inputs().means(), new Fidelity.Uniform(1), true);
        SolveKeys first = new SolveKeys(plate.model(), names, List.of());
        SolveKeys elsewhere = new SolveKeys(
                plate.model(),
                names,
                List.of(new SolverRevisions.Correction(
                        "a", "", false, (model, variables) -> model instanceof JavaSpec)));
        SolveKeys ofBounds = new SolveKeys(
                plate.model(),
                names,
                List.of(new SolverRevisions.Correction("a", "", true, (model, variables) -> true)));
        SolveKeys ofAll = new SolveKeys(
                plate.model(),
                names,
                List.of(new SolverRevisions.Correction("a", "", false, (model, variables) -> true)));
        assertThat(elsewhere.of(bounded)).isEqualTo(first.of(bounded));
        assertThat(ofBounds.of(plain)).isEqualTo(first.of(plain));
        assertThat(ofBounds.of(bounded)).isNotEqualTo(first.of(bounded));
        assertThat(ofAll.of(plain)).isNotEqualTo(first.of(plain));
    }

    /** The model's fingerprint, then a key for each kind of request. */
    private static String line(String name, Study study, ModelSpec model) {
        List<String> names = study.inputs().names();
        double[] point =
                IntStream.range(0, names.size()).mapToDouble(i -> 0.1 + i).toArray();
        List<Double> reference = Arrays.stream(point).boxed().toList();
        SolveKeys keys = new SolveKeys(model, names, List.of());
        Stream<String> requests = Stream.of(
                        new Request(point, new Fidelity.Exact(), false),
                        new Request(point, new Fidelity.Uniform(0.25), true),
                        new Request(point, Fidelity.Adaptive.of(1e-3), true),
                        new Request(point, new Fidelity.Adaptive(0.1, 2e-5, 0.5, study.limitState()), true),
                        new Request(point, new Fidelity.Reduced(0.5, List.of(reference, reference), -1, 1e-3), false),
                        new Request(point, new Fidelity.Elements(64, reference), false, 2))
                .map(keys::of);
        return name + "\t" + keys.fingerprint() + "\t" + requests.collect(Collectors.joining("\t"));
    }
}
