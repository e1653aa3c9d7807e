package dev.tailbound.worker.twosided;

import dev.tailbound.common.model.Projection;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.affine.ReducedLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Displacements φ, self-equilibrated stresses ψ, and a particular stress σ_i for each force, on one mesh. With sums over the terms q,
 * the two sides' matrices have the entries
 *
 * <pre>
 *              vector, vector       vector, case                      case, case
 * kinematic    Σ k (φ, φ')          Σ k (φ, η_i) + f_i(φ)             Σ k (η_i, η_j)
 * static       Σ (ψ, ψ') / k        Σ (ψ, σ_i) / k + (ψ, η_i)         Σ (σ_i, σ_j) / k + (σ_i, η_j) + (σ_j, η_i)
 * </pre>
 *
 * Eliminating the vectors leaves −G_kin and G_stat, between which lies the exact matrix G of the cases' mutual works. Not
 * thread-safe.
 */
final class TwoSidedBasis {
    /** The most numbers in all its vectors, which is 800 MB. It is fixed, so that no result depends on the heap. */
    private static final long MOST_NUMBERS = 100_000_000;

    final LoadCases cases;
    final List<List<Double>> points = new ArrayList<>();
    private final ReducedLayout layout;
    private final EnergyCoordinates coordinates;
    private final OrthonormalVectors displacements = new OrthonormalVectors();
    private final OrthonormalVectors stresses = new OrthonormalVectors();

    /** By case; empty for a strain. */
    private final double[][] particulars;

    private final double[] residuals;

    /** After each point, the sizes of the two sides. */
    private final List<int[]> sizes = new ArrayList<>(List.of(new int[2]));

    TwoSidedBasis(LoadCases cases) {
        this.cases = cases;
        layout = ReducedLayout.of(cases.form);
        coordinates = cases.coordinates;
        particulars = new double[layout.cases()][0];
        residuals = new double[particulars.length];
    }

    /** The most vectors that either side may have. */
    static int capacity(LoadCases cases) {
        long fitting = MOST_NUMBERS / (cases.coordinates.length() + cases.coordinates.strainLength());
        return (int) Math.min(ReducedLayout.of(cases.form).mostVectors(), Math.max(fitting, 2));
    }

    /** Takes over the fields of the solve at the next point. */
    void add(List<Double> point, Snapshot snapshot) {
        int capacity = capacity(cases);
        for (Snapshot.Pair pair : snapshot.pairs()) {
            if (displacements.vectors.size() < capacity) {
                displacements.add(pair.strain(), pair.works(), Snapshot.ROUND_OFF * Vectors.norm(pair.strain()));
            }
            int[] forces = IntStream.range(0, particulars.length)
                    .filter(k -> pair.amounts()[k] != 0 && cases.all.get(k).force() != null)
                    .toArray();
            if (points.isEmpty() && forces.length > 0) {
                particulars[forces[0]] = pair.stress();
                residuals[forces[0]] = pair.residual();
            } else if (stresses.vectors.size() < capacity) {
                double error = pair.residual();
                for (int k : forces) {
                    Vectors.addTo(pair.stress(), -pair.amounts()[k], particulars[k]);
                    error += Math.abs(pair.amounts()[k]) * residuals[k];
                }
                stresses.add(pair.stress(), new double[0], error);
            }
        }
        points.add(point);
        sizes.add(new int[] {displacements.vectors.size(), stresses.vectors.size()});
    }

    /** The entries that the points after the first {@code known} have added. */
    Projection project(int known) {
        DoubleStream.Builder kinematic = DoubleStream.builder();
        DoubleStream.Builder statical = DoubleStream.builder();
        if (known == 0) {
            projectCases(kinematic, statical);
        }
        int[] from = sizes.get(known);
        for (int n = from[0]; n < displacements.vectors.size(); n++) {
            double[] vector = displacements.vectors.get(n);
            for (int i = 0; i < particulars.length; i++) {
                write(withStrain(i, vector), displacements.works.get(n)[i], kinematic);
            }
            displacements
                    .vectors
                    .subList(0, n + 1)
                    .forEach(other -> write(coordinates.products(vector, other), 0, kinematic));
        }
        for (int n = from[1]; n < stresses.vectors.size(); n++) {
            double[] vector = stresses.vectors.get(n);
            for (int i = 0; i < particulars.length; i++) {
                write(coordinates.products(vector, particulars[i]), Vectors.sum(withStrain(i, vector)), statical);
            }
            stresses.vectors
                    .subList(0, n + 1)
                    .forEach(other -> write(coordinates.products(vector, other), 0, statical));
        }
        return new Projection(
                kinematic.build().toArray(),
                statical.build().toArray(),
                displacements.errors.stream()
                        .skip(from[0])
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                stresses.errors.stream()
                        .skip(from[1])
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                known > 0
                        ? new double[0]
                        : DoubleStream.concat(DoubleStream.of(particularError()), Arrays.stream(cases.oscillations))
                                .toArray(),
                cases.strict);
    }

    private double particularError() {
        return IntStream.range(0, residuals.length)
                .filter(k -> residuals[k] > 0)
                .mapToDouble(k -> residuals[k] / Vectors.norm(particulars[k]))
                .max()
                .orElse(0);
    }

    private void projectCases(DoubleStream.Builder kinematic, DoubleStream.Builder statical) {
        double[] dense = new double[coordinates.length()];
        int patterns = cases.form.patterns().size();
        for (int entry = 0; entry < layout.rows().length; ) {
            int i = layout.rows()[entry];
            LoadCases.Case own = cases.all.get(i);
            if (own.strain() != null) {
                own.strain().addTo(dense, 1, null);
            }
            for (; entry < layout.rows().length && layout.rows()[entry] == i; entry++) {
                int j = layout.columns()[entry];
                LoadCases.Case other = cases.all.get(j);
                // A mean displacement has the lifting's too. Twice that in one side moves the middle of the bounds by
                // it.
                double lifted = i >= patterns && own.force() != null && other.strain() != null
                        ? Vectors.dot(own.vector(), other.vector())
                        : 0;
                write(
                        own.strain() == null ? new double[coordinates.terms] : withStrain(j, dense),
                        -2 * lifted,
                        kinematic);
                write(
                        coordinates.products(particulars[i], particulars[j]),
                        Vectors.sum(withStrain(j, particulars[i])) + Vectors.sum(withStrain(i, particulars[j])),
                        statical);
            }
            if (own.strain() != null) {
                own.strain().addTo(dense, -1, null);
            }
        }
        for (LoadCases.Case own : cases.all) {
            write(
                    own.strain() == null
                            ? new double[coordinates.terms]
                            : own.strain().remainders(),
                    0,
                    kinematic);
            write(new double[coordinates.terms], 0, statical);
        }
    }

    private double[] withStrain(int i, double[] vector) {
        ImposedStrain strain = cases.all.get(i).strain();
        return strain == null ? new double[coordinates.terms] : strain.products(vector);
    }

    private static void write(double[] terms, double constant, DoubleStream.Builder side) {
        Arrays.stream(terms).forEach(side);
        side.add(constant);
    }
}
