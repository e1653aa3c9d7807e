package dev.tailbound.worker.element;

import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.sparse.SymbolicFactorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Continuous Lagrange elements of order 1 or 2 on a mesh. The nodes are the vertices and then, for order 2, the middles
 * of the edges. In a curved space those middles lie on the true boundary, and the cells beside them are isoparametric.
 * Thread-safe, and worth keeping: it holds the symbolic factorisation.
 */
public final class FunctionSpace {
    private final Mesh mesh;
    private final Mapping mapping;
    private final int order;
    private final Kinematics kinematics;
    private final LagrangeElement element;
    private final LagrangeElement facetElement;
    private final Connectivity connectivity;
    private final FunctionSpace straight;
    private @Nullable SymbolicFactorisation analysis;

    /** The space on the straight cells. */
    public FunctionSpace(Mesh mesh, int order, Kinematics kinematics) {
        this.mesh = mesh;
        this.order = order;
        this.kinematics = kinematics;
        mapping = new Mapping(mesh);
        element = LagrangeElement.of(mesh.simplex(), order);
        facetElement = LagrangeElement.of(mesh.simplex().facet(), order);
        int vertices = mesh.simplex().vertices();
        int[] nodes = new int[element.nodes() * mesh.cells()];
        for (int cell = 0, at = 0; cell < mesh.cells(); cell++) {
            for (int a = 0; a < element.nodes(); a++) {
                nodes[at++] = a < vertices ? mesh.vertex(cell, a) : mesh.vertices() + mesh.edge(cell, a - vertices);
            }
        }
        int count = mesh.vertices() + (order - 1) * mesh.edges();
        connectivity = new Connectivity(nodes, element.nodes(), count, kinematics.components(), mesh.centroids());
        straight = this;
    }

    private FunctionSpace(FunctionSpace straight, Mapping mapping) {
        this.straight = straight;
        this.mapping = mapping;
        mesh = straight.mesh;
        order = straight.order;
        kinematics = straight.kinematics;
        element = straight.element;
        facetElement = straight.facetElement;
        connectivity = straight.connectivity;
    }

    /** The space that follows the curved boundaries: this one if it has none, or if its elements are linear. */
    public FunctionSpace curved() {
        return order == 1 || !mesh.isCurved() ? this : new FunctionSpace(this, mesh.curvedMapping());
    }

    public Mesh mesh() {
        return mesh;
    }

    public Mapping mapping() {
        return mapping;
    }

    public int order() {
        return order;
    }

    public Kinematics kinematics() {
        return kinematics;
    }

    public LagrangeElement element() {
        return element;
    }

    public LagrangeElement facetElement() {
        return facetElement;
    }

    /** A new cursor over the cells. */
    public ElementValues values() {
        return mesh.simplex() == Simplex.TRIANGLE ? new TriangleValues(this) : new TetrahedronValues(this);
    }

    /** The ordering, which the first solve makes. */
    public synchronized SymbolicFactorisation analysis() {
        if (analysis == null) {
            analysis = isCurved() ? straight.analysis() : new SymbolicFactorisation(connectivity);
        }
        return analysis;
    }

    public Connectivity connectivity() {
        return connectivity;
    }

    public int components() {
        return connectivity.block();
    }

    public int unknowns() {
        return connectivity.unknowns();
    }

    public boolean isCurved() {
        return mapping.isCurved();
    }

    public boolean isCurved(int cell) {
        return mapping.isCurved(cell);
    }

    /** The rule that integrates a cell's stiffness. */
    public Quadrature stiffnessRule(int cell) {
        return isCurved(cell)
                ? mesh.simplex().rule(mesh.dimension() == 2 ? 6 : 3)
                : mesh.simplex().quadraticRule();
    }

    public Vector3 position(int node) {
        return node < mesh.vertices() ? mesh.position(node) : mapping.edgeMiddle(node - mesh.vertices());
    }

    /** Node k of a facet, in the order of {@link #facetElement}. */
    public int facetNode(int facet, int k) {
        int cell = mesh.firstCell(facet);
        return connectivity.nodes()[cell * element.nodes() + element.facetNode(mesh.localFacet(facet, cell), k)];
    }

    /** The length of a list of coefficients on a facet's orthonormal basis, which holds any load's. */
    public int traceLength() {
        return mesh.simplex().facet().basis().count(BoundaryValueProblem.MAX_FACET_DEGREE);
    }

    /** The coefficients of one component of a field on a facet's orthonormal basis. */
    public double[] trace(double[] field, int facet, int component) {
        double[] trace = new double[traceLength()];
        for (int k = 0; k < facetElement.nodes(); k++) {
            Vectors.addTo(trace, field[facetNode(facet, k) * components() + component], facetElement.coefficients(k));
        }
        return trace;
    }
}
