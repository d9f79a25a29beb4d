package org.treezag.job.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The counts of haplotypes in a NEXUS file: PopART's TRAITS block, or DnaSP's comments. */
final class NexusCounts {
  /** A name and its count, and then the samples that carry it. */
  private static final Pattern COMMENT = Pattern.compile("\\[\\s*+(\\S+):\\s++(\\d++)[\\s\\]]");

  private final Map<String, Integer> inTraits = new HashMap<>();
  private final Map<String, Integer> inComments = new HashMap<>();
  private boolean otherTraits;

  void readComment(String comment) {
    Matcher count = COMMENT.matcher(comment);
    if (count.lookingAt() && inComments.size() < Limits.SAMPLES) {
      inComments.putIfAbsent(
          NexusReader.comparable(count.group(1)), Words.cappedNumber(count.group(2)));
    }
  }

  /** The rows of a TRAITS matrix: a name, and how many samples each place has of it. */
  void readTraits(NexusScanner scanner) {
    while (!scanner.accept(';')) {
      String name = scanner.name();
      long total = 0;
      for (String cell : scanner.restOfLine().strip().split("[,\\s]+", -1)) {
        otherTraits |= !cell.matches("\\d*|\\?");
        total += Words.isDigits(cell) ? Words.cappedNumber(cell) : 0;
      }
      if (inTraits.size() < Limits.SAMPLES) {
        inTraits.put(NexusReader.comparable(name), (int) Math.min(total, Integer.MAX_VALUE));
      }
    }
  }

  /** The counts that speak of these sequences. */
  HaplotypeCounts of(List<String> names) {
    if (!otherTraits && mentions(inTraits, names)) {
      return new HaplotypeCounts("the TRAITS block", inTraits);
    }
    return mentions(inComments, names)
        ? new HaplotypeCounts("the comments", inComments)
        : HaplotypeCounts.NONE;
  }

  private static boolean mentions(Map<String, Integer> counts, List<String> names) {
    return !counts.isEmpty()
        && names.stream().map(NexusReader::comparable).anyMatch(counts::containsKey);
  }
}
