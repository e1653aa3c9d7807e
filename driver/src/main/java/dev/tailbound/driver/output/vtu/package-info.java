/** Writes fields for ParaView. */
package dev.tailbound.driver.output.vtu;
