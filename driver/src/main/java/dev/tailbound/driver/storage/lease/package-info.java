/** Keeps a second run out of a folder on a file system that has no locks. */
package dev.tailbound.driver.storage.lease;
