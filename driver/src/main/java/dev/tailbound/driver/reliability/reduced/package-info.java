/** Couples adaptive kriging with a reduced basis that grows from its full solves (Menz et al., 2019). */
package dev.tailbound.driver.reliability.reduced;
