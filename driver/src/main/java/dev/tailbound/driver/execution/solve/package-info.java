/** The solver that methods see: it reuses stored solves, has the rest carried out, and keeps count. */
package dev.tailbound.driver.execution.solve;
