package dev.tailbound.common.surrogate.kriging;

/** The normal distribution of a warped response at one point. */
public record Prediction(double mean, double deviation) {
    /** How many deviations a warped value lies above the mean. */
    public double score(double warped) {
        return (warped - mean) / deviation;
    }
}
