package dev.tailbound.worker.bounds;

import dev.tailbound.worker.basis.Thirds;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Load;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import java.util.Arrays;

/** An output that is linear in the solution and finite in energy: {@code form(u) + constant}. */
public record Goal(Load form, double constant) {
    /** The mean of one stress over some triangles. */
    public static Goal meanStress(Space space, Medium medium, int[] triangles, int stress) {
        double area = Arrays.stream(triangles).mapToDouble(space.mesh()::area).sum();
        Load form = new Load(space);
        for (int triangle : triangles) {
            Law law = medium.law(triangle);
            double[] field = new double[Thirds.LINEAR * law.size()];
            for (int k = 0; k < 3 * law.size(); k++) {
                field[k] = law.stiffness()[stress * law.size() + k % law.size()] / area;
            }
            form.setPrestress(triangle, field, 0);
        }
        return new Goal(form, 0);
    }

    /** The mean of one component of the solution over some triangles. */
    public static Goal regionMean(Space space, int[] triangles, int component) {
        double[] density = {
            1 / Arrays.stream(triangles).mapToDouble(space.mesh()::area).sum()
        };
        Load form = new Load(space);
        for (int triangle : triangles) {
            form.setSource(triangle, component, density);
        }
        return new Goal(form, 0);
    }

    /** The mean of one component of the solution along some edges. */
    public static Goal edgeMean(Space space, int[] edges, int component) {
        double[] density = {
            1 / Arrays.stream(edges).mapToDouble(space.mesh()::length).sum()
        };
        Load form = new Load(space);
        for (int edge : edges) {
            form.addTraction(edge, component, 1, density);
        }
        return new Goal(form, 0);
    }
}
