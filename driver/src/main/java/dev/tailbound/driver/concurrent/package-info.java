/** Waiting for the driver's own threads. */
package dev.tailbound.driver.concurrent;
