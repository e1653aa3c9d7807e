package dev.tailbound.worker.problem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.FieldGrid;
import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Shape;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Circle;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Loop;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.plane.MeshImport;
import dev.tailbound.worker.mesh.solid.Extrusion;
import dev.tailbound.worker.mesh.solid.SolidImport;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.physics.ZonalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Evaluates a structure's formulas at one point, and refuses what they cannot mean there. */
public record Realisation(double[] variables) {
    /** These values in one zone of a mesh, where each field's slot has the value of the zone's cell. */
    public Realisation in(List<String> regions, List<FieldGrid> fields) {
        if (fields.isEmpty()) {
            return this;
        }
        double[] local = variables.clone();
        fields.forEach(grid -> local[grid.first()] = variables[grid.variableIn(regions)]);
        return new Realisation(local);
    }

    public double of(Formula formula) {
        double value = formula.value(variables);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(
                    formula.where(), "'" + formula.text() + "' is " + value + ", not a finite number");
        }
        return value;
    }

    public double positive(Formula formula, String what) {
        double value = of(formula);
        if (value <= 0) {
            throw new InvalidInputException(formula.where(), what + " must be positive, not " + value);
        }
        return value;
    }

    public Point of(Shape.Position position) {
        return new Point(of(position.x()), of(position.y()));
    }

    /** A point of the plane or of space. */
    public Vector3 point(Shape.Position position) {
        return new Vector3(of(position.x()), of(position.y()), position.z() == null ? 0 : of(position.z()));
    }

    /** The solid that an extruded drawing describes. */
    public Extrusion of(Geometry.Extruded extruded) {
        Interval depth = range(extruded.depth(), "'extrude'");
        Geometry.Drawn drawn = extruded.drawing();
        Set<String> throughout = new Geometry.Drawn(drawn.outline(), drawn.holes(), List.of(), List.of()).edgeNames();
        List<Extrusion.Slab> slabs = new ArrayList<>();
        for (Geometry.Region region : drawn.regions()) {
            Interval range = region.depth() == null ? depth : range(region.depth(), "region '" + region.name() + "'");
            if (Math.min(range.upper(), depth.upper()) - Math.max(range.lower(), depth.lower())
                    <= 1e-6 * depth.halfWidth()) {
                throw new InvalidInputException(
                        region.shape().where(), "region '" + region.name() + "' lies wholly outside the body along z");
            }
            Set<String> edges = new Geometry.Drawn(drawn.outline(), List.of(), List.of(region), List.of()).edgeNames();
            edges.removeAll(throughout);
            slabs.add(new Extrusion.Slab(region.name(), edges, range.lower(), range.upper()));
        }
        return new Extrusion(of(drawn), depth.lower(), depth.upper(), slabs);
    }

    private Interval range(Geometry.Depth depth, String what) {
        double from = of(depth.from());
        double to = of(depth.to());
        if (from >= to) {
            throw new InvalidInputException(
                    depth.from().where(),
                    what + " must go from a lower z to a higher one, not from " + from + " to " + to);
        }
        return new Interval(from, to);
    }

    /** The body that a drawing describes. */
    public Figure of(Geometry.Drawn drawn) {
        Loop outline = loop("the outline", drawn.outline(), true);
        List<Loop> holes = new ArrayList<>();
        drawn.holes().forEach(hole -> holes.add(loop("hole " + (holes.size() + 1), hole, false)));
        return new Figure(
                outline,
                holes,
                drawn.regions().stream()
                        .map(region -> new Figure.Region(
                                region.name(), loop("region '" + region.name() + "'", region.shape(), false)))
                        .toList(),
                drawn.cracks().stream().map(this::of).toList());
    }

    public Figure.Crack of(Geometry.Crack cut) {
        return new Figure.Crack(cut.name(), of(cut.from()), of(cut.to()), cut.where());
    }

    /** The loads and supports. */
    public BoundaryValueProblem problem(StructureSpec spec) {
        List<BoundaryValueProblem.Source> sources = new ArrayList<>();
        List<Formula> given = spec.physics().sources();
        for (int i = 0; i < given.size(); i++) {
            if (!given.get(i).isConstant() || given.get(i).value() != 0) {
                sources.add(new BoundaryValueProblem.Source(i, function(given.get(i), spec, false)));
            }
        }
        return new BoundaryValueProblem(
                Body.kinematics(spec),
                sources,
                spec.boundary().stream().map(condition -> of(condition, spec)).toList(),
                Continuum.heating(spec, this),
                spec.loads());
    }

    private BoundaryValueProblem.BoundaryCondition of(Condition condition, StructureSpec spec) {
        SpatialFunction value = function(condition.value(), spec, false);
        if (condition instanceof Condition.Dirichlet held) {
            return new BoundaryValueProblem.Dirichlet(held.edge(), held.component(), value);
        }
        if (condition instanceof Condition.Neumann loaded) {
            return new BoundaryValueProblem.Neumann(loaded.edge(), loaded.component(), value);
        }
        if (condition instanceof Condition.Robin cooled) {
            return new BoundaryValueProblem.Robin(cooled.edge(), function(cooled.coefficient(), spec, true), value);
        }
        return new BoundaryValueProblem.Pressure(condition.edge(), value);
    }

    /** A formula of the variables and the coordinates. A {@code film} is a coefficient of convection. */
    public SpatialFunction function(Formula formula, StructureSpec spec, boolean film) {
        int dimension = spec.geometry().dimension();
        SpatialFunction whole = new FormulaFunction(formula, variables, dimension, film);
        return spec.fields().stream().noneMatch(grid -> formula.uses(grid.first()))
                ? whole
                : new ZonalFunction(
                        regions -> new FormulaFunction(formula, in(regions, spec.fields()).variables, dimension, film),
                        whole.degree());
    }

    private Loop loop(String label, Shape shape, boolean outline) {
        if (shape instanceof Shape.Round round) {
            return Loop.circle(label, new Circle(of(round.centre()), of(round.radius())), round.edge(), round.where());
        }
        List<Loop.Corner> corners = new ArrayList<>();
        if (shape instanceof Shape.Rectangle rectangle) {
            Point low = of(rectangle.low());
            Point high = of(rectangle.high());
            if (!(low.x() < high.x() && low.y() < high.y())) {
                throw new InvalidInputException(
                        shape.where(),
                        label + " must go from its lower left corner to its upper right, not from " + low + " to "
                                + high);
            }
        }
        for (Shape.Vertex vertex : shape instanceof Shape.Rectangle rectangle
                ? rectangle.vertices(outline)
                : ((Shape.Polygon) shape).vertices()) {
            corners.add(new Loop.Corner(of(vertex.at()), vertex.edge(), of(vertex.fillet()), vertex.where()));
        }
        return Loop.polygon(label, corners, shape.where());
    }

    /** The box around a body, which the grids of its random fields cover. */
    public BoundingBox box(Geometry geometry) {
        if (geometry instanceof Geometry.Imported imported) {
            return MeshImport.of(imported).box();
        }
        if (geometry instanceof Geometry.ImportedSolid solid) {
            return SolidImport.of(solid).box();
        }
        Extrusion solid = geometry instanceof Geometry.Extruded extruded
                ? of(extruded)
                : new Extrusion(of((Geometry.Drawn) geometry), 0, 0, List.of());
        Box plane = solid.figure().outline().box();
        return new BoundingBox(
                new Vector3(plane.low().x(), plane.low().y(), solid.back()),
                new Vector3(plane.high().x(), plane.high().y(), solid.front()));
    }
}
