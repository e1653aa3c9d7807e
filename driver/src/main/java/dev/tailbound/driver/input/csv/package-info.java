/** Columns of measurements, read from CSV files as spreadsheets save them. */
package dev.tailbound.driver.input.csv;
