package org.treezag.job.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treezag.data.Alphabet;
import org.treezag.data.BadInputException;

/** Finds the samples that the user names in an option. */
final class NamedSamples {
  private NamedSamples() {}

  /** The rows with this name, or this first word, or that are copies of this diploid sample. */
  static List<Integer> find(String role, String name, List<String> names) {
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
      throw new BadInputException(role + Words.quote(name) + " is not among the samples");
    }
    return rows;
  }

  /** The rows of a list of names with commas between them. One name may hold commas itself. */
  static List<Integer> findAll(String list, List<String> names) {
    return (names.contains(list) ? Stream.of(list) : Stream.of(list.split(",", -1)))
        .flatMap(name -> find("the excluded ", name.strip(), names).stream())
        .distinct()
        .toList();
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
