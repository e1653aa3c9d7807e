package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.structure.Condition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which of the data, ux, uy, qx and qy at each node in turn, are given and which are unknown, and where the equation of
 * each unknown is enforced. Tractions may jump between pieces. Where both sides of such a joint are held, each has its
 * own unknown, with an equation a little way from the corner.
 */
final class BoundaryUnknowns {
    private static final double SETBACK = 0.25;

    /** The number of the unknown that each datum is a multiple of, or −1 if it is given. */
    final int[] columns;

    /** That multiple, or the given value. */
    final Jet[] factors;

    /** For each source, the rows of its two components, or −1 for one that is not enforced. */
    final Map<Somigliana.Source, int[]> rows = new LinkedHashMap<>();

    final boolean[][] held;
    int count;

    BoundaryUnknowns(BoundaryMesh boundary, List<Condition> conditions, Jet[] variables, Jet shear) {
        columns = new int[4 * boundary.nodes.length];
        Arrays.fill(columns, -1);
        factors = new Jet[columns.length];
        Arrays.fill(factors, shear.constant(0));
        held = new boolean[boundary.size()][2];
        Jet compliance = shear.times(2).inverse();
        for (Condition condition : conditions) {
            for (int e : boundary.elementsOn(condition.edge())) {
                for (int node = 3 * e; node < 3 * e + 3; node++) {
                    apply(
                            condition,
                            node,
                            valueAt(condition.value(), variables, boundary.nodes[node]),
                            boundary.tangents[node].times(compliance));
                }
            }
        }
        for (int e = 0; e < boundary.size(); e++) {
            for (int i = 0; i < 2; i++) {
                numberStart(boundary, e, i);
                unknown(boundary, new Somigliana.Source(e, 0.5), i, held[e][i], 3 * e + 1);
            }
        }
    }

    private static Jet valueAt(Formula formula, Jet[] variables, ComplexJet point) {
        Jet[] slots = Arrays.copyOf(variables, variables.length + 2);
        slots[variables.length] = point.x();
        slots[variables.length + 1] = point.y();
        Jet value = formula.jet(slots);
        if (!Double.isFinite(value.value())) {
            throw new InvalidInputException(
                    formula.where(),
                    "'" + formula.text() + "' is " + value.value() + " at " + point.value() + ", not a finite number");
        }
        return value;
    }

    private void apply(Condition condition, int node, Jet value, ComplexJet scaledTangent) {
        if (condition instanceof Condition.Dirichlet support) {
            held[node / 3][support.component()] = true;
            factors[4 * node + support.component()] = value;
            return;
        }
        for (int i = 0; i < 2; i++) {
            Jet share = condition instanceof Condition.Neumann load
                    ? scaledTangent.length().times(load.component() == i ? 1 : 0)
                    : scaledTangent.left().component(i);
            factors[4 * node + 2 + i] = factors[4 * node + 2 + i].plus(share.times(value));
        }
    }

    private void numberStart(BoundaryMesh boundary, int e, int i) {
        int previous = boundary.spans.get(e).previous();
        int before = 3 * previous + 2;
        int after = 3 * e;
        Somigliana.Source joint = new Somigliana.Source(e, 0);
        if (held[e][i] && held[previous][i]) {
            factors[4 * after + i] =
                    factors[4 * after + i].plus(factors[4 * before + i]).times(0.5);
            factors[4 * before + i] = factors[4 * after + i];
            if (boundary.continues(e)) {
                unknown(boundary, joint, i, true, before, after);
            } else {
                unknown(boundary, new Somigliana.Source(previous, 1 - SETBACK), i, true, before);
                unknown(boundary, new Somigliana.Source(e, SETBACK), i, true, after);
            }
        } else if (held[e][i] || held[previous][i]) {
            int node = held[e][i] ? after : before;
            factors[4 * (before + after - node) + i] = factors[4 * node + i];
            unknown(boundary, joint, i, true, node);
        } else {
            unknown(boundary, joint, i, false, before, after);
        }
    }

    /** Adds an unknown traction or displacement that some nodes share, with its equation. */
    private void unknown(BoundaryMesh boundary, Somigliana.Source source, int i, boolean traction, int... nodes) {
        for (int node : nodes) {
            int datum = 4 * node + i + (traction ? 2 : 0);
            columns[datum] = count;
            factors[datum] = traction ? boundary.tangents[node].length() : factors[datum].constant(1);
        }
        rows.computeIfAbsent(source, unused -> new int[] {-1, -1})[i] = count++;
    }

    /** The data, given the unknowns. */
    Jet[] data(Jet[] solution) {
        Jet[] data = new Jet[columns.length];
        Arrays.setAll(data, k -> columns[k] < 0 ? factors[k] : factors[k].times(solution[columns[k]]));
        return data;
    }
}
