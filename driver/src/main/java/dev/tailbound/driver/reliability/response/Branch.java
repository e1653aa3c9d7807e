package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.surrogate.kriging.StructuredKriging;
import dev.tailbound.common.surrogate.kriging.StructuredTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One smooth branch of a response: the samples that it gave, its trainer, and how its past predictions fared. */
final class Branch {
    /** A wild score says that the model was wrong, and little of how wrong the next one is. */
    private static final double WILDEST = 4;

    private static final int LEAST_WINDOW = 8;

    final BitSet members = new BitSet();
    private final StructuredTrainer trainer;
    private final List<Double> squares = new ArrayList<>();
    private double inflation = 1;

    /** The {@code first} branch is the one that holds around the mean. */
    Branch(int dimension, boolean first) {
        trainer = new StructuredTrainer(dimension, first);
    }

    /** Records how many of the last model's deviations a new value lay from its mean. */
    void scored(double score) {
        squares.add(Math.min(WILDEST * WILDEST, score * score * inflation));
    }

    List<TrainingPoint> own(List<TrainingPoint> samples) {
        return members.stream().mapToObj(samples::get).toList();
    }

    StructuredKriging train(List<TrainingPoint> mapped, boolean thorough) {
        inflation = Math.max(
                1,
                squares.stream()
                        .skip(Math.max(0, squares.size() - Math.max(LEAST_WINDOW, members.cardinality() / 4)))
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElse(2));
        return trainer.train(own(mapped), thorough);
    }

    /** The factor on the variance: the mean square of the recent scores of fresh solves, and at least 1. */
    double inflation() {
        return inflation;
    }
}
