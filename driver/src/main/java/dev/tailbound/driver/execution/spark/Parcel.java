package dev.tailbound.driver.execution.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A value in wire format, in an envelope that Java's serialisation can put in a task. It is decoded once. */
final class Parcel<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private transient @Nullable T value;

    Parcel(T value) {
        this.bytes = Wire.encode(value);
    }

    @SuppressWarnings("unchecked") // The bytes were made from a T.
    synchronized T open() {
        if (value == null) {
            value = (T) Wire.decode(bytes);
        }
        return value;
    }
}
