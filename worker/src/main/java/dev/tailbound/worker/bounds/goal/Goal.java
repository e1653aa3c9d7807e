package dev.tailbound.worker.bounds.goal;

/** An output that can be bounded. */
public sealed interface Goal permits QuantityOfInterest, HotSpot {}
