/** JSON for results and stored files. */
package dev.tailbound.driver.output.json;
