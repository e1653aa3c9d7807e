package dev.tailbound.common.sparse;

/**
 * Which nodes each element joins. Unknown {@code i} of node {@code n} has the index {@code n * block + i}.
 *
 * @param nodes {@code perElement} nodes for each element in turn
 * @param block the number of unknowns at each node
 * @param centres the two or three coordinates of each element in turn, which guide the ordering and nothing else
 */
public record Connectivity(int[] nodes, int perElement, int nodeCount, int block, double[] centres) {
    public int elements() {
        return nodes.length / perElement;
    }

    public int unknowns() {
        return nodeCount * block;
    }

    /** The order of an element matrix. */
    public int elementSize() {
        return perElement * block;
    }

    /** The global index of an element's local unknown. */
    public int unknown(int element, int local) {
        return nodes[element * perElement + local / block] * block + local % block;
    }

    /** Copies an element's entries of {@code global} to {@code local}. */
    public void gather(int element, double[] global, double[] local) {
        for (int a = 0, k = 0; a < perElement; a++) {
            int first = nodes[element * perElement + a] * block;
            for (int i = 0; i < block; i++) {
                local[k++] = global[first + i];
            }
        }
    }

    /** Adds {@code local} to an element's entries of {@code global}. */
    public void scatter(int element, double[] local, double[] global) {
        for (int a = 0, k = 0; a < perElement; a++) {
            int first = nodes[element * perElement + a] * block;
            for (int i = 0; i < block; i++) {
                global[first + i] += local[k++];
            }
        }
    }
}
