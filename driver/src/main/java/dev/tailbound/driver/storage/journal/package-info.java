/**
 * The solves of a run folder. A method is deterministic given its seed and its solves, so a run resumes by running the
 * method again against them.
 */
package dev.tailbound.driver.storage.journal;
