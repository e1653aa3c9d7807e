/** The first- and second-order reliability methods, and the derivatives that they follow. */
package dev.tailbound.driver.reliability.form;
