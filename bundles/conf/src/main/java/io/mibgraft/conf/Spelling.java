package io.mibgraft.conf;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a typo was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** Returns the nearest word, if it is one slip away, or two for a long word. Letter case is no slip. */
    public static Optional<String> nearest(String typed, Collection<String> words) {
        int allowed = typed.length() < 7 ? 1 : 2;
        return words.stream()
                .filter(word -> Math.abs(word.length() - typed.length()) <= allowed && slips(typed, word) <= allowed)
                .min(Comparator.comparing(word -> slips(typed, word)));
    }

    /** Counts letters that are added, left out, changed, or swapped with the next. */
    private static int slips(String typed, String word) {
        String a = typed.toLowerCase(Locale.ROOT);
        String b = word.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                cost[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(cost[i - 1][j], cost[i][j - 1]) + 1,
                                cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
