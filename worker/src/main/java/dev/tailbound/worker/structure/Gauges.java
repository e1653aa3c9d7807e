package dev.tailbound.worker.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Quadrature;
import dev.tailbound.worker.bounds.Crown;
import dev.tailbound.worker.bounds.Goal;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Kinematics;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.geometry.Mark;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a structure's outputs from a solution on one space. Not thread-safe. */
public final class Gauges {
    /**
     * A plain output.
     *
     * @param spot the triangles that decide it
     */
    record Reading(double value, int[] spot) {}

    private final StructureSpec spec;
    private final Values values;
    private final Body body;
    private final Space space;
    private final Mesh mesh;
    private final Element element;
    private final Map<String, Goal> intensities = new HashMap<>();

    public Gauges(StructureSpec spec, Values values, Body body, Space space) {
        this.spec = spec;
        this.values = values;
        this.body = body;
        this.space = space;
        mesh = space.mesh();
        element = new Element(space);
    }

    /** The outputs, without bounds. */
    public List<Quantity> plain(double[] solution) {
        return spec.outputs().stream()
                .map(output -> new Quantity(read(output, solution).value(), null))
                .toList();
    }

    Reading read(Output output, double[] solution) {
        Reading reading;
        if (output.place() instanceof Output.Tip) {
            Goal goal = goal(output);
            reading = new Reading(Vectors.dot(goal.form().vector(), solution) + goal.constant(), new int[0]);
        } else {
            Body.Probe probe = body.probe(output.field(), output.layer());
            if (output.place() instanceof Output.At at) {
                reading = at(sites(output, at), probe, solution, output);
            } else if (output.place() instanceof Output.Maximum maximum) {
                reading = maximum(
                        members(output, maximum.extent()), maximum.extent().edge(), probe, solution);
            } else {
                Output.Extent extent = ((Output.Mean) output.place()).extent();
                int[] members = members(output, extent);
                reading = extent.edge()
                        ? edgeMean(members, probe, solution)
                        : regionMean(members, probe, solution, output.isRegular());
            }
        }
        if (!Double.isFinite(reading.value())) {
            throw new ArithmeticException("output '" + output.name() + "' overflows");
        }
        return reading;
    }

    /** The linear form of a regular output. */
    Goal goal(Output output) {
        if (output.place() instanceof Output.Tip tip) {
            return intensities.computeIfAbsent(output.name(), name -> crown(tip).intensity(output.field() == Field.KI));
        }
        Output.Extent extent = ((Output.Mean) output.place()).extent();
        int[] members = members(output, extent);
        return extent.edge()
                ? Goal.edgeMean(space, members, output.field().component())
                : meanOver(members, output.field());
    }

    /** The form of a field's mean over some triangles. */
    Goal meanOver(int[] triangles, Field field) {
        return field.kind() == Field.Kind.SOLUTION
                ? Goal.regionMean(space, triangles, field.component())
                : Goal.meanStress(space, medium(), triangles, field.component());
    }

    private Medium medium() {
        return ((Continuum) body).medium(new double[mesh.edges()]);
    }

    private Crown crown(Output.Tip tip) {
        Geometry.Cut cut = ((Geometry.Drawn) spec.geometry())
                .cracks().stream()
                        .filter(crack -> crack.name().equals(tip.crack()))
                        .findFirst()
                        .orElseThrow();
        return new Crown(space, medium(), values.problem(spec, Kinematics.PLANE), values.of(cut));
    }

    /** The edges or the triangles of an extent. */
    private int[] members(Output output, Output.Extent extent) {
        String name = extent.name();
        int[] members = name == null
                ? IntStream.range(0, mesh.triangles()).toArray()
                : extent.edge() ? mesh.edgesNamed(name) : mesh.trianglesIn(name);
        if (members.length == 0) {
            throw new InvalidInputException(
                    output.where(),
                    "'" + name + "' has no part in the body, so output '" + output.name() + "' has no value");
        }
        return members;
    }

    private List<Site> sites(Output output, Output.At at) {
        Point point = values.of(at.position());
        List<Site> sites = Site.of(space, point);
        if (sites.isEmpty()) {
            throw new InvalidInputException(
                    output.where(),
                    "output '" + output.name() + "' is taken at " + point + ", which is outside the body");
        }
        return sites;
    }

