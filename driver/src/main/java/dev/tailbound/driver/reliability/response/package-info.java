/**
 * Kriging of each response of a study, which is an output of its model or a mode of its formula, with the limit state
 * applied exactly to the predictions.
 */
package dev.tailbound.driver.reliability.response;
