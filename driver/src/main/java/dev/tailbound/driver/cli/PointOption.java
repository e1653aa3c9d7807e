package dev.tailbound.driver.cli;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.probability.FieldGrid;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.RandomField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code --at a=1,b=2}. Each value is a number or a formula of numbers. A random field's name sets all its cells. */
final class PointOption {
    private static final Location FLAG = new Location("--at", 0);

    private PointOption() {}

    static double[] read(List<String> flags, JointDistribution inputs) {
        double[] point = inputs.means();
        Set<String> seen = new HashSet<>();
        for (String flag : flags) {
            for (String pair : items(flag)) {
                String[] sides = pair.split("=", 2);
                String name = sides[0].strip();
                if (sides.length < 2) {
                    throw new InvalidInputException(
                            FLAG, "'" + pair + "' is not name=value. Write a=1.5,b=2, with decimal points");
                }
                FieldGrid grid = inputs.fields().stream()
                        .map(RandomField::grid)
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElse(null);
                if (grid == null && !inputs.names().contains(name)) {
                    throw new InvalidInputException(
                            FLAG, "'" + name + "' is not a variable." + Spelling.advice(name, inputs.names()));
                }
                if (!seen.add(name)) {
                    throw new InvalidInputException(FLAG, "'" + name + "' is given twice");
                }
                int first = grid == null ? inputs.names().indexOf(name) : grid.first();
                Arrays.fill(point, first, first + (grid == null ? 1 : grid.size()), number(sides[1], FLAG));
            }
        }
        return point;
    }

    /** The parts between the commas that stand outside brackets. */
    static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0) {
                items.add(list.substring(start, i));
                start = i + 1;
            }
        }
        items.add(list.substring(start));
        return items;
    }

    static double number(String text, Location flag) {
        double value = Scope.EMPTY.parse(text, flag).value();
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(flag, "'" + text + "' is not a finite number");
        }
        return value;
    }
}
