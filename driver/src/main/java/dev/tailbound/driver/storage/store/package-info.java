/** A folder of whole files, on the local disk or behind any Hadoop URI. */
package dev.tailbound.driver.storage.store;
