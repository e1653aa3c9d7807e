package dev.tailbound.api.model;

import java.util.Map;

/**
 * A deterministic map from named numbers to named numbers, for a study whose model has {@code type: java}.
 *
 * <p>An implementation is a public class with a public constructor that takes nothing. An instance is used by one thread
 * at a time, and may be used for many solves.
 */
public interface UserModel {
    /** The input that holds the element size, in a study that lists {@code mesh.sizes}. */
    String MESH_SIZE = "mesh_size";

    /**
     * Solves at one point.
     *
     * @param inputs every variable, and each of the model's {@code parameters}
     * @return each output by its name; for one declared {@code bounded}, also {@code NAME.lower} and {@code NAME.upper}
     * @throws Exception if there is no answer; the study's {@code retries} and {@code on_error} then apply
     */
    Map<String, Double> solve(Map<String, Double> inputs) throws Exception;
}
