package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surrogate.Correlation;

/** The discrete choices of a kriging model. */
public record KrigingForm(Correlation correlation, Trend trend, Warp warp) {}
