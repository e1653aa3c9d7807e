package dev.tailbound.driver.storage.format;

import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import java.util.Locale;

/** The {@link Description} of a built-in structure's physics, loads, supports and outputs. */
final class StructureDescription {
    private StructureDescription() {}

    static void structure(Description at, StructureSpec structure) {
        at.kind("StructureSpec")
                .part("physics", structure.physics(), StructureDescription::physics)
                .part("geometry", structure.geometry(), GeometryDescription::geometry)
                .list("boundary", structure.boundary(), StructureDescription::condition)
                .list("outputs", structure.outputs(), StructureDescription::output)
                .list(
                        "fields",
                        structure.fields(),
                        (item, grid) -> item.kind("FieldGrid")
                                .text("name", grid.name())
                                .variable("first", grid.first())
                                .text("cells", grid.cells().toString()))
                .text(
                        "elements",
                        switch (structure.elements()) {
                            case LINEAR -> "linear";
                            case QUADRATIC -> "quadratic";
                            case BOUNDARY -> "boundary";
                        });
    }

    private static void physics(Description at, Physics physics) {
        if (physics instanceof Physics.Elasticity elasticity) {
            at.kind("Elasticity")
                    .truth("plane_strain", elasticity.planeStrain())
                    .part("heating", elasticity.heating(), Description::formula);
        } else if (physics instanceof Physics.Heat) {
            at.kind("Heat");
        } else if (physics instanceof Physics.Plate plate) {
            at.kind("Plate").formula("shear_factor", plate.shearFactor());
        } else {
            throw ModelDescription.unknown(physics);
        }
        at.list("materials", physics.materials(), StructureDescription::material)
                .list("sources", physics.sources(), Description::formula);
    }

    private static void material(Description at, Physics.Material material) {
        at.kind("Material")
                .text("region", material.region())
                .list("constants", material.constants(), Description::formula);
    }

    private static void condition(Description at, Condition condition) {
        if (condition instanceof Condition.Dirichlet support) {
            at.kind("Held").whole("component", support.component());
        } else if (condition instanceof Condition.Neumann load) {
            at.kind("Loaded").whole("component", load.component());
        } else if (condition instanceof Condition.Pressure) {
            at.kind("Pressed");
        } else if (condition instanceof Condition.Robin convection) {
            at.kind("Cooled").formula("coefficient", convection.coefficient());
        } else {
            throw ModelDescription.unknown(condition);
        }
        at.text("edge", condition.edge()).formula("value", condition.value());
    }

    private static void output(Description at, Output output) {
        at.kind("Output")
                .text("name", output.name())
                .text("field", output.field().word().toLowerCase(Locale.ROOT).replace('_', '-'))
                .part("place", output.place(), StructureDescription::place)
                .part("layer", output.layer(), StructureDescription::layer);
    }

    private static void place(Description at, Output.Place place) {
        if (place instanceof Output.Mean mean) {
            at.kind("Mean").part("extent", mean.extent(), StructureDescription::extent);
        } else if (place instanceof Output.Maximum maximum) {
            at.kind("Maximum").part("extent", maximum.extent(), StructureDescription::extent);
        } else if (place instanceof Output.At point) {
            at.kind("At").part("position", point.position(), GeometryDescription::position);
        } else if (place instanceof Output.Around around) {
            at.kind("Around")
                    .part("centre", around.centre(), GeometryDescription::position)
                    .formula("radius", around.radius());
        } else if (place instanceof Output.Along along) {
            at.kind("Along").text("boundary", along.boundary()).formula("radius", along.radius());
        } else if (place instanceof Output.Tip tip) {
            at.kind("Tip").text("crack", tip.crack());
        } else {
            throw ModelDescription.unknown(place);
        }
    }

    private static void extent(Description at, Output.Extent extent) {
        at.kind("Extent").text("name", extent.name()).truth("edge", extent.edge());
    }

    private static void layer(Description at, Output.Layer layer) {
        at.kind("Layer").whole("ply", layer.ply());
        if (layer.surface() != null) {
            at.text(
                    "surface",
                    switch (layer.surface()) {
                        case BOTTOM -> "bottom";
                        case MIDDLE -> "middle";
                        case TOP -> "top";
                    });
        }
    }
}
