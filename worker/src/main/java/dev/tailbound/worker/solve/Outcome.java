package dev.tailbound.worker.solve;

import dev.tailbound.common.fault.CrashException;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.OutOfHeapException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.model.DifferentiableModel;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import java.util.Map;

/** What came of one request. A fault travels back as a value, so that the other solves of its batch are kept. */
public sealed interface Outcome {
    /** The solve finished. */
    record Solved(Solution solution) implements Outcome {}

    /** The study describes something impossible at this point, such as a crack that leaves the body. */
    record Invalid(Location where, String problem) implements Outcome {}

    /**
     * The solver could not finish.
     *
     * @param evidence an external solver's inputs and logs by file name; else empty
     */
    record Failed(String cause, Map<String, byte[]> evidence) implements Outcome {}

    static Outcome of(Model model, Request request) {
        try {
            return new Solved(
                    request.derivatives() > 0
                            ? ((DifferentiableModel) model)
                                    .differentiate(request.variables(), request.fidelity(), request.derivatives() > 1)
                            : model.solve(request.variables(), request.fidelity(), request.bounded()));
        } catch (InvalidInputException e) {
            return new Invalid(e.where(), e.problem());
        } catch (CrashException e) {
            return new Failed(String.valueOf(e.getMessage()), e.evidence());
        } catch (OutOfHeapException e) {
            throw e;
        } catch (RunFailedException e) {
            return new Failed(String.valueOf(e.getMessage()), Map.of());
        }
    }
}
