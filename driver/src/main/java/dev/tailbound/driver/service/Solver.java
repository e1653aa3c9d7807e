package dev.tailbound.driver.service;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import java.util.List;

/** Evaluates batches of points, side by side where it can. */
public interface Solver {
    /** One evaluation for each request, in the same order. */
    List<Evaluation> evaluate(List<Request> batch);
}
