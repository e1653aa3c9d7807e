/** Sample paths of a limit state through time, and the pass that estimates the probability that one fails. */
package dev.tailbound.worker.lifetime;
