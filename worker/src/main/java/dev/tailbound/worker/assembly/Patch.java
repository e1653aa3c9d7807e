package dev.tailbound.worker.assembly;

import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A cell or a facet of a mesh as the image of a reference simplex, with a factor on the function that is integrated there. */
public interface Patch {
    Vector3 position(Vector3 xi);

    /** What the function is multiplied by, such as a component of the normal. */
    double factor(Vector3 xi);

    /** The straight measure. */
    double measure();

    /** Whether the position is quadratic in the reference coordinates, and not linear. */
    boolean isCurved();

    /** The regions that it lies in; for a facet, those of its first cell. */
    List<String> regions();

    /**
     * A facet, on which the factor is a function of the inward normal, whose length is the true measure over the straight one.
     *
     * @param positions the map to where the function is taken
     */
    static Patch facet(Mapping mapping, Mapping positions, int facet, ToDoubleFunction<Vector3> factor) {
        double measure = mapping.mesh().facetMeasure(facet);
        boolean curved = positions.isCurved(mapping.mesh().firstCell(facet));
        return new Patch() {
            @Override
            public Vector3 position(Vector3 xi) {
                return positions.facetPoint(facet, xi);
            }

            @Override
            public double factor(Vector3 xi) {
                return factor.applyAsDouble(mapping.inwardNormal(facet, xi).times(1 / measure));
            }

            @Override
            public double measure() {
                return measure;
            }

            @Override
            public List<String> regions() {
                return mapping.mesh()
                        .zones()
                        .get(mapping.mesh().zone(mapping.mesh().firstCell(facet)));
            }

            @Override
            public boolean isCurved() {
                return curved;
            }
        };
    }

    /** One part of a cell's split, with the factor 1. */
    static Patch part(Patch cell, AlfeldSplit split, int part) {
        return new Patch() {
            @Override
            public Vector3 position(Vector3 xi) {
                return cell.position(split.point(part, xi));
            }

            @Override
            public double factor(Vector3 xi) {
                return 1;
            }

            @Override
            public double measure() {
                return cell.measure() / split.parts();
            }

            @Override
            public List<String> regions() {
                return cell.regions();
            }

            @Override
            public boolean isCurved() {
                return cell.isCurved();
            }
        };
    }

    /** A cell, on which the factor is the true measure over the straight one. */
    static Patch cell(FunctionSpace space, ElementValues element, int cell) {
        boolean curved = space.isCurved(cell);
        return new Patch() {
            @Override
            public Vector3 position(Vector3 xi) {
                return curved ? element.at(cell, xi).position() : space.mesh().cellPoint(cell, xi);
            }

            @Override
            public double factor(Vector3 xi) {
                return curved ? element.at(cell, xi).measure() / measure() : 1;
            }

            @Override
            public double measure() {
                return space.mesh().measure(cell);
            }

            @Override
            public List<String> regions() {
                return space.mesh().zones().get(space.mesh().zone(cell));
            }

            @Override
            public boolean isCurved() {
                return curved;
            }
        };
    }
}
