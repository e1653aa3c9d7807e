package dev.tailbound.worker.output;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.fracture.ExtractionAnnulus;
import dev.tailbound.worker.bounds.goal.AveragingRegion;
import dev.tailbound.worker.bounds.goal.Goal;
import dev.tailbound.worker.bounds.goal.MeanStress;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.ElementPoint;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.StressTensor;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads a structure's outputs from a solution on one space. Not thread-safe. */
public final class OutputEvaluator {
    /**
     * A plain output.
     *
     * @param spot the cells that decide it
     */
    public record Reading(double value, int[] spot) {}

    private final StructureSpec spec;
    private final Realisation values;
    private final Body body;
    private final LinearSystem system;
    private final Supplier<Mesh> coarsest;
    private final Map<String, HotSpotEvaluator> hotSpots = new HashMap<>();
    private final FunctionSpace space;
    private final Mesh mesh;
    private final ElementValues element;
    private final Map<String, QuantityOfInterest> intensities = new HashMap<>();

    /** {@code coarsest} gives the coarsest mesh of the same geometry. */
    public OutputEvaluator(
            StructureSpec spec, Realisation values, Body body, LinearSystem system, Supplier<Mesh> coarsest) {
        this.spec = spec;
        this.values = values;
        this.body = body;
        this.system = system;
        this.coarsest = coarsest;
        space = system.space();
        mesh = space.mesh();
        element = space.values();
    }

    /** The outputs, without bounds. */
    public List<Quantity> plain(double[] solution) {
        return spec.outputs().stream()
                .map(output -> new Quantity(read(output, solution).value(), null))
                .toList();
    }

    public Reading read(Output output, double[] solution) {
        Reading reading;
        if (output.isHotSpot()) {
            reading = new Reading(
                    Arrays.stream(hotSpot(output).values(solution)).max().orElseThrow(), new int[0]);
        } else if (output.isRegular()
                && output.field().kind() == Field.Kind.STRESS
                && system.loads().heating() != null) {
            // The projected heating holds what samples of it could miss.
            int[] cells = members(output, ((Output.Mean) output.place()).extent());
            reading = new Reading(
                    mean(cells)
                            .tensor(new FiniteElementStress(space, material()).of(solution))[
                            output.field().component()],
                    cells);
        } else if (output.place() instanceof Output.Tip) {
            QuantityOfInterest goal = linearGoal(output);
            reading = new Reading(Vectors.dot(goal.form().vector(), solution) + goal.constant(), new int[0]);
        } else {
            Body.Probe probe = body.probe(output.field(), output.layer());
            if (output.place() instanceof Output.At at) {
                reading = at(points(output, at), probe, solution, output);
            } else if (output.place() instanceof Output.Maximum maximum) {
                reading = maximum(
                        members(output, maximum.extent()), maximum.extent().edge(), probe, solution);
            } else {
                Output.Extent extent = ((Output.Mean) output.place()).extent();
                int[] members = members(output, extent);
                reading = extent.edge()
                        ? facetMean(members, probe, solution)
                        : regionMean(members, probe, solution, output.isRegular());
            }
        }
        if (!Double.isFinite(reading.value())) {
            throw new ArithmeticException("output '" + output.name() + "' overflows");
        }
        return reading;
    }

    /** Where each hot spot, and each largest stress, is. */
    public List<FieldMesh.Spot> spots(double[] solution) {
        List<FieldMesh.Spot> spots = new ArrayList<>();
        for (Output output : spec.outputs()) {
            if (output.isHotSpot()) {
                spots.add(hotSpot(output).worst(output.name(), solution));
            } else if (output.place() instanceof Output.Maximum
                    && output.field().kind() != Field.Kind.SOLUTION) {
                Vector3 at = mesh.centroid(read(output, solution).spot()[0]);
                spots.add(new FieldMesh.Spot(output.name(), at.x(), at.y(), at.z(), 0));
            }
        }
        return spots;
    }

