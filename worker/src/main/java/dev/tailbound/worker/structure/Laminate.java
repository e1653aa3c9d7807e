package dev.tailbound.worker.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.plate.Layup;
import dev.tailbound.worker.plate.PlateStiffness;
import dev.tailbound.worker.plate.Ply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A laminated plate.
 *
 * @param layups one for each zone of the mesh
 */
record Laminate(Mesh mesh, List<Layup> layups) implements Body {
    private static final List<String> CONSTANTS = Stream.concat(
                    Physics.Plate.ELASTIC.stream(), Physics.Plate.STRENGTHS.stream())
            .toList();

    static Laminate of(Physics.Plate physics, Values values, Mesh mesh) {
        double factor = values.positive(physics.shearFactor(), "'shear_factor'");
        return new Laminate(
                mesh,
                mesh.zones().stream()
                        .map(regions ->
                                new Layup(plies(physics.material(regions).constants(), values), factor))
                        .toList());
    }

    private static List<Ply> plies(List<Formula> constants, Values values) {
        double[] c = new double[CONSTANTS.size()];
        Arrays.setAll(
                c,
                k -> k == 2
                        ? values.of(constants.get(k))
                        : values.positive(constants.get(k), "'" + CONSTANTS.get(k) + "'"));
        if (c[2] * c[2] >= c[0] / c[1]) {
            throw new InvalidInputException(
                    constants.get(2).where(), "'nu12' must be below sqrt(e1 / e2) in size, not " + c[2]);
        }
        Ply.Lamina lamina = new Ply.Lamina(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10]);
        double[] thicknesses = new double[(constants.size() - c.length) / 2];
        Arrays.setAll(
                thicknesses,
                k -> values.positive(constants.get(c.length + 2 * k + 1), "the thickness of ply " + (k + 1)));
        List<Ply> plies = new ArrayList<>();
        double z = -0.5 * Vectors.sum(thicknesses);
        for (int k = 0; k < thicknesses.length; z += thicknesses[k++]) {
            double angle = values.of(constants.get(c.length + 2 * k));
            plies.add(new Ply(lamina, StrictMath.cos(angle), StrictMath.sin(angle), z, z + thicknesses[k]));
        }
        return plies;
    }

    @Override
    public ElementMatrices stiffness(Space space, double[] film) {
        return new PlateStiffness(space, layups);
    }

    @Override
    public Probe stress(Field field, Output.Layer layer) {
        double[] heights = layer.surface() == null && field == Field.TSAI_HILL
                ? new double[] {0, 1}
                : new double[] {
                    layer.surface() == Output.Surface.BOTTOM ? 0 : layer.surface() == Output.Surface.TOP ? 1 : 0.5
                };
        return (element, solution) -> {
            List<Ply> plies = layups.get(mesh.zone(element.triangle())).plies();
            double[] membrane = PlateStiffness.strain(element, solution, 0);
            double half = -plies.get(0).bottom();
            double[] bending = PlateStiffness.strain(element, solution, half);
            Vectors.addTo(bending, -1, membrane);
            double worst = Double.NEGATIVE_INFINITY;
            for (Ply ply : layer.ply() == 0 ? plies : plies.subList(layer.ply() - 1, layer.ply())) {
                for (double height : heights) {
                    double[] strain = membrane.clone();
                    Vectors.addTo(strain, (ply.bottom() + height * (ply.top() - ply.bottom())) / half, bending);
                    worst = Math.max(
                            worst,
                            field == Field.TSAI_HILL
                                    ? ply.tsaiHill(strain)
                                    : field == Field.VON_MISES
                                            ? Law.vonMises(ply.stress(strain), 0)
                                            : ply.stress(strain)[field.component()]);
                }
            }
            return worst;
        };
    }

    /** An error indicator: the squared jumps across edges of the strains on the two faces, times the triangles' areas. */
    double[] roughness(Space space, double[] solution) {
        double[] indicators = new double[mesh.triangles()];
        Element element = new Element(space);
        for (int edge = 0; edge < mesh.edges(); edge++) {
            int first = mesh.firstSide(edge);
            int second = mesh.secondSide(edge);
            double half = layups.get(mesh.zone(first / 3)).plies().get(0).bottom();
            for (int k = 0; k < 4 && second != Mesh.NONE && mesh.zone(first / 3) == mesh.zone(second / 3); k++) {
                double z = k < 2 ? half : -half;
                double jump = Vectors.distance(
                        PlateStiffness.strain(Site.onSide(first, k % 2).visit(element), solution, z),
                        PlateStiffness.strain(Site.onSide(second, 1 - k % 2).visit(element), solution, z));
                indicators[first / 3] += jump * jump * mesh.area(first / 3);
                indicators[second / 3] += jump * jump * mesh.area(second / 3);
            }
        }
        return indicators;
    }
}
