/** The report: what a run stores for it, and the one HTML file that is made from that. */
package dev.tailbound.driver.output.report;
