/**
 * The one active-learning loop, and the seams where a method plugs in its surrogate, its learning rule, its fidelity
 * rule and its stopping rule.
 */
package dev.tailbound.driver.reliability.active;
