package dev.tailbound.driver.cli;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.Spelling;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.run.Sweep;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads {@code --sweep load=1,2,3} and {@code --sweep load=1:3:0.5}. */
final class SweepOption {
    private static final Location FLAG = new Location("--sweep", 0);
    private static final int MOST_VALUES = 1000;

    private SweepOption() {}

    /** Checks the study at every value, so that none fails on its input hours later. */
    static Sweep read(String text, StudySource source) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw new InvalidInputException(FLAG, "write constant=1,2,3 or constant=first:last:step");
        }
        if (source.design().isPresent()) {
            throw new InvalidInputException(
                    FLAG, "a study with 'design' cannot be swept. Run it once for each value, with --set");
        }
        String name = sides[0].strip();
        List<String> constants = source.constants();
        if (!constants.contains(name)) {
            throw new InvalidInputException(
                    FLAG, "'" + name + "' is not one of the study's constants." + Spelling.advice(name, constants));
        }
        List<Double> values = PointOption.items(sides[1]).stream()
                .flatMap(SweepOption::values)
                .distinct()
                .limit(MOST_VALUES + 1)
                .toList();
        if (values.size() > MOST_VALUES) {
            throw new InvalidInputException(FLAG, "there are more values than the limit of " + MOST_VALUES);
        }
        Sweep sweep = new Sweep(name, values);
        values.forEach(value -> sweep.at(source, value).checked());
        return sweep;
    }

    private static Stream<Double> values(String item) {
        // Decimal arithmetic, so that 0.1:0.3:0.1 ends on 0.3.
        List<BigDecimal> parts = Arrays.stream(item.split(":", -1))
                .map(part -> BigDecimal.valueOf(PointOption.number(part, FLAG)))
                .toList();
        if (parts.size() == 1) {
            return Stream.of(parts.get(0).doubleValue());
        }
        if (parts.size() != 3 || parts.get(2).signum() <= 0 || parts.get(0).compareTo(parts.get(1)) > 0) {
            throw new InvalidInputException(FLAG, "'" + item + "' is not first:last:step, rising by a positive step");
        }
        return Stream.iterate(parts.get(0), value -> value.compareTo(parts.get(1)) <= 0, parts.get(2)::add)
                .limit(MOST_VALUES + 1)
                .map(BigDecimal::doubleValue);
    }
}
