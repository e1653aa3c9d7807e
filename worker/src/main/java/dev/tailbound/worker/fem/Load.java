package dev.tailbound.worker.fem;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Orthonormal;
import dev.tailbound.worker.basis.Quadrature;
import dev.tailbound.worker.basis.Thirds;
import dev.tailbound.worker.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A linear form L(v) = ∫ f · v + ∮ t · v + ∫ σ_S : ε(v), as polynomials on the straight triangles and edges of a mesh. It
 * is the load of a problem, or an output seen as the load of the adjoint problem.
 */
public final class Load {
    private final Space space;
    private final int components;
    private final double[][] sources;
    private final double[][] tractions;
    private final double[][] prestresses;
    private final double[] remainders;

    public Load(Space space) {
        this.space = space;
        components = space.components();
        sources = new double[space.mesh().triangles() * components][];
        tractions = new double[space.mesh().edges() * components][];
        prestresses = new double[space.mesh().triangles()][];
        remainders = new double[space.mesh().triangles()];
    }

    /** The coefficients of one component of f on {@link Orthonormal#TRIANGLE}, or null if it is zero. */
    public double @Nullable [] source(int triangle, int component) {
        return sources[triangle * components + component];
    }

    /** The coefficients of one component of t on {@link Orthonormal#LINE}, or null if it is zero. */
    public double @Nullable [] traction(int edge, int component) {
        return tractions[edge * components + component];
    }

    /** The projection of σ_S as a field on the {@link Thirds}, or null if it is zero. */
    public double @Nullable [] prestress(int triangle) {
        return prestresses[triangle];
    }

    /** The squared energy norm of what that projection misses. */
    public double remainder(int triangle) {
        return remainders[triangle];
    }

    public void setSource(int triangle, int component, double[] coefficients) {
        sources[triangle * components + component] = coefficients;
    }

    public void addTraction(int edge, int component, double factor, double[] coefficients) {
        int at = edge * components + component;
        if (tractions[at] == null) {
            tractions[at] = new double[Problem.MAX_EDGE_DEGREE + 1];
        }
        Vectors.addTo(tractions[at], factor, coefficients);
    }

    /** Sets a prestress of degree 1 or more. */
    public void setPrestress(int triangle, double[] field, double remainder) {
        prestresses[triangle] = field;
        remainders[triangle] = remainder;
    }

    /** The form's value on each shape function. */
    public double[] vector() {
        Mesh mesh = space.mesh();
        double[] vector = new double[space.unknowns()];
        for (int at = 0; at < tractions.length; at++) {
            for (int k = 0; tractions[at] != null && k <= space.order(); k++) {
                int edge = at / components;
                vector[space.edgeNode(edge, k) * components + at % components] +=
                        mesh.length(edge) * Vectors.dot(space.edgeShape(k), tractions[at]);
            }
        }
        double[][] shapes = shapeCoefficients();
        for (int at = 0; at < sources.length; at++) {
            if (sources[at] != null) {
                int triangle = at / components;
                double area = mesh.area(triangle);
                for (int a = 0; a < shapes.length; a++) {
                    double mean = Vectors.dot(sources[at], shapes[a]);
                    vector[space.connectivity().nodes()[triangle * shapes.length + a] * components + at % components] +=
                            area * mean;
                }
            }
        }
        Element element = new Element(space);
        for (int triangle = 0; triangle < prestresses.length; triangle++) {
            if (prestresses[triangle] != null) {
                addPrestress(element, triangle, vector);
            }
        }
        return vector;
    }

    private double[][] shapeCoefficients() {
        double[] shape = new double[space.connectivity().perElement()];
        double[][] coefficients = new double[shape.length][shape.length];
        Quadrature rule = Orthonormal.TRIANGLE.rule(space.order());
        for (int p = 0; p < rule.size(); p++) {
            Element.shapes(rule.xi()[p], rule.eta()[p], shape);
            double[] polynomials = Orthonormal.TRIANGLE.at(space.order(), rule.xi()[p], rule.eta()[p]);
            for (int a = 0; a < shape.length; a++) {
                Vectors.addTo(coefficients[a], rule.weight()[p] * shape[a], polynomials);
            }
        }
        return coefficients;
    }

    /** The strains are linear, so the prestress acts through its moments against the corners' hat functions. */
    private void addPrestress(Element element, int triangle, double[] vector) {
        int size = components + 1;
        double third = space.mesh().area(triangle) / 3;
        double[] local = new double[space.connectivity().elementSize()];
        for (int corner = 0; corner < 3; corner++) {
            double[] moment = new double[size];
            for (int c = 0; c < Thirds.LINEAR; c++) {
                for (int s = 0; s < size; s++) {
                    moment[s] += third * Thirds.hat(corner, c) * prestresses[triangle][c * size + s];
                }
            }
            element.at(triangle, Element.nodeXi(corner), Element.nodeEta(corner));
            for (int i = 0; i < components; i++) {
                for (int a = 0; a < element.dx.length; a++) {
                    local[a * components + i] += moment[Law.slot(components, i, 0)] * element.dx[a]
                            + moment[Law.slot(components, i, 1)] * element.dy[a];
                }
            }
        }
        space.connectivity().scatter(triangle, local, vector);
    }
}
