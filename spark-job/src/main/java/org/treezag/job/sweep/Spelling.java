package org.treezag.job.sweep;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
final class Spelling {
  private static final int LONGEST_COMPARED = 100;

  private Spelling() {}

  static String nearest(String word, Collection<String> known) {
    String typed =
        word.substring(0, Math.min(word.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    return known.stream().min(Comparator.comparingInt(key -> distance(typed, key))).orElse("");
  }

  /** Insertions and deletions only: a swap of two letters then costs no more than a wrong one. */
  private static int distance(String a, String b) {
    int[][] common = new int[a.length() + 1][b.length() + 1];
    for (int i = 1; i <= a.length(); i++) {
      for (int j = 1; j <= b.length(); j++) {
        common[i][j] =
            a.charAt(i - 1) == b.charAt(j - 1)
                ? common[i - 1][j - 1] + 1
                : Math.max(common[i - 1][j], common[i][j - 1]);
      }
    }
    return a.length() + b.length() - 2 * common[a.length()][b.length()];
  }
}
