package dev.tailbound.worker.mesh.plane;

import dev.tailbound.common.fault.Location;
import dev.tailbound.worker.geometry.Circle;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Loop;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Figures and meshes for tests. A polygon's sides are named s0, s1 and so on. */
public final class Figures {
    public static final Location HERE = new Location("test", 1);

    private Figures() {}

    public static Loop polygon(double... xy) {
        List<Loop.Corner> corners = new ArrayList<>();
        for (int k = 0; k < xy.length; k += 2) {
            corners.add(new Loop.Corner(new Point(xy[k], xy[k + 1]), "s" + k / 2, 0, HERE));
        }
        return Loop.polygon("the polygon", corners, HERE);
    }

    public static Loop rectangle(double x0, double y0, double x1, double y1) {
        return polygon(x0, y0, x1, y0, x1, y1, x0, y1);
    }

    public static Loop circle(double x, double y, double radius) {
        return Loop.circle("the circle", new Circle(new Point(x, y), radius), "round", HERE);
    }

    public static Figure.Region region(String name, Loop loop) {
        return new Figure.Region(
                name,
                new Loop(
                        name,
                        loop.sides().stream()
                                .map(side -> new Loop.Side(side.curve(), null))
                                .toList(),
                        HERE));
    }

    public static Figure.Crack crack(double x0, double y0, double x1, double y1) {
        return new Figure.Crack("crack", new Point(x0, y0), new Point(x1, y1), HERE);
    }

    /** A star-shaped polygon between the circles of radius 0.5 and 2, with corners of all sorts. */
    public static Loop star(Random random) {
        int count = 5 + random.nextInt(8);
        double[] xy = new double[2 * count];
        for (int k = 0; k < count; k++) {
            double angle = 2 * Math.PI * (k + 0.5 * random.nextDouble()) / count;
            double radius = 1 + random.nextDouble();
            xy[2 * k] = radius * Math.cos(angle);
            xy[2 * k + 1] = radius * Math.sin(angle);
        }
        return polygon(xy);
    }

    /** A coarse mesh of a star with a region "patch", refined at random. */
    public static TriangleMesh randomMesh(Random random) {
        Figure figure = new Figure(
                star(random),
                List.of(),
                List.of(region("patch", rectangle(-0.3, -0.2, 0.1 + random.nextDouble(), 0.3))),
                List.of());
        return TriangleMesh.of(Mesher.mesh(figure, 0.4 + random.nextDouble())
                .bisect(t -> random.nextInt(4) == 0)
                .mesh());
    }
}
