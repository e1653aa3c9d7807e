package dev.tailbound.driver.method.svm;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trains machines on a growing list, and chooses their width by cross-validation whenever it has grown by a quarter. */
final class WidthChoice {
    private static final int FOLDS = 4;
    private static final double[] WIDTHS = {2, 1, 0.5, 0.25};

    private double width;
    private int chosenAt;

    /** Null unless both classes are present. */
    @Nullable
    Machine train(List<Machine.Example> examples) {
        if (width > 0 && examples.size() < 1.25 * chosenAt) {
            Machine machine = Machine.train(examples, width);
            if (machine == null || machine.mistakes(examples) == 0) {
                return machine;
            }
        }
        chosenAt = examples.size();
        Machine best = null;
        double least = Double.POSITIVE_INFINITY;
        for (double factor : WIDTHS) {
            double tried = factor * Math.sqrt(examples.get(0).point().length);
            Machine machine = Machine.train(examples, tried);
            if (machine == null) {
                return null;
            }
            double score = (double) examples.size() * machine.mistakes(examples) + heldOutMistakes(examples, tried);
            // A narrower kernel bends more, so it must be better by two standard errors.
            if (best == null || score < least - 2 * Math.sqrt(least)) {
                best = machine;
                least = score;
                width = tried;
            }
        }
        return best;
    }

    private static int heldOutMistakes(List<Machine.Example> examples, double width) {
        int mistakes = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            List<Machine.Example> kept = new ArrayList<>();
            List<Machine.Example> held = new ArrayList<>();
            for (int i = 0; i < examples.size(); i++) {
                (i % FOLDS == fold ? held : kept).add(examples.get(i));
            }
            Machine machine = Machine.train(kept, width);
            mistakes += machine == null ? 0 : machine.mistakes(held);
        }
        return mistakes;
    }
}
