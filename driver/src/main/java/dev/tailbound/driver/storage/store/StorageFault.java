package dev.tailbound.driver.storage.store;

import dev.tailbound.common.fault.RunFailedException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts a file system's failure into the user's words. */
public final class StorageFault {
    private StorageFault() {}

    public static RunFailedException of(String place, IOException e) {
        String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        if (e instanceof AccessDeniedException) {
            cause += ": permission is denied";
        } else if (e instanceof FileAlreadyExistsException) {
            cause += " is a file, not a folder";
        } else if (e instanceof NoSuchFileException) {
            cause += " does not exist and cannot be made";
        }
        return new RunFailedException("cannot use the folder " + place + ": " + cause, e);
    }
}
