package dev.tailbound.driver.input.gmsh;

import java.util.Set;

/** A type of element in an MSH file. Its nodes are the corners, then {@code order - 1} on each edge in turn, then the rest. */
record ElementType(int dimension, int corners, int order, int nodes) {
    private static final Set<Integer> OTHER_VOLUMES =
            Set.of(5, 6, 7, 12, 13, 14, 17, 18, 19, 90, 91, 92, 93, 94, 99, 111, 118, 119, 125);

    static ElementType of(int type, MshInput in) {
        return switch (type) {
            case 15 -> new ElementType(0, 1, 1, 1);
            case 1 -> new ElementType(1, 2, 1, 2);
            case 8 -> new ElementType(1, 2, 2, 3);
            case 26, 27, 28 -> new ElementType(1, 2, type - 23, type - 22);
            case 2 -> new ElementType(2, 3, 1, 3);
            case 9 -> new ElementType(2, 3, 2, 6);
            case 20, 21 -> new ElementType(2, 3, 3, type == 20 ? 9 : 10);
            case 22, 23 -> new ElementType(2, 3, 4, type == 22 ? 12 : 15);
            case 24, 25 -> new ElementType(2, 3, 5, type == 24 ? 15 : 21);
            case 3 -> new ElementType(2, 4, 1, 4);
            case 10, 16 -> new ElementType(2, 4, 2, type == 10 ? 9 : 8);
            case 36, 37, 38 -> new ElementType(2, 4, type - 33, (type - 32) * (type - 32));
            case 39, 40, 41 -> new ElementType(2, 4, type - 36, 4 * (type - 36));
            case 4 -> new ElementType(3, 4, 1, 4);
            case 11 -> new ElementType(3, 4, 2, 10);
            case 29, 30, 31 -> new ElementType(3, 4, type - 26, (type - 25) * (type - 24) * (type - 23) / 6);
            case 137, 32, 33 ->
                new ElementType(3, 4, type == 137 ? 3 : type - 28, type == 137 ? 16 : 6 * (type - 28) - 2);
            default ->
                throw in.error(
                        OTHER_VOLUMES.contains(type)
                                ? "the mesh has hexahedra, prisms or pyramids, and a solid must be of tetrahedra; mesh"
                                        + " it without 'Recombine'"
                                : "elements of type " + type
                                        + " cannot be used: only lines, triangles, quadrangles and tetrahedra of order"
                                        + " 1 to 5 can");
        };
    }

    /** Among an element's nodes, the one nearest to the middle of an edge, or −1 if the edge has none. */
    int middle(int[] at, int edge) {
        return order == 1 ? -1 : at[corners + edge * (order - 1) + (order - 2) / 2];
    }
}
