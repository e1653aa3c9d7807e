package dev.tailbound.common.keyword;

import java.util.Locale;

/** How the words of a study file and of a result are spelt. */
public final class Keyword {
    private Keyword() {}

    /** An enum whose words are stored, and so are spelt out. */
    public interface Spelt {
        String word();
    }

    /** {@code MONTE_CARLO} is written {@code monte-carlo}, unless it is {@link Spelt}. */
    public static String of(Enum<?> constant) {
        if (constant instanceof Spelt spelt) {
            return spelt.word();
        }
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether two keywords are the same but for letter case and the choice of dash or underscore. */
    public static boolean same(String a, String b) {
        return plain(a).equals(plain(b));
    }

    private static String plain(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replaceAll("[-\\u2212\\u2010-\\u2013]", "_");
    }
}
