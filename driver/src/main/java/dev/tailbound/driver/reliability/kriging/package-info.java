/** The kriging methods, as parts for the learning loop. */
package dev.tailbound.driver.reliability.kriging;