    private HotSpotEvaluator hotSpot(Output output) {
        return hotSpots.computeIfAbsent(
                output.name(), name -> new HotSpotEvaluator(output, values, system, material(), coarsest));
    }

    /** A regular output as the bounds take it. */
    public Goal goal(Output output) {
        return output.isHotSpot() ? hotSpot(output).goal() : linearGoal(output);
    }

    private QuantityOfInterest linearGoal(Output output) {
        if (output.place() instanceof Output.Tip tip) {
            return intensities.computeIfAbsent(
                    output.name(), name -> annulus(tip).intensity(output.field() == Field.KI));
        }
        Output.Extent extent = ((Output.Mean) output.place()).extent();
        int[] members = members(output, extent);
        return extent.edge()
                ? QuantityOfInterest.facetMean(space, members, output.field().component())
                : meanOver(members, output.field());
    }

    /** The form of a field's mean over some cells. */
    public QuantityOfInterest meanOver(int[] cells, Field field) {
        if (field.kind() == Field.Kind.STRESS
                && (system.loads().heating() != null
                        || field.component() >= space.kinematics().stresses())) {
            return mean(cells).goal(StressTensor.gradient(field, new double[6]));
        }
        return field.kind() == Field.Kind.SOLUTION
                ? QuantityOfInterest.regionMean(space, cells, field.component())
                : QuantityOfInterest.meanStress(space, material(), cells, field.component());
    }

    private MeanStress mean(int[] cells) {
        return new MeanStress(space, material(), system.loads().heating(), AveragingRegion.of(mesh, cells));
    }

    private MaterialField material() {
        return body.material(new double[mesh.facets()]).orElseThrow();
    }

    private ExtractionAnnulus annulus(Output.Tip tip) {
        Geometry.Crack cut = ((Geometry.Drawn) spec.geometry())
                .cracks().stream()
                        .filter(crack -> crack.name().equals(tip.crack()))
                        .findFirst()
                        .orElseThrow();
        return new ExtractionAnnulus(space, material(), values.problem(spec), values.of(cut));
    }

    /** The facets or the cells of an extent. */
    private int[] members(Output output, Output.Extent extent) {
        String name = extent.name();
        int[] members = name == null
                ? IntStream.range(0, mesh.cells()).toArray()
                : extent.edge() ? mesh.facetsNamed(name) : mesh.cellsIn(name);
        if (members.length == 0) {
            throw new InvalidInputException(
                    output.where(),
                    "'" + name + "' has no part in the body, so output '" + output.name() + "' has no value");
        }
        return members;
    }

    private List<ElementPoint> points(Output output, Output.At at) {
        Vector3 point = values.point(at.position());
        List<ElementPoint> points = ElementPoint.locate(space, point);
        if (points.isEmpty()) {
            throw new InvalidInputException(
                    output.where(),
                    "output '" + output.name() + "' is taken at " + point.describe(mesh.dimension())
                            + ", which is outside the body");
        }
        return points;
    }

    /** The mean over the cells that meet at the point, unless the field has two values there. */
    private Reading at(List<ElementPoint> points, Body.Probe probe, double[] solution, Output output) {
        int[] spot = points.stream().mapToInt(ElementPoint::cell).toArray();
        var seen = points.stream()
                .mapToDouble(point -> probe.at(point.visit(element), solution))
                .summaryStatistics();
        boolean jumps = seen.getMax() - seen.getMin() > 1e-4 * Math.max(seen.getMax(), -seen.getMin());
        if (jumps
                && output.field().kind() == Field.Kind.SOLUTION
                && Arrays.stream(spot).filter(this::touchesCrack).count() > 1
                && !shareANode(spot)) {
            throw new InvalidInputException(
                    output.where(),
                    "output '" + output.name()
                            + "' is taken on a crack, whose two faces have different values; move the point to one"
                            + " side");
        }
        return new Reading(seen.getAverage(), spot);
    }

