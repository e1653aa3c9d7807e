package dev.tailbound.driver.storage.format;

/** A stored document is not what its format prescribes. The message names the field. */
public final class MalformedException extends RuntimeException {
    MalformedException(String problem) {
        super(problem);
    }
}
