/** The method that meets one tolerance by balancing the errors of the mesh, the surrogate and the sampling. */
package dev.tailbound.driver.reliability.enclose;
