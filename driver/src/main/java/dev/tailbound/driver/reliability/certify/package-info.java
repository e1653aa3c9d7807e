/** The method {@code certify}, which settles every point of a sample by a two-sided reduced basis. */
package dev.tailbound.driver.reliability.certify;
