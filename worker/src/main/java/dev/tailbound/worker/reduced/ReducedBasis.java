package dev.tailbound.worker.reduced;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.StiffnessMatrix;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** An orthonormal basis Φ of the solutions at some points. Immutable, and the same to the last bit however it is reached. */
final class ReducedBasis {
    /** The stiffness at one point, projected on the basis: Φᵀ K Φ, and the map from α to K Φ α. */
    record Projected(DMatrixRMaj matrix, UnaryOperator<double[]> force) {}

    /** A basis vector, with K_q times it on each term's unknowns, and the products of that with the vectors so far. */
    private record Mode(double[] vector, double[][] images, double[][] products) {}

    /** Entries of a sum that stay in the cache while its terms are added. */
    private static final int BLOCK = 2048;

    /** The number of snapshots, of which some may have added nothing. */
    final int snapshots;

    private final FunctionSpace space;
    private final List<AffineSplit.Term> terms;
    private final List<Mode> modes;
    private final Map<Integer, double[]> coordinates = new ConcurrentHashMap<>();

    ReducedBasis(FunctionSpace space, List<AffineSplit.Term> terms) {
        this(space, terms, List.of(), 0);
    }

    private ReducedBasis(FunctionSpace space, List<AffineSplit.Term> terms, List<Mode> modes, int snapshots) {
        this.space = space;
        this.terms = terms;
        this.modes = modes;
        this.snapshots = snapshots;
    }

    /**
     * This basis and one more solution u. A plate's stretching and bending go in apart, as they vary apart. The first
     * solution brings its derivatives −K⁻¹ K_q u by the terms' factors, which cost no more factorisation. Those of all
     * the terms would add up to u, so one is left out.
     */
    ReducedBasis with(Snapshots.Snapshot snapshot) {
        int components = space.components();
        boolean plate = space.kinematics() == Kinematics.PLATE;
        double[] free = snapshot.free();
        ReducedBasis grown = new ReducedBasis(space, terms, new ArrayList<>(modes), snapshots + 1);
        grown.add(IntStream.range(0, plate ? 2 : 1)
                .mapToObj(part -> IntStream.range(0, free.length)
                        .mapToDouble(k -> (!plate || k % components < 2) == (part == 0) ? free[k] : 0)
                        .toArray())
                .toList());
        if (snapshots == 0 && !grown.modes.isEmpty()) {
            grown.add(IntStream.range(1, terms.size())
                    .mapToObj(q -> {
                        double[] factors = new double[terms.size()];
                        factors[q] = 1;
                        return snapshot.factorisation().solve(grown.force(factors, new double[] {1}));
                    })
                    .toList());
        }
        return grown;
    }

    /** Orthogonalises each vector twice, and leaves out any that adds nothing. */
    private void add(List<double[]> vectors) {
        int first = modes.size();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            for (int pass = 0; pass < 2; pass++) {
                Vectors.addTo(rest, -1, expand(restrict(rest)));
            }
            if (Vectors.norm(rest) > 1e-11 * Vectors.norm(vector)) {
                modes.add(new Mode(
                        Vectors.scaled(rest, 1 / Vectors.norm(rest)),
                        new double[terms.size()][],
                        new double[terms.size()][]));
            }
        }
        for (int q = 0; q < terms.size(); q++) {
            AffineSplit.Term term = terms.get(q);
            List<double[]> images = new StiffnessMatrix(space, term.material())
                    .times(
                            space.connectivity(),
                            term.elements(),
                            modes.stream().skip(first).map(Mode::vector).toList());
            for (int m = first; m < modes.size(); m++) {
                double[] image = images.get(m - first);
                double[] compact = Arrays.stream(term.unknowns())
                        .mapToDouble(k -> image[k])
                        .toArray();
                modes.get(m).images()[q] = compact;
                modes.get(m).products()[q] = modes.stream()
                        .limit(m + 1L)
                        .mapToDouble(mode -> dot(compact, term.unknowns(), mode.vector()))
                        .toArray();
            }
        }
    }

    private static double dot(double[] compact, int[] unknowns, double[] vector) {
        double sum = 0;
        for (int k = 0; k < compact.length; k++) {
            sum += compact[k] * vector[unknowns[k]];
        }
        return sum;
    }

    /** Φᵀ v, which is quick for a load, as most of its entries are zero. */
    double[] restrict(double[] vector) {
        double[][] vectors = modes.stream().map(Mode::vector).toArray(double[][]::new);
        double[] products = new double[vectors.length];
        for (int k = 0; k < vector.length; k++) {
            for (int i = 0; vector[k] != 0 && i < vectors.length; i++) {
                products[i] += vectors[i][k] * vector[k];
            }
        }
        return products;
    }

    /** Φᵀ u of the snapshot at a position. */
    double[] coordinates(int position, Snapshots.Snapshot snapshot) {
        return coordinates.computeIfAbsent(position, unused -> restrict(snapshot.free()));
    }

    /** Φ α. */
    double[] expand(double[] alpha) {
        return combine(modes.stream().map(Mode::vector).toList(), alpha, space.unknowns());
    }

    private static double[] combine(List<double[]> vectors, double[] alpha, int length) {
        double[] sum = new double[length];
        for (int first = 0; first < length; first += BLOCK) {
            for (int i = 0, end = Math.min(length, first + BLOCK); i < alpha.length; i++) {
                double[] vector = vectors.get(i);
                double factor = alpha[i];
                for (int k = first; k < end; k++) {
                    sum[k] += factor * vector[k];
                }
            }
        }
        return sum;
    }

    /** From the affine split if there is one, and else by one pass over the elements of {@code stiffness}. */
    Projected project(Realisation values, ElementMatrices stiffness) {
        DMatrixRMaj matrix = new DMatrixRMaj(modes.size(), modes.size());
        double[] factors = terms.stream()
                .mapToDouble(term -> term.factor().applyAsDouble(values))
                .toArray();
        List<double[]> images = terms.isEmpty()
                ? stiffness.times(
                        space.connectivity(),
                        IntStream.range(0, space.mesh().cells()).toArray(),
                        modes.stream().map(Mode::vector).toList())
                : List.of();
        for (int i = 0; i < modes.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double entry = terms.isEmpty()
                        ? Vectors.dot(images.get(i), modes.get(j).vector())
                        : 0;
                for (int q = 0; q < factors.length; q++) {
                    entry += factors[q] * modes.get(i).products()[q][j];
                }
                matrix.set(i, j, entry);
                matrix.set(j, i, entry);
            }
        }
        return new Projected(
                matrix, alpha -> terms.isEmpty() ? combine(images, alpha, space.unknowns()) : force(factors, alpha));
    }

    private double[] force(double[] factors, double[] alpha) {
        double[] force = new double[space.unknowns()];
        for (int q = 0; q < factors.length; q++) {
            int term = q;
            int[] unknowns = terms.get(q).unknowns();
            double[] part =
                    combine(modes.stream().map(mode -> mode.images()[term]).toList(), alpha, unknowns.length);
            for (int k = 0; k < part.length; k++) {
                force[unknowns[k]] += factors[q] * part[k];
            }
        }
        return force;
    }
}
