package dev.tailbound.driver.input.study;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.probability.Conditional;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Fixed;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.Nataf;
import dev.tailbound.common.probability.Tabulated;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code variables} and {@code correlation}. */
final class VariablesReader {
    private VariablesReader() {}

    static JointDistribution read(Section study, Scope scope, DistributionReader distributions) {
        List<Distribution> marginals = study.entries("variables").entrySet().stream()
                .map(entry -> distributions.read(entry.getKey(), entry.getValue()))
                .toList();
        JointDistribution inputs = JointDistribution.independent(scope.slots().subList(0, marginals.size()), marginals);
        JointDistribution joint =
                study.items("correlation").isEmpty() ? inputs : correlate(inputs, study.get("correlation"), scope);
        try {
            return joint.withConditionalMarginals();
        } catch (NoValueException impossible) {
            throw study.get("variables").error(String.valueOf(impossible.getMessage()));
        }
    }

    private static JointDistribution correlate(JointDistribution inputs, Node correlation, Scope scope) {
        int size = inputs.names().size();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i][i] = 1;
        }
        Nataf nataf = new Nataf();
        Set<Integer> pairs = new HashSet<>();
        for (Node row : correlation.items()) {
            List<Node> items = row.items(3);
            int i = variable(items.get(0), inputs);
            int j = variable(items.get(1), inputs);
            String pair =
                    "'" + inputs.names().get(i) + "' and '" + inputs.names().get(j) + "'";
            if (i == j) {
                throw row.error("a correlation needs two different variables, not " + pair);
            }
            if (!pairs.add(Math.min(i, j) * size + Math.max(i, j))) {
                throw row.error("the correlation of " + pair + " is given twice");
            }
            double pearson = items.get(2).number(scope);
            if (Math.abs(pearson) >= 1) {
                throw row.error("the correlation of " + pair + " must lie strictly between -1 and 1, not " + pearson
                        + ". Write a variable that follows from another under 'let'");
            }
            Distribution first = inputs.marginals().get(i);
            Distribution second = inputs.marginals().get(j);
            try {
                boolean fixed = first instanceof Fixed || second instanceof Fixed;
                matrix[i][j] = fixed ? 0 : nataf.normalCorrelation(first, second, pearson);
                matrix[j][i] = matrix[i][j];
            } catch (IllegalArgumentException impossible) {
                throw row.error(pair + ": " + impossible.getMessage());
            }
        }
        try {
            return inputs.correlated(matrix);
        } catch (IllegalArgumentException indefinite) {
            throw correlation.error(String.valueOf(indefinite.getMessage()));
        }
    }

    private static int variable(Node name, JointDistribution inputs) {
        int index = inputs.names().indexOf(name.text());
        if (index < 0) {
            throw name.error("'" + name.text() + "' is not a variable." + Spelling.advice(name.text(), inputs.names()));
        }
        Distribution marginal = inputs.marginals().get(index);
        if (marginal instanceof Conditional || marginal instanceof Tabulated) {
            throw name.error("'" + name.text() + "' takes no correlation, since "
                    + (marginal instanceof Conditional
                            ? "its parameters depend on other variables"
                            : "its fit is uncertain"));
        }
        return index;
    }
}
