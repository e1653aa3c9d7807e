package dev.tailbound.worker.twosided;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.affine.AffineStructure;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * Writes stresses as vectors whose dot product is their complementary energy in a reference material, and a strain ε as the stress
 * H ε. A stress is taken in its mean and deviatoric parts, so in any other material each coordinate is only weighted: by 1 / k_q
 * for two stresses, by k_q for two strains, and by 1 for one of each. Convection is a spring whose stress is the flux.
 *
 * <p>The coordinates of one term lie together in two runs. The first runs of all terms hold the polynomials up to degree 1, which
 * is all that the strain of a finite element solution has, so such a vector ends after them.
 */
final class EnergyCoordinates {
    private static final double ROOT3 = Math.sqrt(3);

    private static final double[] NONE = {};

    final int terms;
    private final Mesh mesh;
    private final MaterialField material;
    private final int size;
    private final int linear;
    private final int coefficients;
    private final int filmCoefficients;

    /** The number of a stress's components that are in the bulk term. */
    private final int bulk;

    /** Run r, of term r modulo {@link #terms}, is from entry r up to the next. */
    private final int[] runs;

    /** For each cell, where its bulk and its shear coordinates start in the first runs, and then in the second. */
    private final int[][] starts;

    private final int[] filmStarts;

    EnergyCoordinates(LinearSystem system, MaterialField material, AffineStructure structure) {
        this.material = material;
        mesh = material.mesh();
        terms = structure.form().moduli().size();
        Kinematics kinematics = system.space().kinematics();
        AlfeldSplit split = AlfeldSplit.of(mesh.simplex());
        size = kinematics.stresses();
        bulk = kinematics.isThermal() ? 0 : 1;
        linear = split.count(1);
        coefficients = split.count(system.problem().stressDegree(system.space().order()));
        filmCoefficients = mesh.simplex()
                .facet()
                .basis()
                .count(mesh.dimension() == 2 ? system.loads().facetDegree() : 2);
        starts = new int[mesh.cells()][4];
        filmStarts = new int[mesh.facets()];
        runs = new int[2 * terms + 1];
        int[] films = structure.terms().films(mesh);
        // The first sweep counts each run, and the second places its parts.
        int[] next = new int[2 * terms];
        for (int sweep = 0; sweep < 2; sweep++) {
            for (int cell = 0; cell < starts.length; cell++) {
                for (int k = 0; k < 4; k++) {
                    int zone = mesh.zone(cell);
                    int run = k / 2 * terms
                            + (k % 2 == 0
                                    ? structure.terms().bulk(zone)
                                    : structure.terms().shear(zone));
                    starts[cell][k] = next[run];
                    next[run] += (k < 2 ? linear : coefficients - linear) * (k % 2 == 0 ? bulk : size - bulk);
                }
            }
            for (int facet = 0; facet < films.length; facet++) {
                if (material.film()[facet] > 0) {
                    filmStarts[facet] = next[films[facet]];
                    next[films[facet]] += filmCoefficients;
                }
            }
            for (int run = 0; sweep == 0 && run < next.length; run++) {
                runs[run + 1] = runs[run] + next[run];
                next[run] = runs[run];
            }
        }
    }

    /** The length of an admissible stress. */
    int length() {
        return runs[2 * terms];
    }

    /** The length of a finite element strain. */
    int strainLength() {
        return runs[terms];
    }

    int fieldLength() {
        return coefficients * size;
    }

    /** The term of each of some ascending coordinates. */
    int[] termsOf(int[] coordinates) {
        int[] found = new int[coordinates.length];
        for (int k = 0, run = 0; k < found.length; k++) {
            while (coordinates[k] >= runs[run + 1]) {
                run++;
            }
            found[k] = run % terms;
        }
        return found;
    }

    /** The dot product of two vectors, term by term. */
    double[] products(double[] a, double[] b) {
        double[] sums = new double[terms];
        for (int run = 0; run < 2 * terms && runs[run + 1] <= Math.min(a.length, b.length); run++) {
            sums[run % terms] += dot(a, b, runs[run], runs[run + 1]);
        }
        return sums;
    }

