package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.plane.Figures.HERE;
import static dev.tailbound.worker.mesh.plane.Figures.circle;
import static dev.tailbound.worker.mesh.plane.Figures.crack;
import static dev.tailbound.worker.mesh.plane.Figures.polygon;
import static dev.tailbound.worker.mesh.plane.Figures.rectangle;
import static dev.tailbound.worker.mesh.plane.Figures.region;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Loop;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Expected areas and lengths are those of elementary geometry. */
class MesherTest {
    private static final Loop SQUARE = rectangle(-1, -1, 1, 1);

    private static double area(TriangleMesh mesh) {
        assertThat(IntStream.range(0, mesh.cells())
                        .mapToDouble(mesh::measure)
                        .min()
                        .orElseThrow())
                .isPositive();
        return IntStream.range(0, mesh.cells()).mapToDouble(mesh::measure).sum();
    }

    /** A hanging vertex would add to this. */
    private static double boundaryLength(TriangleMesh mesh) {
        return IntStream.range(0, mesh.edges())
                .filter(e -> mesh.secondSide(e) == Mesh.NONE)
                .mapToDouble(mesh::facetMeasure)
                .sum();
    }

    private static double smallestAngle(TriangleMesh mesh) {
        return Math.toDegrees(IntStream.range(0, 3 * mesh.cells())
                .mapToDouble(side -> {
                    Point at = mesh.point(mesh.corner(side));
                    return mesh.point(mesh.corner(TriangleMesh.next(side)))
                            .minus(at)
                            .angleTo(mesh.point(mesh.corner(TriangleMesh.previous(side)))
                                    .minus(at));
                })
                .min()
                .orElseThrow());
    }

    @Property(tries = 200, seed = "1")
    void coversRandomFiguresExactlyBeforeAndAfterBisection(@ForAll long seed) {
        Random random = new Random(seed);
        Loop star = Figures.star(random);
        double slope = random.nextGaussian() * 0.05;
        Figure figure = new Figure(
                star,
                List.of(rectangle(-0.2, 0.2, 0.1, 0.3)),
                List.of(region("a", Figures.star(random)), region("b", circle(random.nextDouble(), 0, 0.7))),
                List.of(crack(-0.3, -slope, 0.3, slope)));
        double perimeter =
                star.sides().stream().mapToDouble(side -> side.curve().length()).sum();
        TriangleMesh mesh = Mesher.mesh(figure, 0.1 + random.nextDouble());
        assertThat(mesh.cells()).isLessThan(10_000);
        for (int round = 0; round < 3; round++) {
            assertThat(area(mesh)).isCloseTo(Mesher.area(figure), within(1e-11));
            assertThat(boundaryLength(mesh)).isCloseTo(perimeter + 0.8 + 4 * Math.hypot(0.3, slope), within(1e-11));
            mesh = TriangleMesh.of(mesh.bisect(t -> random.nextInt(5) == 0).mesh());
        }
    }

    @Test
    void keepsAnglesBoundedThroughManyBisections() {
        TriangleMesh mesh = Mesher.mesh(
                new Figure(SQUARE, List.of(circle(0.5, 0.5, 0.01)), List.of(), List.of(crack(-1, 0, 0, 0))), 0.3);
        assertThat(smallestAngle(mesh)).isGreaterThan(26);
        for (int round = 0; round < 40; round++) {
            TriangleMesh current = mesh;
            mesh = TriangleMesh.of(
                    mesh.bisect(t -> current.inside(t, 0.3, 0.3).length() < 3 * Math.sqrt(current.measure(t)))
                            .mesh());
        }
        assertThat(smallestAngle(mesh)).isGreaterThan(13);
    }

    @Test
    void hasTheSameTrianglesInAnyUnits() {
        int[] counts = Arrays.stream(new double[] {1, 1e-6, 3e5})
                .mapToInt(s -> Mesher.mesh(
                                new Figure(
                                        rectangle(0, 0, 7 * s, 16 * s),
                                        List.of(),
                                        List.of(),
                                        List.of(crack(0, 8 * s, 4.75 * s, 8 * s))),
                                0.5 * s)
                        .cells())
                .toArray();
        assertThat(counts).containsOnly(counts[0]);
        assertThat((double) counts[0]).isCloseTo(7 * 16 / (Math.sqrt(3) / 16), withinPercentage(10));
    }

