/** The writing of CSV files. */
package dev.tailbound.driver.output.csv;
