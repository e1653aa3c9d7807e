package dev.tailbound.common.result;

import dev.tailbound.common.interval.Interval;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that only some methods report. The driver's {@code FindingFormat} names its fields in the result. */
public interface Finding {
    /** The method that {@code auto} chose, and why. */
    record Choice(String method, String why) implements Finding {}

    /** How many solves were kept in flight. */
    record Batch(int size) implements Finding {}

    /** For each variable with a characteristic value, its design value over that. */
    record PartialFactors(Map<String, Double> factors) implements Finding {}

    /** Where the true Pf lies with a credibility of 95 %, given the measurements behind the uncertain fits. */
    record CredibleRange(Interval range) implements Finding {}

    /** Pf against time, from 0 to the span, and the step of the grid on which the paths were evaluated. */
    record Lifetime(List<PfByTime> curve, double timeStep) implements Finding {}

    /** The probability of having failed by a time, and the rate at which survivors fail around then. */
    record PfByTime(double time, double pf, Interval interval, double rate) {}

    /** How the population was drawn. */
    record Sampling(String sampler) implements Finding {}

    /** How many times a surrogate was enriched, each time by solves that can run side by side. */
    record Learning(int steps) implements Finding {}

    /** What kriging was fitted to: the word of the option {@code learn}, and the number of smooth functions. */
    record Learnt(String learn, int surrogates) implements Finding {}

    /**
     * What drives the failures.
     *
     * @param importance each variable's share, as FORM's alpha squared; they add up to one, or are all zero
     * @param designPoint the most likely failure point
     */
    record Sensitivity(Map<String, Double> importance, Map<String, Double> designPoint) implements Finding {
        /** The design point in the variables' order. */
        public double[] point() {
            return designPoint.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
    }

    /**
     * Pf against the mesh size, down to zero.
     *
     * @param rate the order of convergence in that size; NaN if the meshes show none
     * @param gci Roache's grid convergence index of the finest mesh's Pf; NaN without an order
     */
    record Convergence(List<MeshValue> convergence, double rate, double gci) implements Finding {}

    /** Bounds on Pf that follow from the solves and the declared monotonicity, with no surrogate. */
    record Monotone(Interval monotoneBounds) implements Finding {}

    /** The probability of each mode of a system, in the order in which the limit state names them. */
    record Modes(List<ModeEstimate> modes) implements Finding {}

    /**
     * One mode on its own. A sampling method gives {@code interval}; FORM and SORM give the last three instead.
     *
     * @param pf null if the mode is so unlikely that only the upper end of {@code interval} is known
     */
    record ModeEstimate(
            String name,
            @Nullable Double pf,
            @Nullable Interval interval,
            @Nullable Double beta,
            @Nullable Map<String, Double> designPoint,
            @Nullable Map<String, Double> alpha) {}

    /**
     * The search for failure regions that the surrogate had not seen.
     *
     * @param probes the solves that it took
     * @param reach the distance in standard normal space out to which it was made; 0 if it was not
     * @param needed the distance beyond which a flat region would hold a twentieth of Pf
     */
    record Search(int probes, double reach, double needed) implements Finding {}

    /**
     * Every design point that counts in FORM or SORM, the nearest first.
     *
     * @param alpha −∇g / |∇g| at the nearest, transformed back under correlation
     */
    record DesignPoints(Map<String, Double> alpha, List<LocalDesignPoint> points) implements Finding {}

    /** One design point, with its own first-order index. */
    record LocalDesignPoint(double beta, Map<String, Double> point) {}

    /** The three second-order values of Pf. Each is NaN where it is not valid. */
    record SecondOrder(double breitung, double hohenbichler, double tvedt) implements Finding {}

    /**
     * How well a multi-fidelity surrogate predicts points that it was not trained on.
     *
     * @param outputs by name
     * @param limitStateRmse the root mean square error of the limit state
     */
    record CrossValidation(Map<String, Scores> outputs, double limitStateRmse) implements Finding {}

    /** R², the mean absolute percentage error, and the root mean square error. */
    record Scores(double r2, double mape, double rmse) {}

    /** What a reduced basis came to. */
    record Reduction(Basis reducedBasis) implements Finding {}

    /**
     * A reduced basis.
     *
     * @param size the number of full solves
     * @param limitStateError the estimated error of a reduced solve's g near the limit state
     * @param cokrigingPf Pf by the final check, or null without one
     */
    record Basis(int size, double limitStateError, @Nullable Double cokrigingPf) {}

    /**
     * How {@code certify} settled the points of its sample.
     *
     * @param certified whether every bound that it used is strict
     * @param stages of the cascade, from the smallest basis up
     * @param bySolves the points that took a full solve
     * @param bothWays the points that nothing settled
     * @param snapshots the full solves in the basis
     * @param elements of the mesh that they share
     */
    record Certificate(boolean certified, List<Stage> stages, long bySolves, long bothWays, int snapshots, int elements)
            implements Finding {}

    /** A basis of so many vectors a side, and the points that it was the first to settle. */
    record Stage(int vectors, long settled) {}

    /** Pf on one mesh. */
    record MeshValue(double meshSize, double pf) {}
}
