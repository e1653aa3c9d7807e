/** The probability of failing at any time in a span: first-passage sampling, the time step's error, and a model's surrogate. */
package dev.tailbound.driver.reliability.lifetime;
