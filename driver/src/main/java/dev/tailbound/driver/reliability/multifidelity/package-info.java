/** Methods on an imitation of the finest model: a coarse model, or kriging of it, with a kriged correction. */
package dev.tailbound.driver.reliability.multifidelity;
