package dev.tailbound.driver.storage.format;

import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Shape;
import java.util.Arrays;

/** The {@link Description} of a body's drawing, or of its imported mesh. */
final class GeometryDescription {
    private GeometryDescription() {}

    static void geometry(Description at, Geometry geometry) {
        if (geometry instanceof Geometry.Drawn drawn) {
            at.kind("Drawn")
                    .part("outline", drawn.outline(), GeometryDescription::shape)
                    .list("holes", drawn.holes(), GeometryDescription::shape)
                    .list("regions", drawn.regions(), GeometryDescription::region)
                    .list("cracks", drawn.cracks(), GeometryDescription::crack);
        } else if (geometry instanceof Geometry.Imported mesh) {
            at.kind("Imported")
                    .text("xy", Arrays.toString(mesh.xy()))
                    .text("triangles", Arrays.toString(mesh.triangles()))
                    .list("edges", mesh.edges(), GeometryDescription::group)
                    .list("regions", mesh.regions(), GeometryDescription::group);
        } else if (geometry instanceof Geometry.Extruded solid) {
            at.kind("Extruded")
                    .part("drawing", solid.drawing(), GeometryDescription::geometry)
                    .part("depth", solid.depth(), GeometryDescription::depth);
        } else if (geometry instanceof Geometry.ImportedSolid mesh) {
            at.kind("ImportedSolid")
                    .text("xyz", Arrays.toString(mesh.xyz()))
                    .text("tetrahedra", Arrays.toString(mesh.tetrahedra()))
                    .list("faces", mesh.faces(), GeometryDescription::group)
                    .list("regions", mesh.regions(), GeometryDescription::group);
        } else {
            throw ModelDescription.unknown(geometry);
        }
    }

    static void position(Description at, Shape.Position position) {
        at.kind("Position")
                .formula("x", position.x())
                .formula("y", position.y())
                .part("z", position.z(), Description::formula);
    }

    private static void depth(Description at, Geometry.Depth depth) {
        at.kind("Depth").formula("from", depth.from()).formula("to", depth.to());
    }

    private static void shape(Description at, Shape shape) {
        if (shape instanceof Shape.Rectangle rectangle) {
            at.kind("Rectangle")
                    .part("low", rectangle.low(), GeometryDescription::position)
                    .part("high", rectangle.high(), GeometryDescription::position);
        } else if (shape instanceof Shape.Round circle) {
            at.kind("Round")
                    .part("centre", circle.centre(), GeometryDescription::position)
                    .formula("radius", circle.radius())
                    .text("edge", circle.edge());
        } else if (shape instanceof Shape.Polygon polygon) {
            at.kind("Polygon").list("vertices", polygon.vertices(), GeometryDescription::vertex);
        } else {
            throw ModelDescription.unknown(shape);
        }
    }

    private static void vertex(Description at, Shape.Vertex vertex) {
        at.kind("Vertex")
                .part("at", vertex.at(), GeometryDescription::position)
                .text("edge", vertex.edge())
                .formula("fillet", vertex.fillet());
    }

    private static void region(Description at, Geometry.Region region) {
        at.kind("Region")
                .text("name", region.name())
                .part("shape", region.shape(), GeometryDescription::shape)
                .part("depth", region.depth(), GeometryDescription::depth);
    }

    private static void crack(Description at, Geometry.Crack crack) {
        at.kind("Cut")
                .text("name", crack.name())
                .part("from", crack.from(), GeometryDescription::position)
                .part("to", crack.to(), GeometryDescription::position);
    }

    private static void group(Description at, Geometry.Group group) {
        at.kind("Group").text("name", group.name()).text("members", Arrays.toString(group.members()));
    }
}
