package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.surface.ResponseSurface;
import java.util.List;

/** What a surrogate knows when it learns the responses behind the limit state, and not only the limit state's sign. */
public interface LearntResponses {
    /** How many fresh solves it has been compared with since it last met a new region. */
    int checks();

    /** How much worse a solve is than any branch can explain, in units of a response's usual variation; 0 if it is not. */
    double surprise(Observation observation);

    /** The error of the prediction at a solve, in the same units, however uncertain it was. */
    double error(Observation observation);

    /** The points of the solves that it has set aside, as no branch explains them. */
    List<double[]> orphans();

    /** The number of smooth functions that are learnt. */
    int branches();

    /** Whether some response is the least or the greatest of several of them. */
    boolean isBranched();

    /** Says that the next new solves lie around the first of them, at which a response may follow another law. */
    void expectRegion(List<Observation> stencil);

    /** The smooth pieces of the limit state, if it has several. */
    List<ResponseSurface> pieces();

    /** A surrogate of each of the study's modes; none if the responses do not give them. */
    List<FittedSurrogate> modes();
}
