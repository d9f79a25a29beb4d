package org.treezag.job.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Plural;

/**
 * How many samples carry each sequence, where a file lists each haplotype once and says so in a
 * notation of its own.
 *
 * @param notation where the counts stand, for messages
 * @param byName by {@link NexusReader#comparable} name
 */
record HaplotypeCounts(String notation, Map<String, Integer> byName) {
  static final HaplotypeCounts NONE = new HaplotypeCounts("", Map.of());

  /** As USEARCH and VSEARCH write it. */
  private static final Pattern IN_NAME =
      Pattern.compile("(?i)[; ](?:size|count|freq)=(\\d++)(?:;$|(?=[; ]|$))");

  private static final Pattern HAPLOTYPE_NAME = Pattern.compile("(?i)hap(lo(type)?)?[-_ ]?\\d+");

  /** These counts, or if there are none, those in the names. */
  HaplotypeCounts orInNames(List<String> names) {
    if (!byName.isEmpty()) {
      return this;
    }
    Map<String, Integer> found = new HashMap<>();
    for (String name : names) {
      Matcher size = IN_NAME.matcher(name);
      if (name.indexOf('=') >= 0 && size.find()) {
        found.put(NexusReader.comparable(name), Words.cappedNumber(size.group(1)));
      }
    }
    return new HaplotypeCounts("the names", found);
  }

  /** Repeats each row as often as its count says. Refuses with the cause alone. */
  Matrix expand(Matrix matrix) {
    List<String> lacking =
        matrix.names().stream()
            .filter(name -> !byName.containsKey(NexusReader.comparable(name)))
            .toList();
    if (!lacking.isEmpty()) {
      throw new BadInputException("no count in " + notation + " for " + Words.names(lacking));
    }
    Limits.requireReadable(total(matrix), matrix.columns());
    if (matrix.names().stream().mapToLong(name -> (long) count(name) * name.length()).sum()
        > Limits.NAME_CHARACTERS) {
      throw new BadInputException(
          Limits.exceeded(Limits.NAME_CHARACTERS, "characters in all names"));
    }
    List<String> names = new ArrayList<>();
    List<String> samples = new ArrayList<>();
    IntStream.Builder rows = IntStream.builder();
    for (int row = 0; row < matrix.names().size(); row++) {
      String written = matrix.names().get(row);
      String sample = IN_NAME.matcher(written).replaceFirst("");
      for (String name : Matrix.namesOfCopies(sample, count(written))) {
        names.add(name);
        samples.add(sample);
        rows.add(row);
      }
    }
    if (names.size() < 2) {
      throw new BadInputException("the counts in " + notation + " leave fewer than 2 samples");
    }
    return matrix.with(names, samples, rows.build().toArray());
  }

  /** The warning for a matrix that was read with each sequence as one sample. */
  Optional<DataWarning> warning(Matrix matrix) {
    List<String> names = matrix.names();
    List<String> common = names.stream().filter(name -> count(name) > 1).toList();
    String message;
    if (!common.isEmpty()) {
      message =
          "the counts in %s make %s, but each of the %s was read as one, which inflates theta."
                  .formatted(
                      notation,
                      Plural.of(total(matrix), "sample"),
                      Plural.of(names.size(), "sequence"))
              + " Those of %s are above 1. Set counts to auto".formatted(Words.names(common));
    } else if (byName.isEmpty() && looksCollapsed(matrix)) {
      message =
          "the sequences all differ and are named as haplotypes are (%s), so each may stand for"
                  .formatted(Words.names(names))
              + " several samples. List every sample, or end each name in ;size=N and set counts"
              + " to auto";
    } else {
      return Optional.empty();
    }
    return Optional.of(new DataWarning("collapsed-haplotypes", message));
  }

  private static boolean looksCollapsed(Matrix matrix) {
    HashSet<Object> seen = new HashSet<>();
    return matrix.names().stream().allMatch(HAPLOTYPE_NAME.asMatchPredicate())
        && IntStream.range(0, matrix.names().size())
            .allMatch(row -> seen.add(matrix.rows().differences(row)));
  }

  private int count(String name) {
    return byName.isEmpty() ? 1 : byName.getOrDefault(NexusReader.comparable(name), 1);
  }

  private long total(Matrix matrix) {
    return matrix.names().stream().mapToLong(this::count).sum();
  }
}