    /** Four sums in turn do not wait for each other. */
    static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = from;
        for (; k + 4 <= to; k += 4) {
            first += a[k] * b[k];
            second += a[k + 1] * b[k + 1];
            third += a[k + 2] * b[k + 2];
            fourth += a[k + 3] * b[k + 3];
        }
        for (; k < to; k++) {
            first += a[k] * b[k];
        }
        return (first + second) + (third + fourth);
    }

    /** The strain of a displacement, and its temperature on the facets that convect. */
    double[] strain(FunctionSpace space, double[] displacement) {
        double[] vector = new double[strainLength()];
        FiniteElementStress plain = new FiniteElementStress(space, material);
        double[] field = new double[linear * size];
        for (int cell = 0; cell < starts.length; cell++) {
            plain.write(displacement, cell, field);
            addCell(cell, field, vector);
        }
        addFilms(facet -> Vectors.scaled(space.trace(displacement, facet, 0), material.film()[facet]), vector);
        return vector;
    }

    /** An admissible stress that was found with some coefficients of convection. */
    double[] stress(AdmissibleStress stress, double[] film) {
        if (stress.fieldLength() != fieldLength()) {
            throw new IllegalStateException("an admissible stress has an unexpected degree");
        }
        double[] vector = new double[length()];
        double[] field = new double[fieldLength()];
        for (int cell = 0; cell < starts.length; cell++) {
            stress.write(cell, field);
            addCell(cell, field, vector);
        }
        addFilms(facet -> Vectors.scaled(stress.filmTemperature(facet), film[facet]), vector);
        return vector;
    }

    /** The strain that a form of the reference material imposes: by its prestress, and by its tractions where a facet convects. */
    double[] imposed(LinearForm form) {
        double[] vector = new double[length()];
        for (int cell = 0; cell < starts.length; cell++) {
            double[] prestress = form.prestress(cell);
            if (prestress != null) {
                addCell(cell, prestress, vector);
            }
        }
        addFilms(facet -> Objects.requireNonNullElse(form.traction(facet, 0), new double[0]), vector);
        return vector;
    }

    /** The inverse of {@link #imposed}: gives a form the prestress and the tractions that a vector stands for. */
    void impose(double[] vector, LinearForm form) {
        double[] parts = new double[size];
        for (int cell = 0; cell < starts.length; cell++) {
            double[] field = new double[fieldLength()];
            double[] scales = scales(cell);
            boolean any = false;
            for (int n = 0; n < coefficients; n++) {
                for (int s = 0; s < size; s++) {
                    parts[s] = vector[place(cell, n, s)] / scales[s < bulk ? 0 : 1];
                    any |= parts[s] != 0;
                }
                join(parts, field, n * size);
            }
            if (any) {
                form.setPrestress(cell, field, 0);
            }
        }
        for (int facet = 0; facet < filmStarts.length; facet++) {
            if (material.film()[facet] > 0) {
                form.addTraction(
                        facet,
                        0,
                        1 / filmScale(facet),
                        Arrays.copyOfRange(vector, filmStarts[facet], filmStarts[facet] + filmCoefficients));
            }
        }
    }

    private void addCell(int cell, double[] field, double[] vector) {
        double[] scales = scales(cell);
        double[] parts = new double[size];
        for (int n = 0; n * size < field.length; n++) {
            part(field, n * size, parts);
            for (int s = 0; s < size; s++) {
                vector[place(cell, n, s)] += scales[s < bulk ? 0 : 1] * parts[s];
            }
        }
    }

    private void addFilms(IntFunction<double[]> fluxes, double[] vector) {
        for (int facet = 0; facet < filmStarts.length; facet++) {
            double[] flux = material.film()[facet] > 0 ? fluxes.apply(facet) : NONE;
            for (int n = 0; n < Math.min(flux.length, filmCoefficients); n++) {
                vector[filmStarts[facet] + n] += filmScale(facet) * flux[n];
            }
        }
    }

    private int place(int cell, int n, int s) {
        int[] at = starts[cell];
        int high = n < linear ? 0 : 2;
        int own = n < linear ? n : n - linear;
        return s < bulk ? at[high] + own : at[high + 1] + own * (size - bulk) + s - bulk;
    }

    /** The roots of the measure of a part of a cell over its bulk modulus, and over its shear modulus or conductivity. */
    private double[] scales(int cell) {
        ConstitutiveLaw law = material.law(cell);
        double part = mesh.measure(cell) / mesh.simplex().vertices();
        double bulkModulus = law.moduli()[0] + 2 * law.modulus() / mesh.dimension();
        return new double[] {Math.sqrt(part / bulkModulus), Math.sqrt(part / law.modulus())};
    }

    private double filmScale(int facet) {
        return Math.sqrt(mesh.facetMeasure(facet) / material.film()[facet]);
    }

    /** The mean stress and the deviator's components, whose energy is their squares over the bulk and the shear modulus. */
    private void part(double[] field, int at, double[] parts) {
        System.arraycopy(field, at, parts, 0, size);
        if (bulk > 0) {
            double sum = field[at] + field[at + 1];
            parts[0] = size == 3 ? sum / 2 : (sum + field[at + 3]) / 3;
            parts[1] = (field[at] - field[at + 1]) / 2;
            if (size == 6) {
                parts[3] = (sum - 2 * field[at + 3]) / (2 * ROOT3);
            }
        }
    }

    private void join(double[] parts, double[] field, int at) {
        System.arraycopy(parts, 0, field, at, size);
        if (bulk > 0) {
            double mean = size == 3 ? parts[0] : parts[0] + parts[3] / ROOT3;
            field[at] = mean + parts[1];
            field[at + 1] = mean - parts[1];
            if (size == 6) {
                field[at + 3] = parts[0] - 2 * parts[3] / ROOT3;
            }
        }
    }
}
