/** All the code that knows of Spark: the context, the wire format, and solves and passes as tasks. */
package dev.tailbound.driver.execution.spark;
