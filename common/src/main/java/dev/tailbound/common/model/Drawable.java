package dev.tailbound.common.model;

/** A model that can show its mesh, for the report. */
public interface Drawable extends Model {
    MeshPicture draw(double[] variables, Fidelity fidelity);
}
