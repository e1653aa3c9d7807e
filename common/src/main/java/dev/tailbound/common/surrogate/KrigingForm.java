package dev.tailbound.common.surrogate;

/** The discrete choices of a kriging model. */
public record KrigingForm(Correlation correlation, Trend trend, Warp warp) {}
