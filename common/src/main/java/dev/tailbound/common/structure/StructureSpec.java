package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.probability.FieldGrid;
import dev.tailbound.common.study.Components;
import dev.tailbound.common.study.ModelSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A body with its loads, supports and outputs.
 *
 * @param fields the random fields that its materials and loads may use, whose grids cover the geometry's bounding box
 * @param loads the place to blame if the loads do not balance
 */
public record StructureSpec(
        Physics physics,
        Geometry geometry,
        List<Condition> boundary,
        List<Output> outputs,
        Elements elements,
        List<Fidelity> fidelities,
        List<FieldGrid> fields,
        Location loads)
        implements ModelSpec {
    private static final double DEFAULT_TOLERANCE = 1e-3;

    /** Finite elements of order 1 or 2, or quadratic boundary elements. */
    public enum Elements {
        LINEAR,
        QUADRATIC,
        BOUNDARY
    }

    /** The formulas that may use the coordinates: sources, heating, loads, imposed values and coefficients of convection. */
    public List<Formula> data() {
        List<Formula> data = new ArrayList<>(physics.sources());
        if (physics instanceof Physics.Elasticity elastic && elastic.heating() != null) {
            data.add(elastic.heating());
        }
        for (Condition condition : boundary) {
            data.add(condition.value());
            if (condition instanceof Condition.Robin convection) {
                data.add(convection.coefficient());
            }
        }
        return data;
    }

    /** Those of the {@link #data} in which the solution is linear: all but the coefficients of convection. */
    public List<Formula> loadFormulas() {
        Stream<Formula> heating =
                Stream.ofNullable(physics instanceof Physics.Elasticity elastic ? elastic.heating() : null);
        return Stream.of(physics.sources().stream(), heating, boundary.stream().map(Condition::value))
                .flatMap(loads -> loads)
                .toList();
    }

    /** For each stress at a point that has no bound, the output that would have one. */
    @Override
    public List<String> advice() {
        List<String> advice = new ArrayList<>();
        for (Output output : outputs) {
            String centre = output.place() instanceof Output.At at
                    ? Stream.of(
                                    at.position().x(),
                                    at.position().y(),
                                    at.position().z())
                            .filter(Objects::nonNull)
                            .map(formula -> formula.text().contains(",") ? '"' + formula.text() + '"' : formula.text())
                            .collect(Collectors.joining(", ", "at: [", "]"))
                    : output.place() instanceof Output.Maximum maximum
                            ? "along: "
                                    + (maximum.extent().edge()
                                            ? maximum.extent().name()
                                            : geometry.dimension() == 2 ? "EDGE" : "FACE")
                            : null;
            if (centre != null
                    && output.field().kind() != Field.Kind.SOLUTION
                    && physics instanceof Physics.Elasticity
                    && elements != Elements.BOUNDARY) {
                advice.add("Output '" + output.name()
                        + "' is a stress at a point, whose mesh error has no bound. Its mean within a small radius R"
                        + " has one: "
                        + output.name() + ": {field: " + output.field().word() + ", around: {" + centre
                        + ", radius: R}}");
            }
        }
        return advice;
    }

    /** Whether no variable changes the stiffness matrix of a given mesh, or the geometry. */
    public boolean onlyLoadsVary(int variables) {
        List<Formula> films = boundary.stream()
                .filter(Condition.Robin.class::isInstance)
                .map(film -> ((Condition.Robin) film).coefficient())
                .toList();
        return Components.formulas(List.of(
                        geometry,
                        physics.materials(),
                        films,
                        physics instanceof Physics.Plate plate ? List.of(plate.shearFactor()) : List.of()))
                .allMatch(formula -> formula.slots().previousSetBit(variables - 1) < 0);
    }

    /** This structure with each source, heating, load, imposed value and ambient temperature replaced. */
    public StructureSpec withLoads(UnaryOperator<Formula> change) {
        List<Formula> sources = physics.sources().stream().map(change).toList();
        Physics changed = physics instanceof Physics.Elasticity elastic
                ? new Physics.Elasticity(
                        elastic.planeStrain(),
                        physics.materials(),
                        sources,
                        elastic.heating() == null ? null : change.apply(elastic.heating()))
                : physics instanceof Physics.Plate plate
                        ? new Physics.Plate(plate.shearFactor(), physics.materials(), sources)
                        : new Physics.Heat(physics.materials(), sources);
        return new StructureSpec(
                changed,
                geometry,
                boundary.stream()
                        .map(condition -> condition.with(change.apply(condition.value())))
                        .toList(),
                outputs,
                elements,
                fidelities,
                fields,
                loads);
    }

    public int order() {
        return elements == Elements.LINEAR ? 1 : 2;
    }

    /** Boundary elements are, unless an output is sampled over a region whose shape varies. */
    @Override
    public boolean differentiable() {
        return elements == Elements.BOUNDARY
                && (geometry.slots().isEmpty() || outputs.stream().noneMatch(Output::samplesARegion));
    }

    @Override
    public boolean reads(int variable) {
        int slot = fields.stream()
                .filter(grid -> grid.holds(variable))
                .mapToInt(FieldGrid::first)
                .findFirst()
                .orElse(variable);
        return Components.formulas(this).anyMatch(formula -> formula.uses(slot));
    }

    @Override
    public List<Declared> declaredOutputs() {
        return outputs.stream()
                .map(output -> new Declared(output.name(), isBounded(output), output.where()))
                .toList();
    }

    @Override
    public boolean refines() {
        return !(finest() instanceof Fidelity.Elements);
    }

    public boolean isBounded(Output output) {
        return output.isRegular() && elements != Elements.BOUNDARY && !(physics instanceof Physics.Plate);
    }

    @Override
    public Fidelity finest() {
        return fidelities.isEmpty() ? Fidelity.Adaptive.of(DEFAULT_TOLERANCE) : ModelSpec.super.finest();
    }

    /** This structure, whose formulas use the first slot of each of these grids for its field. */
    public StructureSpec withFields(List<FieldGrid> grids) {
        return new StructureSpec(physics, geometry, boundary, outputs, elements, fidelities, List.copyOf(grids), loads);
    }
}
