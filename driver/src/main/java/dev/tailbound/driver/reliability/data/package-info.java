/** What follows from a method's answer and the variables' data: partial factors, and the effect of a small sample. */
package dev.tailbound.driver.reliability.data;
