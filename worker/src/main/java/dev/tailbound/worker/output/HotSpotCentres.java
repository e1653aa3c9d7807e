package dev.tailbound.worker.output;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.structure.Output;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.simplex.Simplex;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The centres of the regions of an output that is taken {@code around} a point or along an edge or face. */
public final class HotSpotCentres {
    /** The most centres of one output. */
    private static final int LIMIT = 20_000;

    private HotSpotCentres() {}

    public static double radius(Output output, Realisation values) {
        return values.positive(
                output.place() instanceof Output.Along along
                        ? along.radius()
                        : ((Output.Around) output.place()).radius(),
                "the radius of output '" + output.name() + "'");
    }

    /**
     * The centres, no more than half a radius apart.
     *
     * @param coarsest gives the geometry's coarsest mesh, on which they are laid out so that they are the same on every mesh
     */
    public static List<Vector3> of(Output output, Realisation values, Supplier<Mesh> coarsest) {
        if (!(output.place() instanceof Output.Along along)) {
            return List.of(values.point(((Output.Around) output.place()).centre()));
        }
        double radius = radius(output, values);
        Mesh mesh = coarsest.get();
        Mapping mapping = mesh.curvedMapping();
        Simplex shape = mesh.simplex().facet();
        Vector3 origin = mesh.box().low();
        Map<List<Long>, Vector3> centres = new LinkedHashMap<>();
        for (int facet : mesh.facetsNamed(along.boundary())) {
            double longest = IntStream.range(0, shape.edges())
                    .map(k -> mesh.facetEdge(facet, k))
                    .mapToDouble(edge -> {
                        Vector3 middle = mapping.edgeMiddle(edge);
                        return middle.distance(mesh.position(mesh.edgeVertex(edge, 0)))
                                + middle.distance(mesh.position(mesh.edgeVertex(edge, 1)));
                    })
                    .max()
                    .orElseThrow();
            double steps = Math.ceil(2 * longest / radius * (1 - 1e-9));
            // Centres that coincide count once. So do those of tiny facets within one cube of a tenth of the radius.
            double cube = radius * (longest < radius / 8 ? 0.1 : 1e-6);
            for (long i = 0; i <= steps; i++) {
                for (long j = 0; j <= (shape == Simplex.LINE ? 0 : steps - i); j++) {
                    Vector3 centre = mapping.facetPoint(facet, new Vector3(i / steps, j / steps, 0));
                    Vector3 scaled = centre.minus(origin).times(1 / cube);
                    centres.putIfAbsent(
                            List.of(
                                    Math.round(scaled.x()),
                                    Math.round(scaled.y()),
                                    Math.round(scaled.z()),
                                    cube > radius / 100 ? 1L : 0L),
                            centre);
                    if (centres.size() > LIMIT) {
                        throw new InvalidInputException(
                                output.where(),
                                String.format(
                                        Locale.ROOT,
                                        "output '%s' needs more than the limit of %,d centres along '%s'; take a"
                                                + " larger radius, or name a smaller part",
                                        output.name(),
                                        LIMIT,
                                        along.boundary()));
                    }
                }
            }
        }
        if (centres.isEmpty()) {
            throw new InvalidInputException(
                    output.where(),
                    "'" + along.boundary() + "' has no part in the body, so output '" + output.name()
                            + "' has no value");
        }
        return List.copyOf(centres.values());
    }

    /** Refines the curved facets near an output's centres until they are within a tenth of its radius of the true boundary. */
    public static Mesh followCurves(Mesh start, Output output, Realisation values) {
        double radius = radius(output, values);
        Mesh mesh = start;
        for (int round = 0; round < 60 && mesh.isCurved() && mesh.cells() < 4 * start.cells() + 50_000; round++) {
            Mesh coarse = mesh;
            BitSet chosen = new BitSet();
            for (int facet : output.place() instanceof Output.Along along
                    ? coarse.facetsNamed(along.boundary())
                    : coarse.facetsWhere(mark -> true)) {
                double height = coarse.sliver(facet).height();
                if (height > radius / 10
                        && !(output.place() instanceof Output.Around around
                                && coarse.distanceToFacet(facet, values.point(around.centre())) > radius + height)) {
                    chosen.set(coarse.firstCell(facet));
                }
            }
            if (chosen.isEmpty()) {
                break;
            }
            mesh = coarse.bisect(chosen::get).mesh();
        }
        return mesh;
    }
}
