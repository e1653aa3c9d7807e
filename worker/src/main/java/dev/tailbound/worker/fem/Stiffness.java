package dev.tailbound.worker.fem;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Quadrature;
import java.util.Arrays;

/** The element matrices of a(u, v) = ∫ ε(v) : H : ε(u) + ∮ h u v. Not thread-safe. */
public final class Stiffness implements ElementMatrices {
    private final Space space;
    private final Medium medium;
    private final Element element;

    public Stiffness(Space space, Medium medium) {
        this.space = space;
        this.medium = medium;
        element = new Element(space);
    }

    @Override
    public void fill(int triangle, double[] matrix) {
        Arrays.fill(matrix, 0);
        Quadrature rule = space.isBent(triangle) ? Quadrature.triangle(4) : Quadrature.QUADRATIC;
        Law law = medium.law(triangle);
        int points = space.order() == 1 ? 1 : rule.size();
        for (int p = 0; p < points; p++) {
            element.at(triangle, rule.xi()[p], rule.eta()[p]);
            double weight = element.area() * (points == 1 ? 1 : rule.weight()[p]);
            if (law.components() == 1) {
                addConduction(weight * law.modulus(), matrix);
            } else {
                addElasticity(weight, law.stiffness(), matrix);
            }
        }
        for (int k = 0; k < 3; k++) {
            double conductance = medium.conductance(3 * triangle + k);
            if (conductance != 0) {
                addFilm(conductance, new int[] {k, (k + 1) % 3, k + 3}, matrix);
            }
        }
    }

    private void addConduction(double factor, double[] matrix) {
        int n = element.dx.length;
        for (int a = 0; a < n; a++) {
            double x = factor * element.dx[a];
            double y = factor * element.dy[a];
            for (int b = 0; b < n; b++) {
                matrix[a * n + b] += x * element.dx[b] + y * element.dy[b];
            }
        }
    }

    private void addElasticity(double weight, double[] h, double[] matrix) {
        int n = element.dx.length;
        for (int a = 0; a < n; a++) {
            double x = weight * element.dx[a];
            double y = weight * element.dy[a];
            for (int b = 0, at = 4 * a * n; b < n; b++, at += 2) {
                double xx = x * element.dx[b];
                double xy = x * element.dy[b];
                double yx = y * element.dx[b];
                double yy = y * element.dy[b];
                matrix[at] += h[0] * xx + h[8] * yy;
                matrix[at + 1] += h[1] * xy + h[8] * yx;
                matrix[at + 2 * n] += h[1] * yx + h[8] * xy;
                matrix[at + 2 * n + 1] += h[0] * yy + h[8] * xx;
            }
        }
    }

    private void addFilm(double conductance, int[] local, double[] matrix) {
        for (int a = 0; a <= space.order(); a++) {
            for (int b = 0; b <= space.order(); b++) {
                matrix[local[a] * element.dx.length + local[b]] +=
                        conductance * Vectors.dot(space.edgeShape(a), space.edgeShape(b));
            }
        }
    }
}
