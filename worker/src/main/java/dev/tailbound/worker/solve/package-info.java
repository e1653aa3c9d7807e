/** One solve as an executor sees it: the model built from its description, and what came of each request. */
package dev.tailbound.worker.solve;
