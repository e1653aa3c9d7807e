package dev.tailbound.worker.physics;

import dev.tailbound.worker.geometry.Vector3;
import java.util.Arrays;

/**
 * The unknowns at a node, how their gradients make strains, and the motions that cost no energy. Stresses and strains
 * are in the order xx, yy, xy, zz, xz, yz, with engineering shear strains, so the plane's are a prefix of a solid's. In
 * conduction the strain is ∇T and the stress is k ∇T.
 */
public enum Kinematics {
    /** A temperature in the plane. */
    PLANE_HEAT(2, 1, 2, 1),
    /** ux and uy. */
    PLANE_ELASTICITY(2, 2, 3, 3),
    /** ux, uy, uz, and the rotations rx and ry about the axes. The stresses are those in the plane of a ply. */
    PLATE(2, 5, 3, 6),
    /** A temperature in a solid. */
    SOLID_HEAT(3, 1, 3, 1),
    /** ux, uy and uz. */
    SOLID_ELASTICITY(3, 3, 6, 6);

    private static final int[][] TENSOR = {{0, 2, 4}, {2, 1, 5}, {4, 5, 3}};

    private final int dimension;
    private final int components;
    private final int stresses;
    private final int modes;

    Kinematics(int dimension, int components, int stresses, int modes) {
        this.dimension = dimension;
        this.components = components;
        this.stresses = stresses;
        this.modes = modes;
    }

    public int dimension() {
        return dimension;
    }

    /** The number of unknowns at a node. */
    public int components() {
        return components;
    }

    /** The number of stresses at a point. */
    public int stresses() {
        return stresses;
    }

    public boolean isThermal() {
        return this == PLANE_HEAT || this == SOLID_HEAT;
    }

    /** Where the stress that acts in component i on a face across axis j is kept. */
    public int slot(int i, int j) {
        return isThermal() ? j : TENSOR[i][j];
    }

    /** The number of leading components that are not rotations. */
    public int translations() {
        return Math.min(components, 3);
    }

    /** The number of rigid-body modes. */
    public int modeCount() {
        return modes;
    }

    /** One component of each rigid-body mode at a point: along x, along y, about z, along z, about x and about y. */
    public double[] modes(int component, Vector3 point) {
        double[] all = switch (component) {
            case 0 -> new double[] {1, 0, -point.y(), 0, 0, point.z()};
            case 1 -> new double[] {0, 1, point.x(), 0, -point.z(), 0};
            case 2 -> new double[] {0, 0, 0, 1, point.y(), -point.x()};
            case 3 -> new double[] {0, 0, 0, 0, 1, 0};
            default -> new double[] {0, 0, 0, 0, 0, 1};
        };
        return Arrays.copyOf(all, modes);
    }
}
