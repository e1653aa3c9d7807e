package dev.tailbound.worker.assembly;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.element.LagrangeElement;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.AlfeldSplit;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A linear form L(v) = ∫ f · v + ∮ t · v + ∫ σ_S : ε(v), as polynomials on the straight cells and facets of a mesh. It
 * is the load of a problem, or an output seen as the load of the adjoint problem.
 */
public final class LinearForm {
    private final FunctionSpace space;
    private final int components;
    private final double[][] sources;
    private final double[][] tractions;
    private final double[][] prestresses;
    private final double[] remainders;

    public LinearForm(FunctionSpace space) {
        this.space = space;
        components = space.components();
        sources = new double[space.mesh().cells() * components][];
        tractions = new double[space.mesh().facets() * components][];
        prestresses = new double[space.mesh().cells()][];
        remainders = new double[space.mesh().cells()];
    }

    /** The coefficients of one component of f on the cell's orthonormal basis, or null if it is zero. */
    public double @Nullable [] source(int cell, int component) {
        return sources[cell * components + component];
    }

    /** The coefficients of one component of t on the facet's orthonormal basis, or null if it is zero. */
    public double @Nullable [] traction(int facet, int component) {
        return tractions[facet * components + component];
    }

    /** The projection of σ_S as a field on the {@link AlfeldSplit}, or null if it is zero. */
    public double @Nullable [] prestress(int cell) {
        return prestresses[cell];
    }

    /** The squared energy norm of what that projection misses. */
    public double remainder(int cell) {
        return remainders[cell];
    }

    public void setSource(int cell, int component, double[] coefficients) {
        sources[cell * components + component] = coefficients;
    }

    public void addTraction(int facet, int component, double factor, double[] coefficients) {
        int at = facet * components + component;
        if (tractions[at] == null) {
            tractions[at] = new double[space.traceLength()];
        }
        Vectors.addTo(tractions[at], factor, coefficients);
    }

    /** Adds {@code factor} times the sources and the tractions of another form on the same space. */
    public void addForces(double factor, LinearForm other) {
        add(sources, factor, other.sources);
        add(tractions, factor, other.tractions);
    }

    private static void add(double[][] target, double factor, double[][] more) {
        for (int at = 0; at < target.length; at++) {
            if (more[at] != null) {
                target[at] = target[at] == null
                        ? new double[more[at].length]
                        : Arrays.copyOf(target[at], Math.max(target[at].length, more[at].length));
                Vectors.addTo(target[at], factor, more[at]);
            }
        }
    }

    /** Sets a prestress of degree 1 or more. */
    public void setPrestress(int cell, double[] field, double remainder) {
        prestresses[cell] = field;
        remainders[cell] = remainder;
    }

    /** The form's value on each shape function. */
    public double[] vector() {
        Mesh mesh = space.mesh();
        double[] vector = new double[space.unknowns()];
        LagrangeElement onFacet = space.facetElement();
        for (int at = 0; at < tractions.length; at++) {
            for (int k = 0; tractions[at] != null && k < onFacet.nodes(); k++) {
                int facet = at / components;
                vector[space.facetNode(facet, k) * components + at % components] +=
                        mesh.facetMeasure(facet) * Vectors.dot(onFacet.coefficients(k), tractions[at]);
            }
        }
        int nodes = space.element().nodes();
        for (int at = 0; at < sources.length; at++) {
            if (sources[at] != null) {
                int cell = at / components;
                double measure = mesh.measure(cell);
                for (int a = 0; a < nodes; a++) {
                    double mean = Vectors.dot(sources[at], space.element().coefficients(a));
                    vector[space.connectivity().nodes()[cell * nodes + a] * components + at % components] +=
                            measure * mean;
                }
            }
        }
        ElementValues element = space.values();
        for (int cell = 0; cell < prestresses.length; cell++) {
            if (prestresses[cell] != null && space.isCurved(cell)) {
                addCurvedPrestress(element, cell, vector);
            } else if (prestresses[cell] != null) {
                addPrestress(element, cell, vector);
            }
        }
        return vector;
    }

    /** The strains are linear, so the prestress acts through its moments against the vertices' hat functions. */
    private void addPrestress(ElementValues element, int cell, double[] vector) {
        Kinematics kinematics = space.kinematics();
        AlfeldSplit split = AlfeldSplit.of(space.mesh().simplex());
        int size = kinematics.stresses();
        double part = space.mesh().measure(cell) / split.parts();
        double[] local = new double[space.connectivity().elementSize()];
        for (int vertex = 0; vertex < split.parts(); vertex++) {
            double[] hat = split.hat(vertex);
            double[] moment = new double[size];
            for (int c = 0; c < hat.length; c++) {
                for (int s = 0; s < size; s++) {
                    moment[s] += part * hat[c] * prestresses[cell][c * size + s];
                }
            }
            element.at(cell, space.element().node(vertex));
            addWork(element, moment, local);
        }
        space.connectivity().scatter(cell, local, vector);
    }

    /** By the rule of the stiffness, so that a uniform thermal strain of a free body leaves no stress. */
    private void addCurvedPrestress(ElementValues element, int cell, double[] vector) {
        Simplex simplex = space.mesh().simplex();
        Quadrature rule = space.stiffnessRule(cell);
        double[] local = new double[space.connectivity().elementSize()];
        for (int p = 0; p < rule.size(); p++) {
            double[] stress = AlfeldSplit.of(simplex)
                    .value(prestresses[cell], space.kinematics().stresses(), rule.point(p));
            addWork(element.at(cell, rule, p), Vectors.scaled(stress, rule.weight()[p] * element.measure()), local);
        }
        space.connectivity().scatter(cell, local, vector);
    }

    /** Adds σ : ε(v) for each shape function v at a cursor's point. */
    private void addWork(ElementValues element, double[] stress, double[] local) {
        Kinematics kinematics = space.kinematics();
        for (int i = 0; i < components; i++) {
            double x = stress[kinematics.slot(i, 0)];
            double y = stress[kinematics.slot(i, 1)];
            double z = kinematics.dimension() > 2 ? stress[kinematics.slot(i, 2)] : 0;
            for (int a = 0; a < element.dx.length; a++) {
                local[a * components + i] += x * element.dx[a] + y * element.dy[a] + z * element.dz[a];
            }
        }
    }
}
