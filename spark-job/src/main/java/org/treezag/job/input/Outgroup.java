package org.treezag.job.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;

/** Finds the sample that the user names as the outgroup. */
final class Outgroup {
  private Outgroup() {}

  /** The rows with this name, or this first word, or that are copies of this diploid sample. */
  static List<Integer> find(String name, List<String> names) {
    List<Integer> rows = matching(names, name::equals);
    if (rows.isEmpty()) {
      rows = matching(names, other -> other.startsWith(name + " "));
      if (rows.size() > 1) {
        throw new BadInputException("several samples' names start with " + Words.quote(name));
      }
    }
    if (rows.isEmpty()) {
      rows = matching(names, Pattern.compile(Pattern.quote(name) + "[_.]\\d+").asMatchPredicate());
    }
    if (rows.isEmpty()) {
      throw new BadInputException(
          "the outgroup " + Words.quote(name) + " is not among the samples");
    }
    if (names.size() - rows.size() < 2) {
      throw new BadInputException("fewer than 2 samples are left without the outgroup");
    }
    return rows;
  }

  /** The state on which the rows agree at each site, and unknown elsewhere. */
  static String consensus(List<String> rows, Alphabet alphabet) {
    StringBuilder states = new StringBuilder(rows.get(0));
    for (String row : rows) {
      for (int site = 0; site < row.length(); site++) {
        if (row.charAt(site) != states.charAt(site)) {
          states.setCharAt(site, '?');
        }
      }
    }
    return SymbolCensus.standardise(states, alphabet);
  }

  private static List<Integer> matching(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }
}
