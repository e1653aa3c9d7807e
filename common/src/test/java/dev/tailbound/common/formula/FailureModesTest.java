package dev.tailbound.common.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.fault.Location;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailureModesTest {
    private static final Location HERE = new Location("test", 1);
    private static final Scope SCOPE = Scope.of(List.of("a", "b", "c"))
            .withDefinitions(Map.of(
                    "yield",
                    new Scope.Definition("3 - a", HERE),
                    "system",
                    new Scope.Definition("min(yield, b*c)", HERE)));
    private static final List<double[]> POINTS = List.of(new double[] {1, 5, 7}, new double[] {9, -2, 4});

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "system | yield;b*c | 2;35 | SERIES",
                "1 - MAX(a/b, c,  max(a, 2)) | a/b;c;max(a, 2) | 0.8;-6;-1 | SERIES",
                "max(a, b) - min(1, 2) | a;b | 0;4 | PARALLEL",
                "b * min(a, c) | a;c | 5;35 | OTHER"
            })
    void modesAreTheArgumentsOfTheOutermostExtreme(
            String text, String names, String values, FailureModes.Arrangement arrangement) {
        Formula formula = SCOPE.parse(text, HERE);
        FailureModes modes = FailureModes.of(formula, SCOPE);
        assertThat(modes.all()).extracting(FailureModes.Mode::name).containsExactly(names.split(";"));
        assertThat(modes.all().stream().map(mode -> mode.limitState().value(POINTS.get(0))))
                .containsExactly(
                        Arrays.stream(values.split(";")).map(Double::valueOf).toArray(Double[]::new));
        assertThat(modes.arrangement(formula, POINTS)).isEqualTo(arrangement);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a - b", "min(a)", "min(a, b) - max(b, c)"})
    void otherFormulasHaveNoModes(String text) {
        assertThat(FailureModes.of(SCOPE.parse(text, HERE), SCOPE).all()).isEmpty();
    }

    @Test
    void separatedArgumentsGiveTheFormulaBack() {
        Formula formula = SCOPE.parse("c - min(max(a^2, b + 1), 2, a*b)", HERE);
        Branches.Separated parts = Branches.separate(formula, 3);
        assertThat(parts.arguments()).hasSize(3);
        Formula joined = Branches.substitute(
                parts.outer(),
                slot -> slot < 3
                        ? Branches.slot(slot, formula)
                        : parts.arguments().get(slot - 3));
        for (double[] point : POINTS) {
            assertThat(joined.value(point)).isEqualTo(formula.value(point));
            assertThat(Branches.of(formula).stream().map(piece -> piece.value(point)))
                    .contains(formula.value(point));
        }
    }
}
