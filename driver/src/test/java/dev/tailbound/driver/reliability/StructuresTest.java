package dev.tailbound.driver.reliability;

import static dev.tailbound.driver.References.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole studies of the reference structures. */
@Tag("full")
class StructuresTest {
    private static final Map<String, Double> EXACT = Map.of(
            "cracked-plate",
            References.CRACKED_PLATE,
            "cracked-plate-meshes",
            References.CRACKED_PLATE,
            "square-plate",
            References.SQUARE_PLATE,
            "gamma-frame",
            References.GAMMA_FRAME,
            "gamma-frame-gmsh",
            References.GAMMA_FRAME,
            "gamma-frame-95",
            References.GAMMA_FRAME_95);

    private static Traced holds(String name, String method, int mostCalls) {
        Traced traced = Traced.run(Studies.example(name, "method={" + method + "}"));
        assertThat(traced.estimate().reason()).isNull();
        assertHolds(traced.estimate(), EXACT.get(name));
        assertThat(traced.calls()).isLessThanOrEqualTo(mostCalls);
        return traced;
    }

    @ParameterizedTest
    @CsvSource({"cracked-plate, 0.01", "square-plate, 0.02", "gamma-frame-95, 0.05", "gamma-frame-gmsh, 0.02"})
    void encloseMeetsItsTolerance(String name, double tolerance) {
        Interval interval = holds(name, "type: enclose, tolerance: " + tolerance, 40)
                .estimate()
                .interval();
        assertThat(interval.halfWidth() / interval.middle()).isLessThanOrEqualTo(tolerance);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cracked-plate-meshes", "square-plate", "gamma-frame", "gamma-frame-95"})
    void guaranteedKrigingHolds(String name) {
        Interval mesh = holds(name, "type: agsk-mcs", 100).estimate().errors().mesh();
        assertThat(mesh.upper() / mesh.lower()).isLessThanOrEqualTo(1.6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cokriging-mcs", "svm-guaranteed"})
    void theSquarePlateTakesFewCalls(String method) {
        holds("square-plate", "type: " + method, 160);
    }
}
