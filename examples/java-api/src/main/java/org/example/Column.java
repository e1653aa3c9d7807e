package org.example;

import dev.tailbound.api.model.UserModel;
import java.util.Map;

/** Euler's load of a pinned steel rod, 2 m long. Units: mm, N. */
public final class Column implements UserModel {
    private static final double LENGTH = 2000;

    @Override
    public Map<String, Double> solve(Map<String, Double> inputs) {
        double inertia = Math.PI * Math.pow(inputs.get("d"), 4) / 64;
        return Map.of("critical", Math.PI * Math.PI * inputs.get("E") * inertia / (LENGTH * LENGTH));
    }
}
