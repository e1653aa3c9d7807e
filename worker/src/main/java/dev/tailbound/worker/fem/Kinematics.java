package dev.tailbound.worker.fem;

import java.util.Arrays;

/** The unknowns at a node, and the motions that cost no energy. */
public enum Kinematics {
    /** A temperature. */
    SCALAR(1, 1),

    /** ux and uy. */
    PLANE(2, 3),

    /** ux, uy, uz, and the rotations rx and ry about the axes. */
    PLATE(5, 6);

    private final int components;
    private final int modes;

    Kinematics(int components, int modes) {
        this.components = components;
        this.modes = modes;
    }

    public int components() {
        return components;
    }

    /** The number of leading components that are not rotations. */
    int translations() {
        return Math.min(components, 3);
    }

    /** One component of each rigid motion at a point, with lengths in units of the body's size. */
    double[] modes(int component, double x, double y) {
        double[] all = switch (component) {
            case 0 -> new double[] {1, 0, -y, 0, 0, 0};
            case 1 -> new double[] {0, 1, x, 0, 0, 0};
            case 2 -> new double[] {0, 0, 0, 1, y, -x};
            case 3 -> new double[] {0, 0, 0, 0, 1, 0};
            default -> new double[] {0, 0, 0, 0, 0, 1};
        };
        return Arrays.copyOf(all, modes);
    }

    int modeCount() {
        return modes;
    }
}
