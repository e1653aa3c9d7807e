package dev.tailbound.driver.reliability.svm;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trains machines on a growing list, and chooses their width by cross-validation whenever it has grown by a quarter. */
final class KernelWidthSelection {
    private static final int FOLDS = 4;
    private static final double[] WIDTHS = {2, 1, 0.5, 0.25};

    private double width;
    private int chosenAt;

    /** Null unless both classes are present. */
    @Nullable
    SvmClassifier train(List<SvmClassifier.Example> examples) {
        if (width > 0 && examples.size() < 1.25 * chosenAt) {
            SvmClassifier classifier = SvmClassifier.train(examples, width);
            if (classifier == null || classifier.mistakes(examples) == 0) {
                return classifier;
            }
        }
        chosenAt = examples.size();
        SvmClassifier best = null;
        double least = Double.POSITIVE_INFINITY;
        for (double factor : WIDTHS) {
            double tried = factor * Math.sqrt(examples.get(0).point().length);
            SvmClassifier classifier = SvmClassifier.train(examples, tried);
            if (classifier == null) {
                return null;
            }
            double score = (double) examples.size() * classifier.mistakes(examples) + heldOutMistakes(examples, tried);
            // A narrower kernel bends more, so it must be better by two standard errors.
            if (best == null || score < least - 2 * Math.sqrt(least)) {
                best = classifier;
                least = score;
                width = tried;
            }
        }
        return best;
    }

    private static int heldOutMistakes(List<SvmClassifier.Example> examples, double width) {
        int mistakes = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            List<SvmClassifier.Example> kept = new ArrayList<>();
            List<SvmClassifier.Example> held = new ArrayList<>();
            for (int i = 0; i < examples.size(); i++) {
                (i % FOLDS == fold ? held : kept).add(examples.get(i));
            }
            SvmClassifier classifier = SvmClassifier.train(kept, width);
            mistakes += classifier == null ? 0 : classifier.mistakes(held);
        }
        return mistakes;
    }
}
