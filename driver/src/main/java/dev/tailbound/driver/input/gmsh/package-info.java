/** Reads the MSH files of Gmsh, versions 2.2 and 4.1, as text or binary. */
package dev.tailbound.driver.input.gmsh;
