package dev.tailbound.worker.affine;

import dev.tailbound.common.fault.Location;

/** A sound structure has no {@link AffineForm}. The message is a clause that names the variable or the output in the way. */
public final class ObstacleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Location where;

    public ObstacleException(Location where, String cause) {
        super(cause);
        this.where = where;
    }

    public Location where() {
        return where;
    }
}
