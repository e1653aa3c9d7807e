package dev.tailbound.driver.reliability.lifetime;

import static dev.tailbound.driver.Formulas.tail;

import dev.tailbound.api.model.UserModel;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;

/** Lifetimes whose Pf at every time follows from a closed form or a quadrature. Each sets a trap for a sampler. */
public enum LifetimeCase {
    /** Pulses against a resistance that wears down: Poisson's law. */
    SHOCKS(
            50,
            "",
            "S: {distribution: exponential, rate: 1, pulses: {rate: 1}}",
            "10 - 0.05*t - S",
            LifetimeCase::shocks),
    /** No process: the end of the span decides. */
    WEAR(10, normal("a"), "", "5 + a - 0.2*t", t -> tail(5 - 0.2 * t)),
    /** At a high level, Rice's upcrossings are a Poisson process. */
    SMOOTH(20, "", stationary("F", "gaussian", 0.2), "5.5 - F", t -> rice(5.5, t * Math.sqrt(2) / 0.2)),
    /** Two processes, of which neither alone is near failure. Their sum is one normal process. */
    SUM(
            20,
            "",
            stationary("F", "gaussian", 0.2) + ", " + stationary("G", "gaussian", 1),
            "5*sqrt(2) - F - G",
            t -> rice(5, t * Math.sqrt(1 / 0.04 + 1))),
    /** Ornstein and Uhlenbeck's process, whose first passage is exponential with Siegert's mean after a brief start. */
    ROUGH(20, "", stationary("F", "exponential", 0.25), "4 - F", t -> t == 0 ? tail(4) : siegert(4, t / 0.25)),
    /** At one instant a weak structure is the likely failure, and over the span a large pulse. */
    MANY_PULSES(
            20,
            normal("a"),
            "S: {distribution: normal, mean: 0, std: 1, pulses: {rate: 100}}",
            "13 + 3*a - S",
            t -> t == 0 ? tail(13 / 3.0) : mean(a -> 1 - Math.exp(-100 * t * tail(13 + 3 * a)))),
    /** A lasting failure is five thousand times as likely at one instant as the brief one, which is as likely over the span. */
    MASKED(
            20,
            normal("a"),
            stationary("F", "gaussian", 0.05),
            "if(a > 3.5, -1, 5.3 - F)",
            t -> 1 - (1 - tail(3.5)) * (1 - rice(5.3, t * Math.sqrt(2) / 0.05))),
    /** Most failures come in a moment that is a twentieth of the first grid's step. */
    MOMENT(10, normal("a"), "", "4 - a*if(abs(t - 7.3) < 0.001, 1.3, 1)", t -> tail(t < 7.3 ? 4 : 4 / 1.3)),
    /** A fixed grid would meet only the zeros of this wave. */
    WAVE(4, normal("a"), "", "4.5 - a - sin(2*pi*64*t)", t -> tail(t == 0 ? 4.5 : 3.5)),
    /** Pulses that grow with time, and with a variable. */
    GROWING(
            30,
            normal("a"),
            "S: {distribution: gumbel, location: 0.5*a + 0.05*t, scale: 1, pulses: {rate: 0.5}}",
            "14 - S",
            t -> mean(a -> 1 - Math.exp(-0.5 * Math.exp(0.5 * a - 14) * Math.expm1(0.05 * t) / 0.05))),
    /** Two kinds of pulse never meet, and one has a fixed size. */
    COMMON(
            10,
            "",
            "S: {distribution: exponential, rate: 1, pulses: {rate: 2}}, Q: {distribution: normal, mean: 5, std: 0,"
                    + " pulses: {rate: 0.02}}",
            "3 - S - Q",
            t -> 1 - Math.exp(-t * (2 * Math.exp(-3) + 0.02)));

    /** A model that gives the limit state of {@link #SHOCKS} or {@link #MANY_PULSES} in two outputs that are not linear. */
    public static final class Hidden implements UserModel {
        @Override
        public Map<String, Double> solve(Map<String, Double> x) {
            double resistance = x.containsKey("a") ? 13 + 3 * x.get("a") : 10 - 0.05 * x.get("t");
            return Map.of("capacity", Math.exp(resistance / 8), "demand", Math.exp(x.get("S") / 8));
        }
    }

    private final int span;
    private final String text;
    private final DoubleUnaryOperator exact;

    LifetimeCase(int span, String variables, String processes, String limitState, DoubleUnaryOperator exact) {
        this.span = span;
        this.exact = exact;
        text = "time: {span: " + span + "}\nvariables: {" + variables + "}\nprocesses: {" + processes
                + "}\nlimit_state: " + limitState + "\n";
    }

    public Study study(String... settings) {
        return Studies.read(text, settings);
    }

    /** The same behind {@link Hidden}. */
    public Study modelled(String... settings) {
        return Studies.read(
                text.replaceFirst("limit_state: .*", "limit_state: capacity - demand") + "model: {type: java, class: "
                        + Hidden.class.getName() + ", outputs: [capacity, demand]}\n",
                settings);
    }

    public double pf() {
        return pf(span);
    }

    public double pf(double t) {
        return exact.applyAsDouble(t);
    }

    private static String normal(String name) {
        return name + ": {distribution: normal, mean: 0, std: 1}";
    }

    private static String stationary(String name, String type, double length) {
        return name + ": {distribution: normal, mean: 0, std: 1, correlation: {type: " + type + ", length: " + length
                + "}}";
    }

    private static double shocks(double t) {
        return -Math.expm1(-Math.exp(-10) * Math.expm1(0.05 * t) / 0.05);
    }

    /** {@code turns} is the time by the process's mean angular frequency. */
    private static double rice(double level, double turns) {
        return 1 - (1 - tail(level)) * Math.exp(-turns / (2 * Math.PI) * Math.exp(-level * level / 2));
    }

    /** The mean time to a level b, in correlation lengths, is √(2π) ∫ exp(x²/2) Φ(x)² dx up to b from a stationary start. */
    private static double siegert(double level, double lengths) {
        double mean = Math.sqrt(2 * Math.PI) * integral(x -> Math.exp(x * x / 2) * tail(-x) * tail(-x), -6, level);
        return 1 - (1 - 2 * tail(level)) * Math.exp(-lengths / mean);
    }

    /** Over a standard normal variable. */
    private static double mean(DoubleUnaryOperator given) {
        return integral(a -> given.applyAsDouble(a) * Math.exp(-a * a / 2) / Math.sqrt(2 * Math.PI), -9, 9);
    }

    private static double integral(DoubleUnaryOperator function, double from, double to) {
        return new IterativeLegendreGaussIntegrator(32, 1e-8, 0)
                .integrate(1_000_000, function::applyAsDouble, from, to);
    }
}
