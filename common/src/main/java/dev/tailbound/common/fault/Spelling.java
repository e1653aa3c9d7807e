package dev.tailbound.common.fault;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the valid name that a misspelt one was meant to be. */
public final class Spelling {
    private static final int LISTED = 24;
    private static final int COMPARED_LENGTH = 64;

    private Spelling() {}

    /** A sentence for an error message that names the nearest valid name, and lists the others if they are few. */
    public static String advice(String wrong, Collection<String> valid) {
        String guess = nearest(wrong, valid)
                .map(name -> " The nearest valid name is '" + name + "'.")
                .orElse("");
        return valid.size() < 2 || valid.size() > LISTED
                ? guess
                : guess + " Valid here: " + String.join(", ", valid) + ".";
    }

    /** The first candidate at the least edit distance; one that contains the word, or is part of it, is nearer. */
    public static Optional<String> nearest(String wrong, Collection<String> candidates) {
        String word = comparable(wrong);
        String best = null;
        double least = Double.POSITIVE_INFINITY;
        for (String candidate : candidates) {
            String other = comparable(candidate);
            double distance = distance(word, other);
            if (Math.min(word.length(), other.length()) > 2 && (word.contains(other) || other.contains(word))) {
                distance = Math.min(distance, 1.5 + distance / 100);
            }
            if (distance < least) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    }

    /** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
