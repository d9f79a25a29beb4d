package org.treezag.job.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treezag.data.Alphabet;

/** What a NEXUS FORMAT command says about the symbols and layout of its matrix. */
final class NexusFormat {
  /** Stands in {@link #meaning} for "the same as in the first row". */
  static final char MATCH = Character.MAX_VALUE;

  private static final Pattern EQUATE = Pattern.compile("(\\S)\\s*=\\s*([({][^)}]*+[)}]|\\S)");
  private static final String DNA_CODES = "ACGTRYSWKMBDHVN";

  private final char[] meanings = new char[SymbolCensus.ASCII];
  private final boolean interleaved;
  private final NexusScanner scanner;

  NexusFormat(Map<String, String> settings, NexusScanner scanner) {
    this.scanner = scanner;
    String type = settings.getOrDefault("datatype", "standard").toLowerCase(Locale.ROOT);
    if (!type.matches("dna|rna|nucleotide|standard|binary|restriction") && !isMixedDna(type)) {
      throw scanner.refusal(
          "DATATYPE is " + Words.quote(type) + ", but only DNA and discrete states can be read");
    }
    for (String option : List.of("transpose", "nolabels", "tokens")) {
      if (isOn(settings, option)) {
        throw scanner.refusal(
            option.toUpperCase(Locale.ROOT)
                + " is not supported; save the matrix with a named row for each sample");
      }
    }
    interleaved = isOn(settings, "interleave");
    for (char symbol = 0; symbol < meanings.length; symbol++) {
      meanings[symbol] = symbol;
    }
    Matcher equate = EQUATE.matcher(settings.getOrDefault("equate", ""));
    while (equate.find()) {
      define(equate.group(1), oneOf(equate.group(2)));
    }
    define(settings.getOrDefault("missing", "?"), '?');
    define(settings.getOrDefault("gap", "-"), '-');
    if (settings.containsKey("matchchar")) {
      define(settings.get("matchchar"), MATCH);
    }
  }

  /** MrBayes marks partitions of one type as it does those of several. */
  private static boolean isMixedDna(String type) {
    return type.matches("mixed\\(.*[dr]na:.*\\)")
        && type.substring("mixed".length()).replaceAll("[dr]na:", "").matches("[^a-z]*");
  }

  boolean interleaved() {
    return interleaved;
  }

  char meaning(char symbol) {
    return symbol < meanings.length ? meanings[symbol] : symbol;
  }

  /** The symbol for a set of states such as <code>{AG}</code> or {@code (0,1)}. */
  char oneOf(String set) {
    String states = set.replaceAll("[\\s,(){}]", "").toUpperCase(Locale.ROOT);
    if (states.length() == 1) {
      return states.charAt(0);
    }
    // A gap is an unknown state, so a set that has one allows every state.
    if (states.matches("01|10")
        || states.chars().anyMatch(c -> "?-".indexOf(meaning((char) c)) >= 0)) {
      return '?';
    }
    if (!states.matches("[U" + DNA_CODES + "]+")) {
      throw scanner.refusal("cannot read the set of states " + Words.quote(set));
    }
    int union = states.replace('U', 'T').chars().map(NexusFormat::bases).reduce(0, (a, b) -> a | b);
    return SymbolCensus.code(union);
  }

  private static int bases(int code) {
    return Alphabet.DNA.stateSet((char) code);
  }

  private void define(String symbol, char meaning) {
    if (symbol.length() != 1 || symbol.charAt(0) >= meanings.length) {
      throw scanner.refusal("FORMAT needs one plain character, not " + Words.quote(symbol));
    }
    meanings[Character.toLowerCase(symbol.charAt(0))] = meaning;
    meanings[Character.toUpperCase(symbol.charAt(0))] = meaning;
  }

  private static boolean isOn(Map<String, String> settings, String option) {
    return !settings.getOrDefault(option, "no").matches("(?i)no|false");
  }
}
