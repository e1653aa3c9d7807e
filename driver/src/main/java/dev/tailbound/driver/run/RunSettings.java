package dev.tailbound.driver.run;

/**
 * What is asked of a run, beyond its study.
 *
 * @param warmStart whether a surrogate begins with the stored solves that still apply
 */
public record RunSettings(boolean warmStart, TimeLimit timeLimit, RunListener listener) {}
