package dev.tailbound.common.formula;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * Writes a formula of the variables and the coordinates as a sum of products, each of a coefficient that has the variables and a
 * shape that has the coordinates and every constant factor. It follows the formula's steps, so the two agree at every point.
 */
public final class Separation {
    private static final int MOST_TERMS = 200;

    /** One product. */
    public record Term(Formula coefficient, Formula shape) {}

    /** Shapes, by the factors of their coefficients in a fixed order. */
    private record Sum(Map<List<List<Step>>, Formula> terms) {}

    private final Formula formula;
    private final boolean[] random;
    private final boolean[] spatial;
    private final Map<Integer, Optional<Sum>> known = new HashMap<>();

    private Separation(Formula formula, int variables) {
        this.formula = formula;
        random = new boolean[formula.steps().size()];
        spatial = new boolean[random.length];
        for (int i = 0; i < random.length; i++) {
            Step step = formula.steps().get(i);
            random[i] = step.operation() == Operation.SLOT && step.slot() < variables;
            spatial[i] = step.operation() == Operation.SLOT && !random[i];
            for (int k = 0; k < step.operation().arity(); k++) {
                random[i] |= random[step.operand(k)];
                spatial[i] |= spatial[step.operand(k)];
            }
        }
    }

    /** The terms that are not zero; empty if a variable and a coordinate meet inside a function, as in {@code sin(k * x)}. */
    public static Optional<List<Term>> of(Formula formula, int variables) {
        Separation separation = new Separation(formula, variables);
        return separation
                .at(formula.steps().size() - 1)
                .map(sum -> sum.terms.entrySet().stream()
                        .filter(term ->
                                !term.getValue().isConstant() || term.getValue().value() != 0)
                        .map(term -> new Term(
                                separation.product(term.getKey()),
                                separation.named(term.getValue().steps())))
                        .toList());
    }

    private Formula named(List<Step> steps) {
        return new Formula(steps, formula.text(), formula.where());
    }

    private Formula constant(double value) {
        return named(List.of(Step.constant(value)));
    }

    private Formula product(List<List<Step>> factors) {
        return factors.stream().map(this::named).reduce(Formula::times).orElse(constant(1));
    }

    private Optional<Sum> at(int position) {
        if (!known.containsKey(position)) {
            known.put(position, expand(position).filter(found -> found.terms.size() <= MOST_TERMS));
        }
        return Objects.requireNonNull(known.get(position));
    }

    private Optional<Sum> expand(int position) {
        Step step = formula.steps().get(position);
        Operation operation = step.operation();
        if (!random[position]) {
            return Optional.of(shape(Substitution.part(formula, position)));
        }
        if (operation == Operation.NEGATE) {
            return at(step.a()).map(sum -> times(sum, shape(constant(-1))));
        }
        if (operation == Operation.MULTIPLY) {
            return at(step.a()).flatMap(a -> at(step.b()).map(b -> times(a, b)));
        }
        if (operation == Operation.DIVIDE) {
            return at(step.a()).flatMap(a -> at(step.b()).flatMap(this::inverse).map(b -> times(a, b)));
        }
        if (!spatial[position]) {
            return Optional.of(coefficient(Substitution.part(formula, position)));
        }
        return switch (operation) {
            case ADD, SUBTRACT ->
                at(step.a())
                        .flatMap(a -> at(step.b()).map(b -> join(a, b, (p, q) -> Substitution.apply(operation, p, q))));
            case WHOLE_POWER -> power(step);
            case SELECT -> at(step.b()).flatMap(b -> at(step.c()).flatMap(c -> select(step.a(), b, c)));
            default -> Optional.empty();
        };
    }

    private Optional<Sum> power(Step step) {
        Optional<Sum> base = step.number() < 0 ? at(step.a()).flatMap(this::inverse) : at(step.a());
        Optional<Sum> power = Optional.of(shape(constant(1)));
        for (int k = 0; k < Math.abs(step.number()); k++) {
            power = power.flatMap(sum -> base.map(factor -> times(sum, factor)))
                    .filter(sum -> sum.terms.size() <= MOST_TERMS);
        }
        return power;
    }

    private Optional<Sum> select(int position, Sum whenTrue, Sum whenFalse) {
        Formula condition = Substitution.part(formula, position);
        if (!random[position]) {
            return Optional.of(
                    join(whenTrue, whenFalse, (p, q) -> Substitution.apply(Operation.SELECT, condition, p, q)));
        }
        Sum otherwise = coefficient(Substitution.apply(Operation.SUBTRACT, constant(1), condition));
        return spatial[position]
                ? Optional.empty()
                : Optional.of(join(
                        times(coefficient(condition), whenTrue),
                        times(otherwise, whenFalse),
                        (p, q) -> Substitution.apply(Operation.ADD, p, q)));
    }

    private Sum shape(Formula shape) {
        return new Sum(Map.of(List.of(), shape));
    }

    private Sum coefficient(Formula coefficient) {
        return new Sum(Map.of(List.of(coefficient.steps()), constant(1)));
    }

    private Optional<Sum> inverse(Sum sum) {
        return sum.terms.entrySet().stream()
                .findFirst()
                .filter(term -> sum.terms.size() == 1)
                .map(term -> {
                    Sum shape = shape(Substitution.apply(Operation.DIVIDE, constant(1), term.getValue()));
                    return term.getKey().isEmpty()
                            ? shape
                            : times(
                                    shape,
                                    coefficient(
                                            Substitution.apply(Operation.DIVIDE, constant(1), product(term.getKey()))));
                });
    }

    /** Combines the shapes that have the same coefficient; a missing one is zero. */
    private Sum join(Sum a, Sum b, BinaryOperator<Formula> operation) {
        Map<List<List<Step>>, Formula> terms = new LinkedHashMap<>();
        Stream.concat(a.terms.keySet().stream(), b.terms.keySet().stream())
                .distinct()
                .forEach(key -> terms.put(
                        key,
                        operation.apply(
                                a.terms.getOrDefault(key, constant(0)), b.terms.getOrDefault(key, constant(0)))));
        return new Sum(terms);
    }

    private static Sum times(Sum a, Sum b) {
        Map<List<List<Step>>, Formula> terms = new LinkedHashMap<>();
        a.terms.forEach((left, p) -> b.terms.forEach((right, q) -> terms.merge(
                Stream.concat(left.stream(), right.stream())
                        .sorted(Comparator.comparing(List::toString))
                        .toList(),
                p.times(q),
                (first, second) -> Substitution.apply(Operation.ADD, first, second))));
        return new Sum(terms);
    }
}
