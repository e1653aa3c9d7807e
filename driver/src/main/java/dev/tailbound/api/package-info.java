/**
 * The public Java API: build or load a {@link dev.tailbound.api.ReliabilityStudy}, run it, and read its
 * {@link dev.tailbound.api.Result}. This package and {@code dev.tailbound.api.model} are all that is public.
 */
package dev.tailbound.api;
