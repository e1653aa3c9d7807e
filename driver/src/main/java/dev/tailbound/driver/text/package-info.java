/** Text as people save it. */
package dev.tailbound.driver.text;
