package dev.tailbound.common.formula;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Recursive descent from text straight onto a tape.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" arguments ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
    /** Of brackets, signs, powers and definitions within one another. */
    static final int MAX_DEPTH = 400;

    private static final List<String> FUNCTIONS = List.of(
            "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
            "abs", "sign", "min", "max", "if");

    private final Scope scope;
    private final Tape tape = new Tape();
    private final Map<String, Integer> compiled = new HashMap<>();
    private final Set<String> open = new LinkedHashSet<>();
    private int depth;

    /** The arguments, as written, of each min or max that lies in no other. */
    private final List<List<String>> outermost = new ArrayList<>();

    private int openExtremes;

    /** The argument that stands for the outermost min or max, or -1 if none does. */
    private int mode = -1;

    private Parser(Scope scope) {
        this.scope = scope;
    }

    static List<Step> compile(Scope scope, String text, Location where) {
        Parser parser = new Parser(scope);
        return parser.tape.finish(parser.whole(new Tokens(text, where)));
    }

    /** The arguments of the one min or max that lies in no other; none if there is not exactly one. */
    static List<String> outermostArguments(Scope scope, String text, Location where) {
        Parser parser = new Parser(scope);
        parser.whole(new Tokens(text, where));
        return parser.outermost.size() == 1 ? parser.outermost.get(0) : List.of();
    }

    /** The formula with that min or max replaced by one of its arguments. */
    static List<Step> compileMode(Scope scope, String text, Location where, int mode) {
        Parser parser = new Parser(scope);
        parser.mode = mode;
        return parser.tape.finish(parser.whole(new Tokens(text, where)));
    }

    private int whole(Tokens in) {
        int result = sum(in);
        if (in.kind() != Tokens.Kind.END) {
            throw in.unexpected("an operator");
        }
        return result;
    }

    private int sum(Tokens in) {
        int left = product(in);
        while (true) {
            if (in.accept("+")) {
                left = tape.apply(Operation.ADD, left, product(in));
            } else if (in.accept("-")) {
                left = tape.apply(Operation.SUBTRACT, left, product(in));
            } else {
                return left;
            }
        }
    }

    private int product(Tokens in) {
        int left = signed(in);
        while (true) {
            if (in.accept("*")) {
                left = tape.apply(Operation.MULTIPLY, left, signed(in));
            } else if (in.accept("/")) {
                left = tape.apply(Operation.DIVIDE, left, signed(in));
            } else {
                return left;
            }
        }
    }

    private int signed(Tokens in) {
        if (++depth > MAX_DEPTH) {
            throw in.error("nesting is deeper than the limit of " + MAX_DEPTH, "");
        }
        int result;
        if (in.accept("-")) {
            result = tape.apply(Operation.NEGATE, signed(in));
        } else if (in.accept("+")) {
            result = signed(in);
        } else {
            result = atom(in);
            if (in.accept("^") || in.accept("**")) {
                result = tape.power(result, signed(in));
            }
        }
        depth--;
        return result;
    }

    private int atom(Tokens in) {
        String token = in.token();
        if (in.kind() == Tokens.Kind.NUMBER) {
            double value = Double.parseDouble(token);
            if (Double.isInfinite(value)) {
                throw in.error("a number is too large for double precision", "");
            }
            in.advance();
            return tape.constant(value);
        }
        if (in.kind() == Tokens.Kind.NAME) {
            in.advance();
            return in.accept("(") ? call(token, in) : name(token, in);
        }
        if (!in.accept("(")) {
            throw in.unexpected("a number, a name or '('");
        }
        int inner = sum(in);
        in.expect(")");
        return inner;
    }

    private int name(String name, Tokens in) {
        int slot = scope.slots().indexOf(name);
        if (slot >= 0) {
            return tape.slot(slot);
        }
        Scope.Definition definition = scope.definitions().get(name);
        if (definition != null) {
            return definition(name, definition);
        }
        String reason = scope.barred().get(name);
        if (reason != null) {
            String through = open.isEmpty() ? "" : " It is reached through " + String.join(", ", open) + ".";
            throw in.error("'" + name + "' cannot be used", " It " + reason + "." + through);
        }
        if (name.equalsIgnoreCase("pi") || name.equals("π")) {
            return tape.constant(Math.PI);
        }
        List<String> known = new ArrayList<>(scope.slots());
        known.addAll(scope.definitions().keySet());
        throw in.error("unknown name '" + name + "'", Spelling.advice(name, known));
    }

    private int definition(String name, Scope.Definition definition) {
        Integer known = compiled.get(name);
        if (known != null) {
            return known;
        }
        if (!open.add(name)) {
            throw new InvalidInputException(
                    definition.where(),
                    "'" + name + "' is defined in terms of itself: " + String.join(" -> ", open) + " -> " + name);
        }
        int position = whole(new Tokens(definition.text(), definition.where()));
        open.remove(name);
        compiled.put(name, position);
        return position;
    }

    private int call(String written, Tokens in) {
        String name = written.toLowerCase(Locale.ROOT);
        if (!FUNCTIONS.contains(name)) {
            String advice = scope.defines(written)
                    ? " Write a product with '*'."
                    : name.equals("ln") ? " The natural logarithm is 'log'." : Spelling.advice(name, FUNCTIONS);
            throw in.error("unknown function '" + written + "'", advice);
        }
        if (name.equals("if")) {
            return conditional(in);
        }
        List<Integer> arguments = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        int extreme = name.equals("min") || name.equals("max") ? 1 : 0;
        openExtremes += extreme;
        do {
            int from = in.position();
            arguments.add(sum(in));
            texts.add(in.since(from));
        } while (in.accept(","));
        in.expect(")");
        openExtremes -= extreme;
        if (extreme > 0 && openExtremes == 0 && !arguments.stream().allMatch(tape::isConstant)) {
            outermost.add(texts);
            if (mode >= 0) {
                return arguments.get(mode);
            }
        }
        Operation operation = Operation.valueOf(name.toUpperCase(Locale.ROOT));
        if (operation != Operation.MIN && operation != Operation.MAX && arguments.size() != operation.arity()) {
            String takes = operation.arity() == 1 ? "one argument" : "two arguments";
            throw in.error(name + " takes " + takes + ", not " + arguments.size() + ",", "");
        }
        return operation.arity() == 1
                ? tape.apply(operation, arguments.get(0))
                : arguments.stream()
                        .reduce((a, b) -> tape.apply(operation, a, b))
                        .orElseThrow();
    }

    private int conditional(Tokens in) {
        int left = sum(in);
        String comparison = in.token();
        if (!(in.accept("<") || in.accept("<=") || in.accept(">") || in.accept(">="))) {
            throw in.unexpected("one of < <= > >=");
        }
        int right = sum(in);
        Operation order = comparison.endsWith("=") ? Operation.LESS_OR_EQUAL : Operation.LESS;
        int condition = comparison.startsWith("<") ? tape.apply(order, left, right) : tape.apply(order, right, left);
        in.expect(",");
        int whenTrue = sum(in);
        in.expect(",");
        int whenFalse = sum(in);
        in.expect(")");
        return tape.select(condition, whenTrue, whenFalse);
    }
}