    /** The mean over the triangles that meet at the point, unless the field has two values there. */
    private Reading at(List<Site> sites, Body.Probe probe, double[] solution, Output output) {
        int[] spot = sites.stream().mapToInt(Site::triangle).toArray();
        var seen = sites.stream()
                .mapToDouble(site -> probe.at(site.visit(element), solution))
                .summaryStatistics();
        boolean jumps = seen.getMax() - seen.getMin() > 1e-4 * Math.max(seen.getMax(), -seen.getMin());
        if (jumps
                && output.field().kind() == Field.Kind.SOLUTION
                && Arrays.stream(spot).filter(this::touchesCrack).count() > 1
                && !shareANode(spot)) {
            throw new InvalidInputException(
                    output.where(),
                    "output '" + output.name()
                            + "' is taken on a crack, whose two faces have different values; move the point to one side");
        }
        return new Reading(seen.getAverage(), spot);
    }

    private boolean touchesCrack(int triangle) {
        return IntStream.range(3 * triangle, 3 * triangle + 3)
                .mapToObj(side -> mesh.mark(mesh.edge(side)))
                .anyMatch(mark -> mark != null && mark.role() == Mark.Role.CRACK);
    }

    private boolean shareANode(int[] triangles) {
        return IntStream.range(0, 3)
                .anyMatch(k -> Arrays.stream(triangles)
                        .allMatch(t -> IntStream.range(3 * t, 3 * t + 3)
                                .anyMatch(side -> mesh.corner(side) == mesh.corner(3 * triangles[0] + k))));
    }

    /** The largest value at a node of any element, which for a quadratic along an edge is taken at its crest. */
    private Reading maximum(int[] members, boolean edges, Body.Probe probe, double[] solution) {
        double best = Double.NEGATIVE_INFINITY;
        int where = 0;
        for (int member : members) {
            for (int k = 0; k < (edges ? 2 : 3); k++) {
                int side = !edges ? 3 * member + k : k == 0 ? mesh.firstSide(member) : mesh.secondSide(member);
                double value = side == Mesh.NONE ? best : crest(side, edges, probe, solution);
                where = value > best ? side / 3 : where;
                best = Math.max(best, value);
            }
        }
        return new Reading(best, new int[] {where});
    }

    private double crest(int side, boolean whole, Body.Probe probe, double[] solution) {
        double start = probe.at(Site.onSide(side, 0).visit(element), solution);
        if (!whole && space.order() == 1) {
            return start;
        }
        double middle = probe.at(Site.onSide(side, 0.5).visit(element), solution);
        if (!whole) {
            return Math.max(start, middle);
        }
        double end = probe.at(Site.onSide(side, 1).visit(element), solution);
        double bow = 2 * middle - start - end;
        double t = bow > 0 ? Math.max(0, Math.min(1, 0.5 + (end - start) / (4 * bow))) : 0.5;
        return Math.max(Math.max(start, end), probe.at(Site.onSide(side, t).visit(element), solution));
    }

    private Reading regionMean(int[] triangles, Body.Probe probe, double[] solution, boolean linear) {
        double sum = 0;
        double area = 0;
        for (int t : triangles) {
            Quadrature rule = linear && !space.isBent(t) ? Quadrature.QUADRATIC : Quadrature.triangle(3);
            for (int p = 0; p < rule.size(); p++) {
                double weight = rule.weight()[p]
                        * element.at(t, rule.xi()[p], rule.eta()[p]).area();
                sum += weight * probe.at(element, solution);
                area += weight;
            }
        }
        return new Reading(sum / area, triangles);
    }

    private Reading edgeMean(int[] edges, Body.Probe probe, double[] solution) {
        Quadrature rule = Quadrature.line(3);
        double sum = 0;
        double length = 0;
        for (int edge : edges) {
            int other = mesh.secondSide(edge);
            for (int p = 0; p < rule.size(); p++) {
                double t = rule.xi()[p];
                double value = probe.at(Site.onSide(mesh.firstSide(edge), t).visit(element), solution);
                double across = other == Mesh.NONE
                        ? value
                        : probe.at(Site.onSide(other, 1 - t).visit(element), solution);
                double weight = rule.weight()[p] * space.tangent(edge, t).length();
                sum += weight * 0.5 * (value + across);
                length += weight;
            }
        }
        return new Reading(
                sum / length,
                Arrays.stream(edges)
                        .map(edge -> mesh.firstSide(edge) / 3)
                        .distinct()
                        .toArray());
    }
}
