/** Methods that compare meshes of several sizes, and so need no bounds from the solver. */
package dev.tailbound.driver.reliability.multilevel;