    @Test
    void meshesThinLigamentsWedgesAndTangencies() {
        TriangleMesh ring =
                Mesher.mesh(new Figure(circle(0, 0, 1), List.of(circle(0.3, 0.4, 0.4999)), List.of(), List.of()), 0.5);
        assertThat(area(ring)).isCloseTo(0.75 * Math.PI, withinPercentage(1));
        TriangleMesh wedge = Mesher.mesh(new Figure(polygon(0, 0, 10, 0, 7, 0.02), List.of(), List.of(), List.of()), 1);
        assertThat(area(wedge)).isCloseTo(0.1, within(1e-12));
        TriangleMesh inscribed = Mesher.mesh(
                new Figure(
                        SQUARE,
                        List.of(circle(0, 0, 0.5)),
                        List.of(region("disc", circle(0, 0, 1)), region("box", rectangle(0.5, -0.2, 3, 0.2))),
                        List.of()),
                0.2);
        assertThat(inscribed.cells()).isLessThan(3000);
        assertThat(Arrays.stream(inscribed.cellsIn("disc"))
                        .mapToDouble(inscribed::measure)
                        .sum())
                .isCloseTo(0.75 * Math.PI, withinPercentage(1));
        assertThat(Arrays.stream(inscribed.cellsIn("box"))
                        .mapToDouble(inscribed::measure)
                        .sum())
                .isCloseTo(0.2, within(1e-12));
    }

    @Test
    void roundsCornersInEitherOrientation() {
        for (int turn : new int[] {1, -1}) {
            List<Loop.Corner> corners =
                    List.of(new Point(0, 0), new Point(4, 0), new Point(4, 2 * turn), new Point(0, 2 * turn)).stream()
                            .map(point -> new Loop.Corner(point, "rim", 1, HERE))
                            .toList();
            TriangleMesh mesh =
                    Mesher.mesh(new Figure(Loop.polygon("slot", corners, HERE), List.of(), List.of(), List.of()), 0.05);
            assertThat(area(mesh)).isCloseTo(4 + Math.PI, withinPercentage(0.05));
            assertThat(Arrays.stream(mesh.facetsNamed("rim"))
                            .mapToDouble(mesh::facetMeasure)
                            .sum())
                    .isCloseTo(4 + 2 * Math.PI, withinPercentage(0.05));
        }
    }

    @Test
    void namesTheCauseOfAnInvalidFigure() {
        assertThatThrownBy(() -> polygon(0, 0, 1, 1, 1, 0, 0, 1)).hasMessageContaining("crosses itself at (0.5");
        assertThatThrownBy(() -> polygon(0, 0, 1, 0, 2, 0)).hasMessageContaining("crosses itself");
        assertRefused(List.of(circle(0.9, 0, 0.2)), List.of(), "touches or crosses");
        assertRefused(List.of(circle(3, 0, 0.2)), List.of(), "is not inside the outline");
        assertRefused(List.of(circle(0, 0, 0.5), circle(0, 0, 0.2)), List.of(), "overlaps");
        assertRefused(List.of(), List.of(crack(0, 0, 2, 0)), "leaves the body");
        assertRefused(List.of(circle(0, 0, 0.2)), List.of(crack(-0.5, 0, 0.5, 0)), "leaves the body");
        assertRefused(List.of(), List.of(crack(-1, 0, 1, 0)), "on the boundary");
        assertRefused(List.of(), List.of(crack(-1, 0, -1, 0.5)), "runs along the boundary");
        assertRefused(List.of(), List.of(crack(-1, 0, 0.1, 0), crack(0, -1, 0, 0.1)), "separate pieces");
        assertThatThrownBy(() -> Mesher.mesh(new Figure(SQUARE, List.of(), List.of(), List.of()), 1e-5))
                .hasMessageContaining("the limit is");
    }

    private static void assertRefused(List<Loop> holes, List<Figure.Crack> cracks, String cause) {
        assertThatThrownBy(() -> Mesher.mesh(new Figure(SQUARE, holes, List.of(), cracks), 0.5))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("test:1")
                .hasMessageContaining(cause);
    }
}
