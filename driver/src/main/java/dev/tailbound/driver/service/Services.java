package dev.tailbound.driver.service;

/** What a method works with. */
public record Services(Solver solver, PassRunner passes, Progress progress) {}
