package dev.tailbound.worker.assembly;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.Heating;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.List;
import java.util.stream.IntStream;

/** A rise in temperature as a scalar field on each cell's {@link AlfeldSplit}, with measures of what that misses. */
public final class ProjectedHeating {
    private final Mesh mesh;
    private final List<Heating.Expansion> expansions;
    private final double[][] fields;
    private final double[] remainders;
    private final double[] unresolved;

    ProjectedHeating(FunctionSpace space, Heating heating, int stressDegree) {
        mesh = space.mesh();
        expansions = heating.zones(mesh);
        AlfeldSplit split = AlfeldSplit.of(mesh.simplex());
        int parts = split.parts();
        int degree = Math.max(1, Math.min(stressDegree, heating.rise().degree()));
        ElementValues element = space.values();
        List<Patch> patches = IntStream.range(0, parts * mesh.cells())
                .mapToObj(k -> Patch.part(Patch.cell(space, element, k / parts), split, k % parts))
                .toList();
        List<PolynomialProjection.Fit> fits = PolynomialProjection.of(mesh.simplex(), patches, heating.rise(), degree);
        fields = new double[mesh.cells()][split.count(degree)];
        remainders = new double[mesh.cells()];
        unresolved = new double[mesh.cells()];
        for (int k = 0; k < fits.size(); k++) {
            PolynomialProjection.Fit fit = fits.get(k);
            for (int n = 0; n < fit.coefficients().length; n++) {
                fields[k / parts][n * parts + k % parts] = fit.coefficients()[n];
            }
            remainders[k / parts] += fit.misfit() * patches.get(k).measure();
            unresolved[k / parts] += fit.unresolved() / parts;
        }
    }

    /** Adds the thermal prestress to a load. */
    void addTo(LinearForm load) {
        for (int cell = 0; cell < fields.length; cell++) {
            load.setPrestress(
                    cell,
                    AlfeldSplit.times(fields[cell], expansion(cell).prestress()),
                    remainders[cell] * expansion(cell).energy());
        }
    }

    public Heating.Expansion expansion(int cell) {
        return expansions.get(mesh.zone(cell));
    }

    /** The rise in a cell. Callers must not change it. */
    public double[] field(int cell) {
        return fields[cell];
    }

    /** The integral over a cell of the square of what the field misses. */
    public double remainder(int cell) {
        return remainders[cell];
    }

    /** A bound on the mean magnitude, in a cell, of the rise that the integration did not see. */
    public double unresolved(int cell) {
        return unresolved[cell];
    }

    boolean isResolved() {
        return Vectors.sum(unresolved) == 0;
    }
}
