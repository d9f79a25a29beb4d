package org.treezag.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.treezag.data.Alphabet;

/**
 * Which symbols a file uses, and where each first appears. Only the whole file shows whether it
 * holds DNA, 0/1 data or protein, and so which symbols are stray.
 */
final class SymbolCensus {
  static final int ASCII = 0x7F;

  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final String ONLY_IN_PROTEIN = "EFILPQ";

  private record Sighting(char symbol, int line, String place) {}

  private final long[] counts = new long[ASCII];
  private final byte[] familiar = new byte[ASCII];
  private final List<Sighting> sightings = new ArrayList<>();

  /** Counts a symbol that has been introduced, and returns it in upper case; otherwise 0. */
  byte countIfFamiliar(char symbol) {
    byte upper = symbol < ASCII ? familiar[symbol] : 0;
    counts[upper]++;
    return upper;
  }

  /** Counts a printable ASCII symbol for the first time. */
  byte introduce(char symbol, int line, String place) {
    char upper = Character.toUpperCase(symbol);
    familiar[upper] = (byte) upper;
    familiar[Character.toLowerCase(symbol)] = (byte) upper;
    sightings.add(new Sighting(upper, line, place));
    return countIfFamiliar(symbol);
  }

  boolean hasSeen(char symbol) {
    return counts[symbol] > 0;
  }

  /** The data's alphabet, once every symbol is known to belong to it. */
  Alphabet alphabet(Location file, @Nullable Alphabet expected) {
    Alphabet found = total(LETTERS) > total("01") ? Alphabet.DNA : Alphabet.BINARY;
    Alphabet alphabet = expected == null ? found : expected;
    for (Sighting first : sightings) {
      if (alphabet.stateSet(standard(first.symbol(), alphabet)) == 0) {
        throw file.refusal(first.line(), first.place() + whyNot(first.symbol(), alphabet));
      }
    }
    return alphabet;
  }

  private String whyNot(char symbol, Alphabet alphabet) {
    String stray = "stray character " + Words.character(symbol);
    if (!alphabet.equals(Alphabet.DNA)) {
      return stray + ", which is not in the alphabet " + alphabet.symbols();
    }
    long proteinLetters = total(ONLY_IN_PROTEIN);
    if (proteinLetters > 1 && proteinLetters * 10 > total(LETTERS)) {
      return Words.character(symbol) + " is not a base: these look like protein sequences, not DNA";
    }
    return stray + ", which is not a base, an IUPAC code, '-' or '?'";
  }

  private long total(String symbols) {
    return symbols.chars().mapToLong(symbol -> counts[symbol]).sum();
  }

  /** One spelling for each state, so that the same data is equal in every format. */
  static String standardise(CharSequence symbols, Alphabet alphabet) {
    char[] row = new char[symbols.length()];
    boolean dna = alphabet.equals(Alphabet.DNA);
    for (int site = 0; site < row.length; site++) {
      row[site] = standard(symbols.charAt(site), dna);
    }
    return new String(row);
  }

  /** The same, for one symbol at a time. */
  static IntUnaryOperator spelling(Alphabet alphabet) {
    boolean dna = alphabet.equals(Alphabet.DNA);
    return symbol -> standard((char) symbol, dna);
  }

  /** The IUPAC code of a set of bases. */
  static char code(int bases) {
    return "NACMGRSVTWYHKDBN".charAt(bases);
  }

  private static char standard(char symbol, Alphabet alphabet) {
    return standard(symbol, alphabet.equals(Alphabet.DNA));
  }

  private static char standard(char symbol, boolean dna) {
    return switch (symbol) {
      case '-', '?' -> dna ? 'N' : '?';
      case 'X' -> dna ? 'N' : symbol;
      case 'U' -> dna ? 'T' : symbol;
      default -> symbol;
    };
  }
}
