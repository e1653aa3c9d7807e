package dev.tailbound.driver;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded series system of 2 to 20 standard normal variables, with 2 to 4 modes on scales up to a million apart. A mode is
 * {@code scale (β - a·u + κ (b·u)²)}, with β from 3 to 4.5 and unit vectors a ⟂ b. Half are flat, and the others have |κ| up to
 * 0.05. Half of the directions use every variable, and the others a random few.
 */
public record RandomSystem(long seed, int dimension, List<Mode> modes) {
    private static final int DRAWS = 400_000;

    /** One mode. */
    public record Mode(double scale, double beta, double[] along, double curvature, double[] across) {
        double at(double[] u) {
            double aside = Vectors.dot(across, u);
            return scale * (beta - Vectors.dot(along, u) + curvature * aside * aside);
        }

        String formula() {
            return scale + "*(" + beta + " - " + sum(along) + " + (" + curvature + ")*" + sum(across) + "^2)";
        }

        private static String sum(double[] weights) {
            return IntStream.range(0, weights.length)
                    .mapToObj(k -> "(" + weights[k] + ")*u" + (k + 1))
                    .collect(Collectors.joining(" + ", "(", ")"));
        }
    }

    public static RandomSystem of(long seed) {
        Random random = new Random(SplitMix.child(seed, 0));
        int dimension = 2 + random.nextInt(19);
        List<Mode> modes = new ArrayList<>();
        for (int m = 2 + random.nextInt(3); m > 0; m--) {
            double[] along = direction(random, dimension, random.nextBoolean() ? 1 : 0.3);
            double[] across = direction(random, dimension, 1);
            Vectors.addTo(across, -Vectors.dot(along, across), along);
            modes.add(new Mode(
                    Math.pow(10, 6 * random.nextDouble() - 3),
                    3 + 1.5 * random.nextDouble(),
                    along,
                    random.nextBoolean() ? 0 : 0.1 * random.nextDouble() - 0.05,
                    Vectors.scaled(across, 1 / Vectors.norm(across))));
        }
        return new RandomSystem(seed, dimension, modes);
    }

    private static double[] direction(Random random, int dimension, double density) {
        double[] direction = new double[dimension];
        Arrays.setAll(direction, k -> random.nextDouble() < density ? random.nextGaussian() : 0);
        direction[random.nextInt(dimension)] = random.nextGaussian();
        return Vectors.scaled(direction, 1 / Vectors.norm(direction));
    }

    /** With {@code hidden}, the method sees only the minimum, as if a solver had printed it. */
    public Study study(boolean hidden, String method) {
        Study study = Formulas.study(
                dimension,
                modes.stream().map(Mode::formula).collect(Collectors.joining(", ", "min(", ")")),
                method + (hidden ? ", learn: limit_state" : ""),
                "seed=" + seed);
        return hidden ? Formulas.withoutModes(study) : study;
    }

    /** Pf to about 0.4 %, by importance sampling around the known design points, with none of the product's samplers. */
    public double reference() {
        Random random = new Random(seed);
        double[] u = new double[dimension];
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            Mode centre = modes.get(draw % modes.size());
            Arrays.setAll(u, k -> centre.beta * centre.along[k] + random.nextGaussian());
            double ratio = 0;
            boolean fails = false;
            for (Mode mode : modes) {
                fails |= mode.at(u) <= 0;
                ratio += Math.exp(mode.beta * (Vectors.dot(mode.along, u) - mode.beta / 2));
            }
            sum += fails ? modes.size() / ratio : 0;
        }
        return sum / DRAWS;
    }
}
