package dev.tailbound.driver.service;

import dev.tailbound.common.interval.Interval;

/** Hears how a method is getting on. */
public interface Progress {
    /** The estimate after one more step. */
    void step(double pf, Interval interval, long population);
}
