package dev.tailbound.worker.problem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.probability.FieldGrid;
import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.StressTensor;
import dev.tailbound.worker.physics.plate.Layup;
import dev.tailbound.worker.physics.plate.PlateStiffness;
import dev.tailbound.worker.physics.plate.Ply;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

    static Laminate of(Physics.Plate physics, List<FieldGrid> fields, Realisation values, Mesh mesh) {
        return new Laminate(
                mesh,
                mesh.zones().stream()
                        .map(regions -> {
                            Realisation local = values.in(regions, fields);
                            return new Layup(
                                    plies(physics.material(regions).constants(), local),
                                    local.positive(physics.shearFactor(), "'shear_factor'"));
                        })
                        .toList());
    }

    private static List<Ply> plies(List<Formula> constants, Realisation values) {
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
    public ElementMatrices stiffness(FunctionSpace space, double[] film) {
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
            List<Ply> plies = layups.get(mesh.zone(element.cell())).plies();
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
                                            ? StressTensor.vonMises(StressTensor.of(ply.stress(strain), 0))
                                            : ply.stress(strain)[field.component()]);
                }
            }
            return worst;
        };
    }

    @Override
    public Optional<MaterialField> material(double[] film) {
        return Optional.empty();
    }

    @Override
    public List<Field> nodeFields() {
        return List.of(Field.UX, Field.UY, Field.UZ);
    }

    @Override
    public List<Field> cellFields() {
        return List.of(Field.TSAI_HILL, Field.VON_MISES);
    }

    /** The squared jumps across edges of the strains on the plate's two surfaces, times the triangles' areas. */
    @Override
    public Optional<double[]> heuristicIndicators(FunctionSpace space, Supplier<double[]> solved) {
        double[] solution = solved.get();
        double[] indicators = new double[mesh.cells()];
        ElementValues element = space.values();
        for (int edge = 0; edge < mesh.facets(); edge++) {
            int first = mesh.firstCell(edge);
            int second = mesh.secondCell(edge);
            double half = layups.get(mesh.zone(first)).plies().get(0).bottom();
            for (int k = 0; k < 4 && second != Mesh.NONE && mesh.zone(first) == mesh.zone(second); k++) {
                double z = k < 2 ? half : -half;
                Vector3 end = Simplex.LINE.vertex(k % 2);
                double jump = Vectors.distance(
                        PlateStiffness.strain(element.at(first, mesh.facetToCell(edge, first, end)), solution, z),
                        PlateStiffness.strain(element.at(second, mesh.facetToCell(edge, second, end)), solution, z));
                indicators[first] += jump * jump * mesh.measure(first);
                indicators[second] += jump * jump * mesh.measure(second);
            }
        }
        return Optional.of(indicators);
    }
}
