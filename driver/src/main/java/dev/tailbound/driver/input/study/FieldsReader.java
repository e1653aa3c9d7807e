package dev.tailbound.driver.input.study;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.FieldGrid;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.RandomField;
import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Components;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.problem.Realisation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads {@code random_fields}. The grids come first, since the model's formulas need their slots, and the rest needs the model. */
final class FieldsReader {
    private static final int MAX_FIELDS = 8;

    /** The factor of a plane field of this many cells takes 270 MB. */
    private static final int MAX_CELLS = 16_384;

    private static final int MAX_ALONG_AXIS = 1024;
    private static final List<String> KEYS = List.of("correlation", "cells");

    private final Section study;
    private final Scope scope;
    private final Map<FieldGrid, Node> grids = new LinkedHashMap<>();

    /** The scope's slots are the declared variables. */
    FieldsReader(Section study, Scope scope) {
        this.study = study;
        this.scope = scope;
        if (study.entries("random_fields").size() > MAX_FIELDS) {
            throw study.get("random_fields").error("'random_fields' has more entries than the limit of " + MAX_FIELDS);
        }
        int total = 0;
        for (Map.Entry<String, Node> field : study.entries("random_fields").entrySet()) {
            Node cells = part(field.getValue(), "cells");
            if (cells.items().size() < 2 || cells.items().size() > 3) {
                throw cells.error("'cells' must have a number for each axis, such as [24, 12]");
            }
            FieldGrid grid = new FieldGrid(
                    field.getKey(),
                    scope.slots().size() + total,
                    cells.items().stream()
                            .map(count -> (int) count.whole(scope, 1, MAX_ALONG_AXIS))
                            .toList());
            total += grid.size();
            if (total > MAX_CELLS) {
                throw cells.error(
                        "the random fields have " + total + " cells, and the limit for all together is " + MAX_CELLS);
            }
            grids.put(grid, field.getValue());
        }
    }

    private static Node part(Node field, String key) {
        Node value = field.peek(key);
        if (value == null) {
            throw field.error("random field " + field.label() + " needs a value for '" + key + "'");
        }
        return value;
    }

    /** The scope with a slot for each cell, in which a field's name stands for its first. */
    Scope forModel() {
        return withCells((grid, cell) -> cell == 0 ? grid.name() : grid.cellName(cell));
    }

    /** The same slots, without the fields' names. */
    Scope forLimitState() {
        return withCells(FieldGrid::cellName);
    }

    private Scope withCells(BiFunction<FieldGrid, Integer, String> name) {
        return scope.withSlots(grids.keySet().stream()
                .flatMap(grid -> IntStream.range(0, grid.size()).mapToObj(cell -> name.apply(grid, cell)))
                .toList());
    }

    /** Refuses fields in a study whose model, as it is written, cannot take them. */
    void requireFiniteElements(@Nullable Node model) {
        Node solver = model == null ? null : model.peek("solver");
        if (!grids.isEmpty()
                && (model == null
                        || model.peek("geometry") == null
                        || (solver != null && Keyword.same(solver.text(), "bem")))) {
            throw study.get("random_fields")
                    .error(
                            "random fields need a finite element model: 'elasticity' with 'solver: fem', 'heat' or 'laminate'");
        }
    }

    /** The model with the grids, once it is known to use each field for materials and loads alone. */
    ModelSpec attach(ModelSpec model) {
        if (grids.isEmpty() || !(model instanceof StructureSpec structure)) {
            return model;
        }
        List<Condition> supports = structure.boundary().stream()
                .filter(Condition.Dirichlet.class::isInstance)
                .toList();
        grids.forEach((grid, node) -> {
            refuse(grid, structure.geometry(), "the geometry");
            refuse(grid, structure.outputs(), "the place of an output");
            refuse(grid, supports, "an imposed value, whose jumps between cells would take an infinite energy");
            if (!structure.reads(grid.first())) {
                throw node.error("the model does not use the random field '" + grid.name()
                        + "'; name it in a material or a load");
            }
            part(node, "cells").items(structure.geometry().dimension());
        });
        return structure.withFields(List.copyOf(grids.keySet()));
    }

    private static void refuse(FieldGrid grid, Object part, String what) {
        Components.formulas(part)
                .filter(formula -> formula.uses(grid.first()))
                .findFirst()
                .ifPresent(formula -> {
                    throw new InvalidInputException(
                            formula.where(),
                            "the random field '" + grid.name()
                                    + "' stands for a material value or a load, and cannot be in " + what);
                });
    }

    /** The declared variables, and then the cells. The grids cover the geometry as it is at {@code means}. */
    JointDistribution addTo(JointDistribution declared, @Nullable ModelSpec model, Folder folder, double[] means) {
        if (grids.isEmpty() || !(model instanceof StructureSpec structure)) {
            return declared;
        }
        BoundingBox box = new Realisation(means).box(structure.geometry());
        int axes = structure.geometry().dimension();
        JointDistribution inputs = declared;
        for (Map.Entry<FieldGrid, Node> entry : grids.entrySet()) {
            FieldGrid grid = entry.getKey();
            inputs = inputs.withField(
                    new RandomField(
                            grid,
                            AutocorrelationReader.read(part(entry.getValue(), "correlation"), scope, axes),
                            IntStream.range(0, axes).mapToObj(box.low()::get).toList(),
                            IntStream.range(0, axes)
                                    .mapToObj(
                                            axis -> box.high().minus(box.low()).get(axis)
                                                    / grid.cells().get(axis))
                                    .toList()),
                    marginal(grid.name(), entry.getValue(), folder));
        }
        return inputs;
    }

    private Distribution marginal(String name, Node node, Folder folder) {
        Scope constants = new Scope(List.of(), scope.definitions(), scope.barred())
                .barring(
                        scope.slots(),
                        "is a variable, but a random field's parameters are fixed. Multiply the field by it in the model");
        DistributionReader reader = new DistributionReader(constants, folder);
        Distribution marginal = reader.read(name, node, KEYS);
        if (!reader.characteristic().isEmpty()
                || reader.fits().values().stream().anyMatch(fit -> fit.uncertain())) {
            throw node.error("a random field takes neither 'characteristic' nor an uncertain fit");
        }
        return marginal;
    }
}