    private boolean touchesCrack(int cell) {
        return IntStream.rangeClosed(0, mesh.dimension())
                .mapToObj(k -> mesh.mark(mesh.facet(cell, k)))
                .anyMatch(mark -> mark != null && mark.role() == BoundaryMark.Role.CRACK);
    }

    private boolean shareANode(int[] cells) {
        return vertices(cells[0])
                .anyMatch(shared ->
                        Arrays.stream(cells).allMatch(cell -> vertices(cell).anyMatch(vertex -> vertex == shared)));
    }

    private IntStream vertices(int cell) {
        return IntStream.rangeClosed(0, mesh.dimension()).map(k -> mesh.vertex(cell, k));
    }

    /** The largest value at a node of any cell. On facets, a quadratic along an edge is taken at its crest. */
    private Reading maximum(int[] members, boolean facets, Body.Probe probe, double[] solution) {
        double best = Double.NEGATIVE_INFINITY;
        int where = 0;
        for (int member : members) {
            for (int cell : facets ? mesh.cellsOf(member) : new int[] {member}) {
                double value = facets ? onFacet(member, cell, probe, solution) : atNodes(cell, probe, solution);
                where = value > best ? cell : where;
                best = Math.max(best, value);
            }
        }
        return new Reading(best, new int[] {where});
    }

    private double atNodes(int cell, Body.Probe probe, double[] solution) {
        double best = Double.NEGATIVE_INFINITY;
        for (int a = 0; a < space.element().nodes(); a++) {
            best = Math.max(best, probe.at(element.at(cell, space.element().node(a)), solution));
        }
        return best;
    }

    private double onFacet(int facet, int cell, Body.Probe probe, double[] solution) {
        Simplex simplex = mesh.simplex();
        double best = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < simplex.facet().edges(); k++) {
            int edge = simplex.facetEdge(mesh.localFacet(facet, cell), k);
            DoubleUnaryOperator along = t -> probe.at(element.at(cell, simplex.onEdge(edge, t)), solution);
            double start = along.applyAsDouble(0);
            double end = along.applyAsDouble(1);
            double bow = 2 * along.applyAsDouble(0.5) - start - end;
            double crest = bow > 0 ? Math.max(0, Math.min(1, 0.5 + (end - start) / (4 * bow))) : 0.5;
            best = Math.max(Math.max(best, start), Math.max(end, along.applyAsDouble(crest)));
        }
        return best;
    }

    private Reading regionMean(int[] cells, Body.Probe probe, double[] solution, boolean linear) {
        double sum = 0;
        double measure = 0;
        for (int cell : cells) {
            Quadrature rule = linear && !space.isCurved(cell)
                    ? mesh.simplex().quadraticRule()
                    : mesh.simplex().rule(4);
            for (int p = 0; p < rule.size(); p++) {
                double weight = rule.weight()[p] * element.at(cell, rule, p).measure();
                sum += weight * probe.at(element, solution);
                measure += weight;
            }
        }
        return new Reading(sum / measure, cells);
    }

    private Reading facetMean(int[] facets, Body.Probe probe, double[] solution) {
        Quadrature rule = mesh.simplex().facet().rule(4);
        double sum = 0;
        double measure = 0;
        for (int facet : facets) {
            int[] cells = mesh.cellsOf(facet);
            for (int p = 0; p < rule.size(); p++) {
                double total = 0;
                for (int cell : cells) {
                    total += probe.at(element.at(cell, mesh.facetToCell(facet, cell, rule.point(p))), solution);
                }
                double weight = rule.weight()[p]
                        * space.mapping().inwardNormal(facet, rule.point(p)).length();
                sum += weight * total / cells.length;
                measure += weight;
            }
        }
        return new Reading(
                sum / measure,
                Arrays.stream(facets).map(mesh::firstCell).distinct().toArray());
    }
}
