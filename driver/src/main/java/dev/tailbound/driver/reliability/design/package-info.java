/** Design for a target reliability: a search on FORM or SORM of one surrogate, which the study's own method then verifies. */
package dev.tailbound.driver.reliability.design;
