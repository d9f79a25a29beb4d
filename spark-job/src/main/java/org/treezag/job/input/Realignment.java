package org.treezag.job.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.treezag.internal.text.Plural;

/** Tests whether a DNA sequence would fit another once it is reversed or shifted. */
final class Realignment {
  static final int FEWEST_DIFFERENCES = 20;

  private static final String BASES = "ACGT";
  private static final int LONGEST_WORD = 11;

  /** The share of the differences that must go. Chance takes a quarter. */
  private static final double MENDED = 0.7;

  private final byte[] model;
  private final int wordLength;

  /** The last site at which each word of bases ends in the model, or -1. */
  private final int[] siteOfWord;

  Realignment(byte[] model) {
    this.model = model;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(model.length);
    wordLength = Math.min(LONGEST_WORD, bits / 2 + 3);
    siteOfWord = new int[1 << (2 * wordLength)];
    Arrays.fill(siteOfWord, -1);
    int[] words = words(model);
    for (int site = 0; site < words.length; site++) {
      if (words[site] >= 0) {
        siteOfWord[words[site]] = site;
      }
    }
  }

  /** What would make the sequence fit, as a sentence, or "". */
  String cure(byte[] sequence) {
    byte[] reversed = new byte[sequence.length];
    for (int site = 0; site < sequence.length; site++) {
      int base = BASES.indexOf(sequence[sequence.length - 1 - site]);
      reversed[site] = (byte) (base < 0 ? 'N' : BASES.charAt(BASES.length() - 1 - base));
    }
    int shift = likeliestShift(reversed, true);
    if (mends(sequence, reversed, shift, true)) {
      return "Its reverse complement fits";
    }
    shift = likeliestShift(sequence, false);
    if (shift != 0 && mends(sequence, sequence, shift, false)) {
      return "A shift of %s to the %s makes it fit where it now differs"
          .formatted(Plural.of(Math.abs(shift), "site"), shift < 0 ? "left" : "right");
    }
    return "";
  }

  private int likeliestShift(byte[] sequence, boolean mayBeNone) {
    Map<Integer, Integer> votes = new HashMap<>();
    int[] words = words(sequence);
    int best = 0;
    for (int site = 0; site < words.length; site++) {
      int found = words[site] < 0 ? -1 : siteOfWord[words[site]];
      int shift = found - site;
      if (found >= 0
          && (mayBeNone || shift != 0)
          && votes.merge(shift, 1, Integer::sum) > votes.getOrDefault(best, 0)) {
        best = shift;
      }
    }
    return best;
  }

  /** Whether most of the bases that differ would match if they were moved. */
  private boolean mends(byte[] sequence, byte[] moved, int shift, boolean reversed) {
    int differing = 0;
    int mended = 0;
    for (int site = 0; site < sequence.length; site++) {
      if (sequence[site] != model[site] && isBase(sequence[site]) && isBase(model[site])) {
        int from = reversed ? sequence.length - 1 - site : site;
        int to = from + shift;
        differing++;
        mended += to >= 0 && to < model.length && moved[from] == model[to] ? 1 : 0;
      }
    }
    return differing >= FEWEST_DIFFERENCES && mended >= MENDED * differing;
  }

  private static boolean isBase(byte symbol) {
    return BASES.indexOf(symbol) >= 0;
  }

  /** The word that ends at each site, two bits to a base, or -1 if any of it is unknown. */
  private int[] words(byte[] sequence) {
    int[] words = new int[sequence.length];
    int word = 0;
    int known = 0;
    for (int site = 0; site < sequence.length; site++) {
      int base = BASES.indexOf(sequence[site]);
      known = base < 0 ? 0 : known + 1;
      word = (word << 2 | (base & 3)) & (siteOfWord.length - 1);
      words[site] = known >= wordLength ? word : -1;
    }
    return words;
  }
}
